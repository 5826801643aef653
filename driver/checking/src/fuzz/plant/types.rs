//! A value of the wrong type, in each kind of place. A compiler checks each with code of its own.

use slpc_ir::BinaryOp::{self, *};
use slpc_ir::ast::{Expr, Stmt};

use super::host::{Host, Mutation, is_call};
use super::kind::ErrorKind;

pub(super) const KINDS: &[ErrorKind] = &[
    ErrorKind::mismatch("type-of-initialiser", |host| {
        in_statements(host, |stmt| matches!(stmt, Stmt::Var(..)))
    }),
    ErrorKind::mismatch("type-of-assignment", |host| {
        in_statements(host, |stmt| matches!(stmt, Stmt::Assign(..)))
    }),
    ErrorKind::mismatch("type-of-result", |host| {
        in_statements(host, |stmt| matches!(stmt, Stmt::Return(_)))
    }),
    ErrorKind::mismatch("type-of-argument", |host| host.wrong_values(host.arguments(is_call))),
    ErrorKind::mismatch("type-of-condition", in_conditions),
    ErrorKind::mismatch("type-of-branch", in_else_branches),
    ErrorKind::mismatch("type-in-prefix", in_prefix_operands),
    ErrorKind::mismatch("type-in-arithmetic", |host| in_operands(host, &[Add, Mul])),
    ErrorKind::mismatch("type-in-arithmetic", |host| in_operands(host, &[Sub, Div])),
    ErrorKind::mismatch("type-in-logic", |host| in_operands(host, &[And])),
    ErrorKind::mismatch("type-in-logic", |host| in_operands(host, &[Or])),
    ErrorKind::mismatch("type-in-equality", |host| in_operands(host, &[Eq, Ne])),
    ErrorKind::mismatch("type-in-comparison", |host| in_operands(host, &[Le, Lt])),
    ErrorKind::mismatch("type-in-comparison", |host| in_operands(host, &[Ge, Gt])),
];

/// Replaces the first expression of each chosen statement.
fn in_statements(host: &Host<'_>, is_chosen: fn(&Stmt) -> bool) -> Vec<Mutation> {
    let chosen = host.program.stmts.iter().filter(|(_, stmt)| is_chosen(stmt));
    host.wrong_values(chosen.filter_map(|(_, stmt)| stmt.exprs().next()))
}

fn in_conditions(host: &Host<'_>) -> Vec<Mutation> {
    let of_expressions = host.select(|expr| match expr {
        Expr::If(condition, ..) => Some(condition),
        _ => None,
    });
    let of_statements = in_statements(host, |stmt| matches!(stmt, Stmt::If(..)));
    [host.wrong_values(of_expressions), of_statements].concat()
}

fn in_else_branches(host: &Host<'_>) -> Vec<Mutation> {
    host.wrong_values(host.select(|expr| match expr {
        Expr::If(.., otherwise) => Some(otherwise),
        _ => None,
    }))
}

fn in_prefix_operands(host: &Host<'_>) -> Vec<Mutation> {
    host.wrong_values(host.select(|expr| match expr {
        Expr::Unary(_, operand) => Some(operand),
        _ => None,
    }))
}

fn in_operands(host: &Host<'_>, operators: &[BinaryOp]) -> Vec<Mutation> {
    let pairs = host.select(|expr| match expr {
        Expr::Binary(op, left, right) if operators.contains(&op) => Some([left, right]),
        _ => None,
    });
    host.wrong_values(pairs.concat())
}
