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

/// Folds one node, whose operands have been folded already.
pub(super) fn fold(core: &mut Core, id: ExprId) -> ExprId {
    let folded = match core.exprs[id] {
        Expr::Unary(op, operand) => match (op, core.exprs[operand]) {
            (UnaryOp::Neg, Expr::Int(n)) => Expr::Int(n.wrapping_neg()),
            (UnaryOp::Not, Expr::Int(n)) => Expr::Int(1 - n),
            // `-(-a)` and `not not a` are `a`.
            (_, Expr::Unary(inner_op, inner)) if inner_op == op => return inner,
            _ => return id,
        },
        Expr::Binary(op, left, right) => match (op, core.exprs[left], core.exprs[right]) {
            (_, Expr::Int(a), Expr::Int(b)) if let Some(result) = op.apply(a, b) => {
                Expr::Int(result)
            }
            (BinaryOp::Add | BinaryOp::Sub, _, Expr::Int(0))
            | (BinaryOp::Mul | BinaryOp::Div, _, Expr::Int(1)) => return left,
            // These operators commute, so the constant can move to the right.
            (BinaryOp::Add | BinaryOp::Mul | BinaryOp::Eq | BinaryOp::Ne, Expr::Int(_), _) => {
                let swapped = core.derive(id, Expr::Binary(op, right, left));
                return fold(core, swapped);
            }
            _ => return id,
        },
        Expr::ShortCircuit(op, left, right) => match core.exprs[left] {
            Expr::Int(known) => {
                let left_decides = if op == BinaryOp::Or { known != 0 } else { known == 0 };
                return if left_decides { left } else { right };
            }
            _ => return id,
        },
        _ => return id,
    };
    core.derive(id, folded)
}
