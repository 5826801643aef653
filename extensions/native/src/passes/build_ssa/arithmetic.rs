//! The binary operators. They wrap, as the processor's do, but division needs care.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F64, I32, I64};
use cranelift_codegen::ir::{InstBuilder, Value};
use slpc_ir::BinaryOp;
use slpc_ir::core::{Expr, ExprId};

use super::builder::Builder;
use crate::contract::Service;

/// Which of the processor's dividers is used. Both are exact for numbers of 32 bits.
#[derive(Clone, Copy)]
enum Divider {
    /// Its answer comes sooner.
    Integer,
    /// It can begin the next division sooner.
    Floating,
}

impl Builder<'_, '_> {
    /// A value that only decides a branch. The processor guesses the branch and does not wait for
    /// the value, so a division here uses the divider that can start the next one sooner.
    pub(super) fn tested_value(&mut self, id: ExprId) -> Value {
        let Expr::Binary(op, left, right) = self.core.exprs[id] else { return self.value(id) };
        self.within(id, |b| match (op, b.tested_value(left), b.tested_value(right)) {
            (BinaryOp::Div, left, right) => b.divide(left, right, Divider::Floating),
            (_, left, right) => b.operator(op, left, right),
        })
    }

    pub(super) fn operator(&mut self, op: BinaryOp, left: Value, right: Value) -> Value {
        match op {
            BinaryOp::Add => self.at().ins().iadd(left, right),
            BinaryOp::Sub => self.at().ins().isub(left, right),
            BinaryOp::Mul => self.at().ins().imul(left, right),
            BinaryOp::And => self.at().ins().band(left, right),
            BinaryOp::Or => self.at().ins().bor(left, right),
            BinaryOp::Div => self.divide(left, right, Divider::Integer),
            _ => {
                let holds = self.compare(op, left, right);
                self.at().ins().uextend(I32, holds)
            }
        }
    }

    /// Gives a value to branch on.
    pub(super) fn compare(&mut self, op: BinaryOp, left: Value, right: Value) -> Value {
        let condition = match op {
            BinaryOp::Lt => IntCC::SignedLessThan,
            BinaryOp::Le => IntCC::SignedLessThanOrEqual,
            BinaryOp::Gt => IntCC::SignedGreaterThan,
            BinaryOp::Ge => IntCC::SignedGreaterThanOrEqual,
            BinaryOp::Ne => IntCC::NotEqual,
            _ => IntCC::Equal,
        };
        self.at().ins().icmp(condition, left, right)
    }

    /// The processor faults on a divisor of 0, and on `-2147483648 / -1`. One test finds both
    /// divisors: they are the two that are at most 1, without a sign, once 1 is added.
    fn divide(&mut self, dividend: Value, divisor: Value, divider: Divider) -> Value {
        if self.as_constant(divisor).is_some_and(|it| it != 0 && it != -1) {
            return self.at().ins().sdiv(dividend, divisor);
        }
        let [special, usual, end] = [self.label(), self.label(), self.label()];
        let next = self.at().ins().iadd_imm_u(divisor, 1);
        let is_special = self.at().ins().icmp_imm_u(IntCC::UnsignedLessThanOrEqual, next, 1);
        self.branch(is_special, special, usual);

        self.place(usual);
        let mut at = self.at();
        let quotient = match divider {
            Divider::Integer => at.ins().sdiv(dividend, divisor),
            Divider::Floating => {
                let [left, right] = [dividend, divisor].map(|it| at.ins().fcvt_from_sint(F64, it));
                let quotient = at.ins().fdiv(left, right);
                let truncated = at.ins().fcvt_to_sint(I64, quotient);
                at.ins().ireduce(I32, truncated)
            }
        };
        self.jump(end, Some(quotient));

        self.place_rare(special);
        let is_zero = self.at().ins().icmp_imm_u(IntCC::Equal, divisor, 0);
        self.rarely(is_zero, |b| b.stop(Service::DivisionByZero, &[]));
        let negated = self.at().ins().ineg(dividend);
        self.jump(end, Some(negated));
        self.place(end).unwrap_or(quotient)
    }
}
