//! What a language leaves unspecified, and where students' compilers differ by accident. No
//! compiler is to blame for what it does there.
//!
//! Each answer is in words that can follow "it".

use std::cell::LazyCell;

use slpc_ir::ast::{Ast, Expr, ExprId, NameId, TypeName};
use slpc_ir::typed::{Type, Typed};
use slpc_ir::{BinaryOp, Dialect};

/// The first unspecified thing that an accepted program does.
pub(super) fn in_accepted(program: &Typed) -> Option<&'static str> {
    let is_object = |&id: &ExprId| matches!(program.typing.types[id], Type::Class(_) | Type::Null);
    let calls_have_effects = LazyCell::new(|| some_function_prints_or_traps(program));
    let has_effect = |id| {
        contains(program, id, |expr| match expr {
            Expr::Call(..) => *calls_have_effects,
            _ => matches!(expr, Expr::Print(_) | Expr::MethodCall(..)),
        })
    };
    program.exprs.iter().find_map(|(_, expr)| match *expr {
        Expr::Print(values) if program.exprs[values].iter().any(is_object) => {
            Some("prints an object")
        }
        // A compiler in Java parses the digits before it applies the sign, and they overflow.
        Expr::Int(i32::MIN) => Some("has the literal -2147483648"),
        Expr::Binary(BinaryOp::Ge, left, right)
            if program.rules.dialect == Dialect::Lcmc && has_effect(left) && has_effect(right) =>
        {
            Some("may have effects on both sides of a `>=`")
        }
        _ => None,
    })
}

/// The error of a rejected program that other compilers need not find, if it has one.
pub(super) fn in_rejected(program: &Ast) -> Option<&'static str> {
    let is_declared = |name: NameId| {
        program.classes.values().any(|class| class.name.symbol == program.uses[name].symbol)
    };
    let of_variables = program.vars.values().map(|var| var.ty);
    let of_results = program.functions.values().map(|function| function.result);
    let has_undeclared_type = of_variables
        .chain(of_results)
        .any(|ty| matches!(ty, TypeName::Class(name) if !is_declared(name)));
    (has_undeclared_type && program.rules.dialect == Dialect::Lcmc)
        .then_some("has an undeclared class as a type")
}

/// Whether an expression prints or calls.
pub(crate) fn may_have_effect(program: &Ast, id: ExprId) -> bool {
    contains(program, id, |it| matches!(it, Expr::Print(_) | Expr::Call(..) | Expr::MethodCall(..)))
}

/// A method call traps if its object is `null`.
fn some_function_prints_or_traps(program: &Ast) -> bool {
    let mut found = false;
    for function in program.functions.values() {
        program.walk_body(function.body, &mut |id| {
            let expr = program.exprs[id];
            found |= matches!(
                expr,
                Expr::Print(_) | Expr::MethodCall(..) | Expr::Binary(BinaryOp::Div, ..)
            );
        });
    }
    found
}

fn contains(program: &Ast, id: ExprId, is_wanted: impl Fn(Expr) -> bool) -> bool {
    let mut found = false;
    program.walk_expr(id, &mut |inner| found |= is_wanted(program.exprs[inner]));
    found
}
