//! The cuts that take parts of a syntax tree away, and leave the rest as it is.

use std::collections::HashMap;
use std::ops::Range;

use slpc_ir::Symbol;
use slpc_ir::ast::{Expr, ExprId, Name, Stmt, StmtId};

use super::constants::ValueGuesser;
use crate::reduce::cut::{Cut, Kind};
use crate::text::{Outline, Place};

/// A list is cut by halves, quarters and so on, down to runs of this many items.
const SHORTEST_RUN: usize = 8;

/// An expression that is deeper than this loses many levels at once.
const SHALLOW_DEPTH: usize = 16;

/// Removes classes, declarations and statements.
pub(super) fn items(outline: &Outline<'_>) -> Vec<Cut> {
    let mut use_counts = HashMap::<Symbol, usize>::new();
    for name in outline.ast.uses.values() {
        *use_counts.entry(name.symbol).or_default() += 1;
    }
    let uses_of = |name: Name| use_counts.get(&name.symbol).copied().unwrap_or(0);

    let mut cuts = Vec::new();
    for list in outline.lists() {
        let halves = std::iter::successors(Some(list.len() / 2), |length| Some(length / 2));
        for length in halves.take_while(|&length| length >= SHORTEST_RUN).chain([1]) {
            for run in list.rchunks(length) {
                let (first, last) = (&run[0], &run[run.len() - 1]);
                let uses = first.name.map_or(0, uses_of);
                for edit in outline.removals(first.place.start..last.place.end) {
                    cuts.push(Cut { uses, ..Cut::new(Kind::Removal, [edit]) });
                }
            }
        }
        // Unused declarations that lie among needed ones would otherwise go one at a time.
        let unused = list.iter().filter(|item| item.name.is_some_and(|name| uses_of(name) == 0));
        let removals: Vec<_> = unused.map(|item| outline.removal(item.place.clone())).collect();
        if removals.len() >= SHORTEST_RUN {
            cuts.push(Cut::new(Kind::Removal, removals));
        }
    }
    cuts
}

/// Puts a branch in the place of its `if`, and a block's statements in the place of the block.
pub(super) fn statements(outline: &Outline<'_>) -> Vec<Cut> {
    let mut cuts = Vec::new();
    for (id, stmt) in outline.ast.stmts.iter() {
        let mut parts = Vec::from_iter(inside_of_block(outline, id));
        if let Stmt::If(_, then, otherwise) = *stmt {
            for branch in [then].into_iter().chain(otherwise) {
                parts.extend(inside_of_block(outline, branch));
                parts.push(outline.stmt(branch));
            }
            if let Some(otherwise) = otherwise {
                cuts.push(Cut::removal(outline.stmt(then).end..outline.stmt(otherwise).end));
            }
        }
        cuts.extend(parts.into_iter().map(|part| Cut::hoist(outline.stmt(id), part)));
    }
    cuts
}

/// The place of a block's statements. `None` for an empty block, and for any other statement.
fn inside_of_block(outline: &Outline<'_>, id: StmtId) -> Option<Place> {
    let stmts = &outline.ast.stmts;
    let (Stmt::Block(inner) | Stmt::Group(inner)) = stmts[id] else { return None };
    Some(outline.stmt(*stmts[inner].first()?).start..outline.stmt(*stmts[inner].last()?).end)
}

/// Takes the middle out of a very deep expression, which would otherwise go one level at a time.
pub(super) fn deep_expressions(outline: &Outline<'_>) -> Vec<Cut> {
    let ast = outline.ast;
    let longest_operand = |&id: &ExprId| ast.operands(id).max_by_key(|&it| outline.expr(it).len());
    let mut cuts = Vec::new();
    for root in ast.stmts.iter().flat_map(|(_, stmt)| stmt.exprs()) {
        let path: Vec<_> = std::iter::successors(longest_operand(&root), longest_operand).collect();
        let mut levels_kept = SHALLOW_DEPTH;
        while levels_kept < path.len() {
            let inner = path[path.len() - levels_kept];
            cuts.push(Cut::hoist(outline.expr(path[0]), outline.expr(inner)));
            levels_kept *= 2;
        }
    }
    cuts
}

/// Puts a constant or one of its operands in the place of an expression.
pub(super) fn expressions(outline: &Outline<'_>) -> Vec<Cut> {
    let ast = outline.ast;
    let guesser = ValueGuesser::new(outline);
    let mut cuts = Vec::new();
    for (id, expr) in ast.exprs.iter() {
        for constant in guesser.constants_for(id) {
            cuts.push(Cut::constant(outline.expr(id), constant));
        }
        for operand in ast.operands(id) {
            cuts.push(Cut::hoist(outline.expr(id), outline.expr(operand)));
        }
        if let Expr::Print(values) = *expr
            && values.len() > 1
        {
            for &value in &ast.exprs[values] {
                cuts.push(Cut::new(
                    Kind::Removal,
                    [outline.removal_from_list(outline.expr(value))],
                ));
            }
        }
    }
    cuts
}

/// Takes the parentheses off an expression.
pub(super) fn parentheses(outline: &Outline<'_>) -> Vec<Cut> {
    let tokens = &outline.tokens;
    let mut cuts = Vec::new();
    for (id, _) in outline.ast.exprs.iter() {
        let Range { start, end } = tokens.indices_in(&outline.expr(id));
        if tokens.word(start) == "(" && tokens.balanced_ends(start).next() == Some(end) {
            cuts.push(Cut::hoist(outline.expr(id), tokens.place(start + 1..end - 1)));
        }
    }
    cuts
}
