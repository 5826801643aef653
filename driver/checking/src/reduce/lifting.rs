//! The cuts that keep one expression, and drop all that only leads to it.
//!
//! They seldom keep the fault, so they come last, when there are few expressions left to try.

use slpc_ir::Dialect;
use slpc_ir::ast::{Expr, ExprId, Function, TypeName};

use super::constants::Folder;
use super::cut::{Cut, Kind};
use super::rewriting::as_number;
use crate::text::{Edit, Outline, Place, printing};

/// Puts a `print` of a constant in the place of something that may be there only for its effect.
pub(super) fn effects(outline: &Outline<'_>) -> Vec<Cut> {
    let (ast, mut cuts) = (outline.ast, Vec::new());
    let folder = Folder::new(outline);
    let is_print = |id: ExprId| matches!(ast.exprs[id], Expr::Print(_));
    let operands =
        ast.exprs.iter().filter(|(_, expr)| matches!(expr, Expr::Binary(..) | Expr::If(..)));
    let operands = operands.flat_map(|(id, _)| ast.operands(id));
    for id in operands.filter(|&id| outline.call(id).is_some() || ast.operands(id).any(is_print)) {
        let values = folder.constants_for(id).into_iter().filter(|_| ast.rules.print_has_value);
        let edits = values.map(|value| Edit::replace(outline.expr(id), format!("print({value})")));
        cuts.extend(edits.map(|edit| Cut::new(Kind::Effect, [edit])));
    }
    cuts
}

/// Makes an operation the whole program, with constants for its variables.
pub(super) fn programs(outline: &Outline<'_>) -> Vec<Cut> {
    let (ast, folder) = (outline.ast, Folder::new(outline));
    let cut = |id, guess| {
        let (whole, frame) = (0..outline.tokens.text.len(), printing(ast.rules.dialect));
        let mut edits = Vec::from(framed(whole, outline.expr(id), frame));
        ast.walk_expr(id, &mut |inner| {
            let constant = matches!(ast.exprs[inner], Expr::Name(_))
                .then(|| folder.constant_for(inner, guess));
            edits.extend(constant.map(|number| Edit::replace(outline.expr(inner), number)));
        });
        Cut::new(Kind::Lift(guess), edits)
    };
    let is_operation =
        |(_, expr): &(ExprId, &Expr)| matches!(expr, Expr::Unary(..) | Expr::Binary(..));
    ast.exprs
        .iter()
        .filter(is_operation)
        .flat_map(|(id, _)| [cut(id, false), cut(id, true)])
        .collect()
}

/// Puts a function's declarations in its own place; a method's go after the last class.
pub(super) fn locals(outline: &Outline<'_>) -> Vec<Cut> {
    let ast = outline.ast;
    let cut = |function: &Function| {
        let (_value, locals) = ast.stmts[function.body].split_last()?;
        let (first, last) = (*locals.first()?, *locals.last()?);
        let locals = outline.with_semicolon(outline.stmt(first).start..outline.stmt(last).end);
        let place = outline.with_semicolon(function.span.range());
        let classes = ast.classes.values().map(|class| class.span.range().end);
        let at = classes.max().filter(|_| function.class.is_some()).unwrap_or(place.start);
        Some(Cut::new(Kind::Rewrite, [Edit::insert(at, outline.text(locals)), Edit::remove(place)]))
    };
    ast.functions.values().filter(|_| ast.rules.ends_in_value).filter_map(cut).collect()
}

/// Makes a call or a variable the whole body of a function around it.
pub(super) fn bodies(outline: &Outline<'_>) -> Vec<Cut> {
    let (ast, tokens, mut cuts) = (outline.ast, &outline.tokens, Vec::new());
    let frame = if ast.rules.dialect == Dialect::Lcmc { ["print(", ")"] } else { ["", ""] };
    for function in ast.functions.values().filter(|_| ast.rules.ends_in_value) {
        let Place { start, end } = tokens.within(&function.span.range());
        let Some(close) = (start..end).find(|&index| tokens.word(index) == ")") else { continue };
        let body = tokens.places[close].end..function.span.range().end;
        let retyped = (function.result != TypeName::Int).then(|| as_number(outline, function.name));
        for (id, expr) in ast.exprs.iter().filter(|it| body.contains(&outline.expr(it.0).start)) {
            if matches!(expr, Expr::Name(_) | Expr::Call(..) | Expr::MethodCall(..)) {
                let edits = framed(body.clone(), outline.expr(id), frame);
                cuts.push(Cut::new(
                    Kind::Rewrite,
                    edits.into_iter().chain(retyped.iter().flatten().cloned()),
                ));
            }
        }
    }
    cuts
}

/// Replaces what is in `outer` on either side of `inner`.
fn framed(outer: Place, inner: Place, [before, after]: [&str; 2]) -> [Edit; 2] {
    [Edit::replace(outer.start..inner.start, before), Edit::replace(inner.end..outer.end, after)]
}
