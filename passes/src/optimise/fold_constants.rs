//! `fold-constants`: core → core. What can be computed now need not be computed on every run.
//!
//! ```text
//! print((2 * 3) + (x * 1))     →     print(x + 6)
//! ```
//!
//! A division by zero is left alone: it must still fail, and only when it is reached.

use slpc_ir::core::{Core, Expr, ExprId};
use slpc_ir::{BinaryOp, UnaryOp};

use crate::pipeline::pass::{Context, Pass, When};

/// Computes operations on constants.
#[derive(Clone, Copy, Debug)]
pub struct FoldConstants;

impl Pass for FoldConstants {
    type Input = Core;
    type Output = Core;
    const NAME: &str = "fold-constants";
    const SUMMARY: &str = "operations on constants are done at compile time";
    const DETAILS: &str = "An operator whose operands are known is replaced by its result, from the \
        leaves up, and so is one that changes nothing, like x * 1. A constant is moved to the \
        right where order does not matter, so that later passes have one case to look for.";
    const WHEN: When = When::Optimising;

    fn run(&self, mut core: Core, _: &mut Context<'_>) -> Core {
        core.rewrite(fold);
        core
    }
}

/// A node whose operands have been folded, with what can be computed of it computed.
pub(super) fn fold(core: &mut Core, id: ExprId) -> ExprId {
    let folded = match core.exprs[id] {
        Expr::Unary(op, operand) => match (op, core.exprs[operand]) {
            (UnaryOp::Neg, Expr::Int(n)) => Expr::Int(n.wrapping_neg()),
            (UnaryOp::Not, Expr::Int(n)) => Expr::Int(1 - n),
            (_, Expr::Unary(inner, twice)) if inner == op => return twice,
            _ => return id,
        },
        Expr::Binary(op, left, right) => match (op, core.exprs[left], core.exprs[right]) {
            (_, Expr::Int(a), Expr::Int(b)) if let Some(result) = compute(op, a, b) => {
                Expr::Int(result)
            }
            (BinaryOp::Add | BinaryOp::Sub, _, Expr::Int(0))
            | (BinaryOp::Mul | BinaryOp::Div, _, Expr::Int(1)) => return left,
            (BinaryOp::Add | BinaryOp::Mul | BinaryOp::Eq | BinaryOp::Ne, Expr::Int(_), _) => {
                let swapped = core.derive(id, Expr::Binary(op, right, left));
                return fold(core, swapped);
            }
            _ => return id,
        },
        Expr::ShortCircuit(op, left, right) => match core.exprs[left] {
            Expr::Int(known) => {
                return if (known != 0) == (op == BinaryOp::Or) { left } else { right };
            }
            _ => return id,
        },
        _ => return id,
    };
    core.derive(id, folded)
}

fn compute(op: BinaryOp, a: i32, b: i32) -> Option<i32> {
    Some(match op {
        BinaryOp::Add => a.wrapping_add(b),
        BinaryOp::Sub => a.wrapping_sub(b),
        BinaryOp::Mul => a.wrapping_mul(b),
        BinaryOp::Div if b == 0 => return None,
        BinaryOp::Div => a.wrapping_div(b),
        BinaryOp::Eq => (a == b).into(),
        BinaryOp::Ne => (a != b).into(),
        BinaryOp::Lt => (a < b).into(),
        BinaryOp::Le => (a <= b).into(),
        BinaryOp::Gt => (a > b).into(),
        BinaryOp::Ge => (a >= b).into(),
        BinaryOp::And => a & b,
        BinaryOp::Or => a | b,
    })
}
