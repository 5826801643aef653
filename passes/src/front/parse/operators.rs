//! The operator tables: which operators a dialect has, and how they group.

use slpc_ir::rules::Grouping;
use slpc_ir::{BinaryOp, Dialect, Rules};

use super::token::Kind;

/// How a chain of operators of the same precedence groups.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Associativity {
    /// `a - b - c` means `(a - b) - c`.
    Left,
    /// `a - b - c` means `a - (b - c)`.
    Right,
    /// A chain is an error.
    None,
}

/// The precedence at which every operator is allowed.
pub(super) const LOWEST: u8 = 0;

/// A precedence above that of every binary operator.
const HIGHEST: u8 = 9;

/// How tightly the prefix operators bind.
pub(super) struct PrefixPrecedence {
    /// The precedence of the prefix operator itself.
    pub(super) operator: u8,
    /// The lowest precedence of a binary operator that its operand may hold.
    pub(super) operand: u8,
}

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

/// An operator's precedence, where a higher one binds tighter, and its associativity.
///
/// `Grouping::Published` follows the courses' published grammars to the letter. Those are
/// right-recursive, so their operators group to the right.
pub(super) fn precedence(op: BinaryOp, rules: &Rules) -> (u8, Associativity) {
    use BinaryOp::*;
    match (rules.grouping, rules.dialect) {
        (Grouping::Published, Dialect::Fool18) => match op {
            Eq | Ne | Lt | Le | Gt | Ge => (1, Associativity::Right),
            Add | Sub => (2, Associativity::Right),
            Mul | Div => (3, Associativity::Right),
            And | Or => (4, Associativity::Right),
        },
        (Grouping::Published, _) => match op {
            Add | Sub => (1, Associativity::Right),
            Mul | Div => (3, Associativity::Right),
            Eq | Ne | Lt | Le | Gt | Ge | And | Or => (4, Associativity::None),
        },
        (_, Dialect::Lcmc) => match op {
            And | Or => (1, Associativity::Left),
            Eq | Ne | Lt | Le | Gt | Ge => (2, Associativity::Left),
            Add | Sub => (3, Associativity::Left),
            Mul | Div => (4, Associativity::Left),
        },
        _ => (precedence_in_c(op), Associativity::Left),
    }
}

/// The precedence that C and Java give an operator.
pub(super) fn precedence_in_c(op: BinaryOp) -> u8 {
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

pub(super) fn prefix_precedence(rules: &Rules) -> PrefixPrecedence {
    match (rules.grouping, rules.dialect) {
        (Grouping::Published, Dialect::Simple | Dialect::Fool17) => {
            PrefixPrecedence { operator: 2, operand: 3 }
        }
        // In lcmc, `!` takes the whole expression to its right. A `-` is only a number's sign.
        (_, Dialect::Lcmc) => PrefixPrecedence { operator: HIGHEST, operand: LOWEST },
        _ => PrefixPrecedence { operator: HIGHEST, operand: HIGHEST },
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

/// How the dialect writes logical negation.
pub(super) fn instead_of_not(dialect: Dialect) -> &'static str {
    match dialect {
        Dialect::Slp | Dialect::Lcmc => "write `!a`",
        Dialect::Fool18 => "write `not a`",
        _ => "write `a == false`",
    }
}
