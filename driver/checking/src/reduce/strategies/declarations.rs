//! The cuts that change a declaration and its uses together.
//!
//! They match names by their spelling, so that they work on programs with errors too.

use slpc_ir::Symbol;
use slpc_ir::ast::{Expr, ExprId, Name, Stmt, TypeName};

use crate::reduce::cut::{Cut, Kind};
use crate::text::{Edit, Outline};

/// Removes a parameter together with its arguments.
pub(super) fn parameters(outline: &Outline<'_>) -> Vec<Cut> {
    let ast = outline.ast;
    let mut cuts = Vec::new();
    for function in ast.functions.values() {
        let name = function.name.symbol;
        for position in 0..function.params.len() {
            // A method and its overrides must lose the parameter together.
            let namesakes = ast.functions.values().filter(|other| other.name.symbol == name);
            let params = namesakes.filter_map(|other| other.params.get(position));
            let mut edits: Vec<_> = params
                .map(|&param| outline.removal_from_list(ast.vars[param].name.span.range()))
                .collect();
            edits.extend(argument_removals(outline, position, |callee| callee == name));
            cuts.push(Cut::new(Kind::Removal, edits));
        }
    }
    cuts
}

/// Removes the argument at `position` from each call, or `new`, whose name `is_callee`.
pub(super) fn argument_removals(
    outline: &Outline<'_>,
    position: usize,
    is_callee: impl Fn(Symbol) -> bool,
) -> Vec<Edit> {
    let calls = outline.ast.exprs.iter().filter_map(|(id, _)| outline.call(id));
    calls
        .filter(|&(name, _)| is_callee(outline.ast.uses[name].symbol))
        .filter_map(|(_, args)| args.get(position))
        .map(|&arg| outline.removal_from_list(outline.expr(arg)))
        .collect()
}

/// Makes a variable or a function's result an `int`, so that a part of its value can stand for the
/// whole.
pub(super) fn types(outline: &Outline<'_>) -> Vec<Cut> {
    let ast = outline.ast;
    let variables = ast.stmts.iter().filter_map(|(_, stmt)| match *stmt {
        Stmt::Var(var, Some(value)) => Some((ast.vars[var].name, ast.vars[var].ty, value)),
        _ => None,
    });
    let functions = ast.functions.values().filter_map(|function| {
        let last = ast.stmts[*ast.stmts[function.body].last()?];
        Some((function.name, function.result, last.exprs().next()?))
    });

    let mut cuts = Vec::new();
    for (name, ty, value) in variables.chain(functions) {
        if matches!(ty, TypeName::Int | TypeName::Void) {
            continue;
        }
        let operands = ast.operands(value).map(|operand| outline.text(outline.expr(operand)));
        let constant = (ty != TypeName::Bool).then_some("1");
        for new_value in operands.chain(constant) {
            let mut edits = retyped_as_int(outline, name);
            edits.push(Edit::replace(outline.expr(value), new_value));
            cuts.push(Cut::new(Kind::Constant, edits));
        }
    }
    cuts
}

/// Declares a name as an `int`, and drops each `== null` after a use of it.
pub(super) fn retyped_as_int(outline: &Outline<'_>, name: Name) -> Vec<Edit> {
    let ast = outline.ast;
    let mut edits = Vec::new();
    for (_, expr) in ast.exprs.iter() {
        if let Expr::Binary(_, left, right) = *expr
            && ast.exprs[right] == Expr::Null
            && used_name(outline, left).is_some_and(|used| used.symbol == name.symbol)
        {
            edits.push(Edit::remove(outline.expr(left).end..outline.expr(right).end));
        }
    }
    edits.push(Edit::replace(outline.type_of(name), "int"));
    edits
}

/// The variable that an expression is, or the name that it calls.
pub(super) fn used_name(outline: &Outline<'_>, id: ExprId) -> Option<Name> {
    let name = match outline.ast.exprs[id] {
        Expr::Name(name) => name,
        _ => outline.call(id)?.0,
    };
    Some(outline.ast.uses[name])
}
