//! The cuts that put a variable's value, or a function's body, where it is used.

use slpc_ir::ast::{ExprId, Function, Name, Stmt, StmtId, TypeName};

use super::declarations::used_name;
use crate::reduce::cut::{Cut, Kind};
use crate::text::{Edit, Outline, edited};

pub(super) fn variables_and_functions(outline: &Outline<'_>) -> Vec<Cut> {
    let ast = outline.ast;
    let mut cuts = Vec::new();
    for (id, stmt) in ast.stmts.iter() {
        let Stmt::Var(var, Some(value)) = *stmt else { continue };
        let removal = outline.removal(outline.stmt(id));
        let value = format!("({})", outline.text(outline.expr(value)));
        // A variable that is only there for what its value prints can replace the `let`'s value.
        let first_use = uses_after(outline, ast.vars[var].name).next();
        for target in first_use.into_iter().chain(value_after_in(outline, id)) {
            let replacement = Edit::replace(outline.expr(target), &value);
            if !replacement.overlaps(&removal.place) {
                cuts.push(Cut::new(Kind::Rewrite, [removal.clone(), replacement]));
            }
        }
    }
    for function in ast.functions.values() {
        let calls: Vec<_> = uses_after(outline, function.name).take(2).collect();
        if let [only_call] = calls[..]
            && !function.span.contains(ast.exprs.span(only_call))
            && let Some(body) = body_for_call(outline, function, only_call)
        {
            cuts.push(Cut::new(Kind::Rewrite, [body, outline.removal(function.span.range())]));
        }
    }
    cuts
}

/// The expressions after a declaration that use its name.
fn uses_after(outline: &Outline<'_>, declared: Name) -> impl Iterator<Item = ExprId> {
    let is_use =
        move |used: Name| used.symbol == declared.symbol && used.span.start > declared.span.start;
    let ids = outline.ast.exprs.iter().map(|(id, _)| id);
    ids.filter(move |&id| used_name(outline, id).is_some_and(is_use))
}

/// If a declaration is the last of its `let`, the expression after the `in`.
fn value_after_in(outline: &Outline<'_>, declaration: StmtId) -> Option<ExprId> {
    let tokens = &outline.tokens;
    let next = tokens.indices_in(&outline.with_semicolon(outline.stmt(declaration))).end;
    if tokens.word(next) != "in" {
        return None;
    }
    let follows_in = |id: StmtId| tokens.indices_in(&outline.stmt(id)).start == next + 1;
    let stmts = outline.ast.stmts.iter();
    stmts.filter(|&(id, _)| follows_in(id)).find_map(|(_, stmt)| stmt.exprs().next())
}

/// Replaces a call by the function's body, with the arguments in the place of the parameters.
fn body_for_call(outline: &Outline<'_>, function: &Function, call: ExprId) -> Option<Edit> {
    let ast = outline.ast;
    let stmts = &ast.stmts[function.body];
    let (body, target, is_expression) = match ast.stmts[*stmts.first()?] {
        Stmt::Return(Some(value)) => (outline.expr(value), outline.expr(call), true),
        _ if function.result == TypeName::Void => {
            let (statement, _) = ast.stmts.iter().find(|(_, stmt)| **stmt == Stmt::Eval(call))?;
            let body = outline.stmt(stmts[0]).start..outline.stmt(*stmts.last()?).end;
            (body, outline.stmt(statement), false)
        }
        _ => return None,
    };

    let (_, args) = outline.call(call)?;
    let mut substitutions = Vec::new();
    for used in ast.uses.values().filter(|used| body.contains(&used.span.range().start)) {
        let position =
            function.params.iter().position(|&it| ast.vars[it].name.symbol == used.symbol);
        if let Some(&arg) = position.and_then(|position| args.get(position)) {
            let place = used.span.range();
            let place_in_body = place.start - body.start..place.end - body.start;
            substitutions.push(Edit::replace(place_in_body, outline.text(outline.expr(arg))));
        }
    }
    let text = edited(outline.text(body), &substitutions);
    Some(Edit::replace(target, if is_expression { format!("({text})") } else { text }))
}
