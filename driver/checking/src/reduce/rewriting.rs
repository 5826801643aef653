//! The cuts that change a declaration and its uses together.
//!
//! They go by spelling, so that they work on programs with errors too. Where a name is declared
//! twice they may be wrong, and then the result does not fit, or loses the fault.

use slpc_ir::Symbol;
use slpc_ir::ast::{Expr, ExprId, Function, Name, Stmt, TypeName};

use super::cut::{Cut, Kind};
use crate::text::{Edit, Outline, Place, edited};

/// Removes a parameter together with its arguments.
pub(super) fn parameters(outline: &Outline<'_>) -> Vec<Cut> {
    let (ast, mut cuts) = (outline.ast, Vec::new());
    for function in ast.functions.values() {
        // An override must keep in step.
        let is_namesake = |it: &&Function| it.name.symbol == function.name.symbol;
        for at in 0..function.params.len() {
            let params =
                ast.functions.values().filter(is_namesake).filter_map(|it| it.params.get(at));
            let params =
                params.map(|&it| outline.removal_from_list(ast.vars[it].name.span.range()));
            let args = without_argument(outline, at, |callee| callee == function.name.symbol);
            cuts.push(Cut::new(Kind::Removal, params.chain(args)));
        }
    }
    cuts
}

pub(super) fn without_argument(
    outline: &Outline<'_>,
    at: usize,
    is_callee: impl Fn(Symbol) -> bool,
) -> Vec<Edit> {
    let calls = outline.ast.exprs.iter().filter_map(|(id, _)| outline.call(id));
    let args = calls
        .filter(|&(name, _)| is_callee(outline.ast.uses[name].symbol))
        .filter_map(|it| it.1.get(at));
    args.map(|&arg| outline.removal_from_list(outline.expr(arg))).collect()
}

/// Puts the value of a variable, or the body of a function, in the one place that uses it.
pub(super) fn inlining(outline: &Outline<'_>) -> Vec<Cut> {
    let (ast, mut cuts) = (outline.ast, Vec::new());
    let users = |name: Name| {
        let is_use = |used: Name| used.symbol == name.symbol && used.span.start > name.span.start;
        let ids = ast.exprs.iter().map(|(id, _)| id);
        ids.filter(|&id| used_name(outline, id).is_some_and(is_use)).take(2).collect::<Vec<_>>()
    };
    for (id, stmt) in ast.stmts.iter() {
        let Stmt::Var(var, Some(value)) = *stmt else { continue };
        let (removal, value) =
            (outline.removal(outline.stmt(id)), outline.text(outline.expr(value)));
        // In a `let`, a value that is there for what it prints can be the `let`'s own.
        let next = outline.tokens.within(&outline.with_semicolon(outline.stmt(id))).end;
        let result = ast.stmts.iter().filter(|_| outline.tokens.word(next) == "in").find_map(
            |(id, stmt)| {
                stmt.exprs()
                    .next()
                    .filter(|_| outline.tokens.within(&outline.stmt(id)).start == next + 1)
            },
        );
        for user in users(ast.vars[var].name).first().copied().into_iter().chain(result) {
            let user = Edit::replace(outline.expr(user), format!("({value})"));
            cuts.extend(
                (!user.touches(&removal.place))
                    .then(|| Cut::new(Kind::Rewrite, [removal.clone(), user])),
            );
        }
    }
    for function in ast.functions.values() {
        if let [call] = users(function.name)[..]
            && !function.span.contains(ast.exprs.span(call))
        {
            let removal = outline.removal(function.span.range());
            cuts.extend(
                inlined(outline, function, call)
                    .map(|body| Cut::new(Kind::Rewrite, [body, removal])),
            );
        }
    }
    cuts
}

