//! The invariants of the typed tree, beside those of the resolved one:
//!
//! - every expression has a type, and a literal or an operation has the one that it must;
//! - the condition of an `if` is a `bool`;
//! - every name after a dot means a member.

use super::program::{Type, Typed};
use crate::UnaryOp;
use crate::ast::{Expr, Stmt};
use crate::base::representation::ensure;
use crate::resolved::verify::bindings;

pub(super) fn types(program: &Typed) -> Result<(), String> {
    let reached = bindings(program)?;
    let typing = &program.typing;
    let is_bool = |test| typing.types.get(test) == Some(&Type::Bool);
    for (id, ()) in reached.exprs.iter() {
        let found = *typing.types.get(id).ok_or("an expression has no type")?;
        let expected = match program.exprs[id] {
            Expr::Int(_) | Expr::Unary(UnaryOp::Neg, _) => Type::Int,
            Expr::Binary(op, ..) if op.is_arithmetic() => Type::Int,
            Expr::Bool(_) | Expr::Unary(UnaryOp::Not, _) | Expr::Binary(..) => Type::Bool,
            Expr::If(test, ..) if !is_bool(test) => return Err("a condition is not a bool".into()),
            Expr::Field(_, name) if !typing.fields.contains_idx(name) => {
                return Err("an access means no field".into());
            }
            Expr::MethodCall(_, name, _) if !typing.methods.contains_idx(name) => {
                return Err("a call means no method".into());
            }
            _ => found,
        };
        ensure!(
            found == expected,
            "an expression of type {} is marked {}",
            expected.spell(program),
            found.spell(program)
        );
    }
    for (id, ()) in reached.stmts.iter() {
        if let Stmt::If(test, ..) = program.stmts[id] {
            ensure!(is_bool(test), "a condition is not a bool");
        }
    }
    Ok(())
}
