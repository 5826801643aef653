//! A value of the wrong type, in each kind of place. A compiler checks each with code of its own.

use slpc_ir::BinaryOp::*;
use slpc_ir::ast::{Expr, ExprId, Stmt};
use slpc_ir::{BinaryOp, ErrorCode};

use super::{Bed, Plant, Way};

const CODES: &[ErrorCode] =
    &[ErrorCode::TYPE_MISMATCH, ErrorCode::NO_COMMON_TYPE, ErrorCode::BAD_RETURN];

pub(super) const fn mismatch(kind: &'static str, ways: fn(&Bed<'_>) -> Vec<Way>) -> Plant {
    Plant { kind, codes: CODES, ways }
}

pub(super) const PLANTS: &[Plant] = &[
    mismatch("type-of-initialiser", |bed| values(bed, |it| matches!(it, Stmt::Var(..)))),
    mismatch("type-of-assignment", |bed| values(bed, |it| matches!(it, Stmt::Assign(..)))),
    mismatch("type-of-result", |bed| values(bed, |it| matches!(it, Stmt::Return(_)))),
    mismatch("type-of-argument", |bed| {
        bed.mistyped(bed.arguments(|it| matches!(it, Expr::Call(..))))
    }),
    mismatch("type-of-condition", |bed| {
        let tests = bed.exprs(|it| if let Expr::If(test, ..) = it { Some(test) } else { None });
        [bed.mistyped(tests), values(bed, |it| matches!(it, Stmt::If(..)))].concat()
    }),
    mismatch("type-of-branch", |bed| {
        bed.mistyped(bed.exprs(|it| if let Expr::If(.., last) = it { Some(last) } else { None }))
    }),
    mismatch("type-in-prefix", |bed| {
        bed.mistyped(
            bed.exprs(|it| if let Expr::Unary(_, inner) = it { Some(inner) } else { None }),
        )
    }),
    mismatch("type-in-arithmetic", |bed| operands(bed, &[Add, Mul])),
    mismatch("type-in-arithmetic", |bed| operands(bed, &[Sub, Div])),
    mismatch("type-in-logic", |bed| operands(bed, &[And])),
    mismatch("type-in-logic", |bed| operands(bed, &[Or])),
    mismatch("type-in-equality", |bed| operands(bed, &[Eq, Ne])),
    mismatch("type-in-comparison", |bed| operands(bed, &[Le, Lt])),
    mismatch("type-in-comparison", |bed| operands(bed, &[Ge, Gt])),
];

fn values(bed: &Bed<'_>, is_wanted: fn(&Stmt) -> bool) -> Vec<Way> {
    let stmts = bed.program.stmts.iter().filter(|(_, stmt)| is_wanted(stmt));
    bed.mistyped(stmts.filter_map(|(_, stmt)| stmt.exprs().next()))
}

fn operands(bed: &Bed<'_>, wanted: &[BinaryOp]) -> Vec<Way> {
    let pairs: Vec<[ExprId; 2]> = bed.exprs(|expr| match expr {
        Expr::Binary(op, left, right) if wanted.contains(&op) => Some([left, right]),
        _ => None,
    });
    bed.mistyped(pairs.concat())
}
