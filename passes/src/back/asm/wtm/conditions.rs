//! The WTM's templates for comparisons: as values, and as jumps.

use slpc_ir::core::{Expr, ExprId};
use slpc_ir::machine::Label;
use slpc_ir::machine::wtm::Instr::{self, *};
use slpc_ir::machine::wtm::Reg::*;
use slpc_ir::{BinaryOp, UnaryOp};

use crate::back::asm::emitter::Emitter;

/// The machine has only `beq` and `bleq`. Gives the one that tests `$t1 op $a0`, and whether it
/// jumps when the comparison holds or when it fails.
fn test(op: BinaryOp, target: Label) -> (Instr, bool) {
    match op {
        BinaryOp::Le | BinaryOp::Gt => (Bleq(T1, A0, target), op == BinaryOp::Le),
        BinaryOp::Ge | BinaryOp::Lt => (Bleq(A0, T1, target), op == BinaryOp::Ge),
        _ => (Beq(T1, A0, target), op == BinaryOp::Eq),
    }
}

impl Emitter<'_, Instr> {
    /// Compares `$t1` with `$a0`, and leaves 0 or 1.
    pub(super) fn comparison(&mut self, op: BinaryOp) {
        let jumps_if_true = test(op, Label(0)).1;
        let [taken, end] = self.labels([if jumps_if_true { "yes" } else { "no" }, "end"]);
        self.emit([test(op, taken).0, Li(A0, (!jumps_if_true).into()), B(end)]);
        self.place_label(taken);
        self.emit([Li(A0, jumps_if_true.into())]);
        self.place_label(end);
    }

    /// Computes a condition's value, and jumps if it is `wanted`.
    pub(super) fn jump_on_value(&mut self, condition: ExprId, wanted: bool, target: Label) {
        self.after(condition, [Li(T1, wanted.into()), Beq(A0, T1, target)]);
    }

    /// Jumps if a condition is `wanted`, without computing its value where that can be avoided.
    pub(super) fn jump_if(&mut self, condition: ExprId, wanted: bool, target: Label) {
        self.within(condition, |e| match e.core.exprs[condition] {
            Expr::Unary(UnaryOp::Not, operand) => e.jump_if(operand, !wanted, target),
            // Either operand can make `||` true, or `&&` false.
            Expr::ShortCircuit(op, left, right) if wanted == (op == BinaryOp::Or) => {
                e.jump_if(left, wanted, target);
                e.jump_if(right, wanted, target);
            }
            Expr::ShortCircuit(_, left, right) => {
                let [skip] = e.labels(["skip"]);
                e.jump_if(left, !wanted, skip);
                e.jump_if(right, wanted, target);
                e.place_label(skip);
            }
            Expr::Binary(op, left, right) if op.opposite().is_some() => {
                e.operands(left, right);
                match test(op, target) {
                    (branch, jumps_when) if jumps_when == wanted => e.emit([branch]),
                    _ => {
                        let [skip] = e.labels(["skip"]);
                        e.emit([test(op, skip).0, B(target)]);
                        e.place_label(skip);
                    }
                }
            }
            _ => e.jump_on_value(condition, wanted, target),
        });
    }
}
