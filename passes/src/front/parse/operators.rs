//! The operator tables: which operators a dialect has, and how they group.

use slpc_ir::rules::Grouping;
use slpc_ir::{BinaryOp, Dialect, Rules};

use super::token::Kind;

/// Which way a chain of operators of one level groups.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Chain {
    Left,
    Right,
    Forbidden,
}

/// Above every binary operator.
const TIGHTEST: u8 = 9;

pub(super) fn binary_op(kind: Kind) -> Option<BinaryOp> {
    Some(match kind {
        Kind::Plus => BinaryOp::Add,
        Kind::Minus => BinaryOp::Sub,
        Kind::Star => BinaryOp::Mul,
        Kind::Slash => BinaryOp::Div,
        Kind::Equal => BinaryOp::Eq,
        Kind::NotEqual => BinaryOp::Ne,
        Kind::Less => BinaryOp::Lt,
        Kind::LessEqual => BinaryOp::Le,
        Kind::Greater => BinaryOp::Gt,
        Kind::GreaterEqual => BinaryOp::Ge,
        Kind::AndAnd => BinaryOp::And,
        Kind::OrOr => BinaryOp::Or,
        _ => return None,
    })
}

/// An operator's level, where a higher one binds tighter, and how it chains.
pub(super) fn precedence(op: BinaryOp, rules: &Rules) -> (u8, Chain) {
    use BinaryOp::*;
    match (rules.grouping, rules.dialect) {
        (Grouping::Published, Dialect::Fool18) => match op {
            Eq | Ne | Lt | Le | Gt | Ge => (1, Chain::Right),
            Add | Sub => (2, Chain::Right),
            Mul | Div => (3, Chain::Right),
            And | Or => (4, Chain::Right),
        },
        (Grouping::Published, _) => match op {
            Add | Sub => (1, Chain::Right),
            Mul | Div => (3, Chain::Right),
            Eq | Ne | Lt | Le | Gt | Ge | And | Or => (4, Chain::Forbidden),
        },
        (_, Dialect::Lcmc) => match op {
            And | Or => (1, Chain::Left),
            Eq | Ne | Lt | Le | Gt | Ge => (2, Chain::Left),
            Add | Sub => (3, Chain::Left),
            Mul | Div => (4, Chain::Left),
        },
        _ => (level_in_c(op), Chain::Left),
    }
}

pub(super) fn level_in_c(op: BinaryOp) -> u8 {
    use BinaryOp::*;
    match op {
        Or => 1,
        And => 2,
        Eq | Ne => 3,
        Lt | Le | Gt | Ge => 4,
        Add | Sub => 5,
        Mul | Div => 6,
    }
}

/// The level of a prefix operator, and that of its operand.
pub(super) fn prefix_precedence(rules: &Rules) -> (u8, u8) {
    match (rules.grouping, rules.dialect) {
        (Grouping::Published, Dialect::Simple | Dialect::Fool17) => (2, 3),
        // Only `!` gets here: a `-` is part of a number.
        (_, Dialect::Lcmc) => (TIGHTEST, 0),
        _ => (TIGHTEST, TIGHTEST),
    }
}

/// What to write in place of an operator that the dialect lacks.
pub(super) fn instead_of(operator: Kind, dialect: Dialect) -> Option<&'static str> {
    Some(match (dialect, operator) {
        (Dialect::Simple | Dialect::Fool17 | Dialect::Fool18, Kind::Bang) => {
            instead_of_not(dialect)
        }
        (Dialect::Fool17, Kind::NotEqual) => "write `(a == b) == false`",
        (Dialect::Fool17, Kind::AndAnd) => "write `if a then { b } else { false }`",
        (Dialect::Fool17, Kind::OrOr) => "write `if a then { true } else { b }`",
        (Dialect::Fool18, Kind::NotEqual) => "write `not (a == b)`",
        (Dialect::Fool18, Kind::Less) => "write `not (a >= b)`",
        (Dialect::Fool18, Kind::Greater) => "write `not (a <= b)`",
        (Dialect::Lcmc, Kind::NotEqual) => "write `(!(a == b))`",
        (Dialect::Lcmc, Kind::Less) => "write `(!(a >= b))`",
        (Dialect::Lcmc, Kind::Greater) => "write `(!(a <= b))`",
        _ => return None,
    })
}

pub(super) fn instead_of_not(dialect: Dialect) -> &'static str {
    match dialect {
        Dialect::Slp | Dialect::Lcmc => "write `!a`",
        Dialect::Fool18 => "write `not a`",
        _ => "write `a == false`",
    }
}
