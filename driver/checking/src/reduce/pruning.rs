//! The cuts that take parts of a tree away, and leave the rest as it is.

use std::collections::HashMap;

use slpc_ir::ast::{Expr, ExprId, Stmt};

use super::constants::Folder;
use super::cut::{Cut, Kind};
use crate::text::{Edit, Outline};

/// A list of more items is also cut by halves, quarters and so on.
const SHORT_LIST: usize = 16;

/// Removes classes, declarations and statements.
pub(super) fn items(outline: &Outline<'_>) -> Vec<Cut> {
    let mut mentions = HashMap::<_, usize>::new();
    outline.ast.uses.values().for_each(|name| *mentions.entry(name.symbol).or_default() += 1);
    let mut cuts = Vec::new();
    for list in outline.lists() {
        let long = std::iter::successors(Some(list.len() / 2), |length| Some(length / 2));
        for length in long.take_while(|&it| it >= SHORT_LIST / 2).chain([1]) {
            for run in list.rchunks(length) {
                let (first, last) = (&run[0], &run[run.len() - 1]);
                let blockers =
                    first.name.and_then(|name| mentions.get(&name.symbol).copied()).unwrap_or(0);
                let ways = outline.removals(first.place.start..last.place.end).into_iter();
                cuts.extend(ways.map(|edit| Cut { blockers, ..Cut::new(Kind::Removal, [edit]) }));
            }
        }
    }
    cuts
}

/// Puts a branch in the place of its `if`, and a block's statements in the place of the block.
pub(super) fn statements(outline: &Outline<'_>) -> Vec<Cut> {
    let (stmts, mut cuts) = (&outline.ast.stmts, Vec::new());
    let inside = |id| match stmts[id] {
        Stmt::Block(inner) | Stmt::Group(inner) => Some(
            outline.stmt(*stmts[inner].first()?).start..outline.stmt(*stmts[inner].last()?).end,
        ),
        _ => None,
    };
    for (id, stmt) in stmts.iter() {
        let mut kept = Vec::from_iter(inside(id));
        if let Stmt::If(_, then, otherwise) = *stmt {
            let branches = [then].into_iter().chain(otherwise);
            kept.extend(branches.flat_map(|it| inside(it).into_iter().chain([outline.stmt(it)])));
            let rest = otherwise.map(|it| outline.stmt(then).end..outline.stmt(it).end);
            cuts.extend(rest.map(|rest| Cut::new(Kind::Removal, [Edit::remove(rest)])));
        }
        cuts.extend(kept.into_iter().map(|kept| Cut::hoist(outline.stmt(id), kept)));
    }
    cuts
}

/// Puts a constant or one of its operands in the place of an expression.
pub(super) fn expressions(outline: &Outline<'_>) -> Vec<Cut> {
    let (ast, mut cuts) = (outline.ast, Vec::new());
    let folder = Folder::new(outline);
    for (id, expr) in ast.exprs.iter() {
        let place = outline.expr(id);
        let constants = folder.constants_for(id).into_iter();
        cuts.extend(
            constants.map(|it| Cut::new(Kind::Constant, [Edit::replace(place.clone(), it)])),
        );
        cuts.extend(ast.operands(id).map(|it| Cut::hoist(place.clone(), outline.expr(it))));
        if let Expr::Print(values) = *expr
            && values.len() > 1
        {
            let removals =
                ast.exprs[values].iter().map(|&it| outline.removal_from_list(outline.expr(it)));
            cuts.extend(removals.map(|edit| Cut::new(Kind::Removal, [edit])));
        }
    }
    cuts
}

/// Takes the middle out of a very deep expression, which would else go one level at a time.
pub(super) fn depths(outline: &Outline<'_>) -> Vec<Cut> {
    let (ast, mut cuts) = (outline.ast, Vec::new());
    let largest = |&id: &ExprId| ast.operands(id).max_by_key(|&it| outline.expr(it).len());
    for root in ast.stmts.iter().flat_map(|(_, stmt)| stmt.exprs()) {
        let path: Vec<_> = std::iter::successors(largest(&root), largest).collect();
        let heights = std::iter::successors(Some(SHORT_LIST), |height| Some(2 * height));
        let kept =
            heights.take_while(|&height| height < path.len()).map(|it| path[path.len() - it]);
        cuts.extend(kept.map(|inner| Cut::hoist(outline.expr(path[0]), outline.expr(inner))));
    }
    cuts
}
