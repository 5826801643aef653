//! What a language leaves open, and where students' compilers differ by accident. No compiler is
//! to blame for what it does there.

use slpc_ir::ast::{Ast, Expr, ExprId, NameId, TypeName};
use slpc_ir::typed::{Type, Typed};
use slpc_ir::{BinaryOp, Dialect};

/// What is open in an accepted program, in words that can follow "it".
pub(super) fn in_accepted(program: &Typed) -> Option<&'static str> {
    let is_object = |&id: &ExprId| matches!(program.typing.types[id], Type::Class(_) | Type::Null);
    program.exprs.iter().find_map(|(_, expr)| match *expr {
        Expr::Print(values) if program.exprs[values].iter().any(is_object) => {
            Some("prints an object")
        }
        // Java reads the digits before it looks at the sign.
        Expr::Int(i32::MIN) => Some("has the literal -2147483648"),
        Expr::Binary(BinaryOp::Ge, left, right)
            if program.rules.dialect == Dialect::Lcmc
                && may_have_effect(program, left)
                && may_have_effect(program, right) =>
        {
            Some("may have effects on both sides of a `>=`")
        }
        _ => None,
    })
}

/// The same for a rejected program.
pub(super) fn in_rejected(program: &Ast) -> Option<&'static str> {
    let declares = |name: NameId| {
        program.classes.values().any(|it| it.name.symbol == program.uses[name].symbol)
    };
    let mut types = (program.vars.values().map(|var| var.ty))
        .chain(program.functions.values().map(|function| function.result));
    let names_no_class = types.any(|ty| matches!(ty, TypeName::Class(name) if !declares(name)));
    (names_no_class && program.rules.dialect == Dialect::Lcmc)
        .then_some("has an undeclared class as a type")
}

/// Whether an expression prints or calls.
pub(crate) fn may_have_effect(program: &Ast, id: ExprId) -> bool {
    let mut found = false;
    program.walk_expr(id, &mut |inner| {
        found |=
            matches!(program.exprs[inner], Expr::Print(_) | Expr::Call(..) | Expr::MethodCall(..));
    });
    found
}