fn inlined(outline: &Outline<'_>, function: &Function, call: ExprId) -> Option<Edit> {
    let ast = outline.ast;
    let (args, stmts) = (outline.call(call)?.1, &ast.stmts[function.body]);
    let (body, target, brackets) = match ast.stmts[*stmts.first()?] {
        Stmt::Return(Some(value)) => (outline.expr(value), outline.expr(call), ["(", ")"]),
        _ if function.result == TypeName::Void => {
            let statement = ast.stmts.iter().find(|(_, stmt)| **stmt == Stmt::Eval(call))?.0;
            let body = outline.stmt(stmts[0]).start..outline.stmt(*stmts.last()?).end;
            (body, outline.stmt(statement), ["", ""])
        }
        _ => return None,
    };
    let arguments =
        ast.uses.values().filter(|it| body.contains(&it.span.range().start)).filter_map(|used| {
            let at =
                function.params.iter().position(|&it| ast.vars[it].name.symbol == used.symbol)?;
            let place = used.span.range().start - body.start..used.span.range().end - body.start;
            Some(Edit::replace(place, outline.text(outline.expr(*args.get(at)?))))
        });
    let text = edited(outline.text(body.clone()), &arguments.collect::<Vec<_>>());
    Some(Edit::replace(target, [brackets[0], &text, brackets[1]].concat()))
}

pub(super) fn parentheses(outline: &Outline<'_>) -> Vec<Cut> {
    let tokens = &outline.tokens;
    let cut = |id| {
        let Place { start, end } = tokens.within(&outline.expr(id));
        let is_wrapped =
            tokens.word(start) == "(" && tokens.balanced_ends(start).next() == Some(end);
        is_wrapped.then(|| Cut::hoist(outline.expr(id), tokens.place(start + 1..end - 1)))
    };
    outline.ast.exprs.iter().filter_map(|(id, _)| cut(id)).collect()
}

/// Makes a variable or a result an `int`, so that a part of its value can stand for the whole.
pub(super) fn types(outline: &Outline<'_>) -> Vec<Cut> {
    let (ast, mut cuts) = (outline.ast, Vec::new());
    let of_variables = ast.stmts.iter().filter_map(|(_, stmt)| match *stmt {
        Stmt::Var(var, value) => Some((ast.vars[var].name, ast.vars[var].ty, value?)),
        _ => None,
    });
    let of_functions = ast.functions.values().filter_map(|function| {
        let last = ast.stmts[*ast.stmts[function.body].last()?];
        Some((function.name, function.result, last.exprs().next()?))
    });
    for (name, ty, value) in of_variables.chain(of_functions) {
        if !matches!(ty, TypeName::Int | TypeName::Void) {
            let constant = (ty != TypeName::Bool).then_some("1");
            let parts = ast.operands(value).map(|it| outline.text(outline.expr(it)));
            cuts.extend(parts.chain(constant).map(|new| {
                let new = Edit::replace(outline.expr(value), new);
                Cut::new(Kind::Constant, as_number(outline, name).into_iter().chain([new]))
            }));
        }
    }
    cuts
}

/// Declares a name as an `int`, and no longer compares it with `null`.
pub(super) fn as_number(outline: &Outline<'_>, name: Name) -> Vec<Edit> {
    let ast = outline.ast;
    let tests = ast.exprs.iter().filter_map(|(_, expr)| match *expr {
        Expr::Binary(_, left, right) if ast.exprs[right] == Expr::Null => {
            let is_use = used_name(outline, left).is_some_and(|it| it.symbol == name.symbol);
            is_use.then(|| Edit::remove(outline.expr(left).end..outline.expr(right).end))
        }
        _ => None,
    });
    tests.chain([Edit::replace(outline.type_of(name), "int")]).collect()
}

/// The variable that an expression is, or what it calls.
fn used_name(outline: &Outline<'_>, id: ExprId) -> Option<Name> {
    match (outline.ast.exprs[id], outline.call(id)) {
        (Expr::Name(used), _) | (_, Some((used, _))) => Some(outline.ast.uses[used]),
        _ => None,
    }
}
