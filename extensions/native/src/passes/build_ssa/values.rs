//! Expressions. Each gives the SSA value that holds its result.

use cranelift_codegen::ir::{InstBuilder, Value};
use slpc_ir::core::{Expr, ExprId};
use slpc_ir::{BinaryOp, UnaryOp};

use super::builder::{Builder, Next};
use crate::contract::Service;

impl Builder<'_, '_> {
    pub(super) fn value(&mut self, id: ExprId) -> Value {
        self.within(id, |b| b.expression(id))
    }

    fn expression(&mut self, id: ExprId) -> Value {
        match self.core.exprs[id] {
            Expr::Nothing | Expr::Null => self.number(0),
            Expr::Int(number) => self.number(number),
            Expr::Get(place) => self.get(place),
            Expr::AddressOf(var) => self.address_of(var),
            Expr::Unary(UnaryOp::Neg, operand) => {
                let operand = self.value(operand);
                self.at().ins().ineg(operand)
            }
            Expr::Unary(UnaryOp::Not, operand) => {
                let (operand, one) = (self.value(operand), self.number(1));
                self.at().ins().isub(one, operand)
            }
            Expr::Binary(op, left, right) => {
                let (left, right) = (self.value(left), self.value(right));
                self.operator(op, left, right)
            }
            Expr::If(..) | Expr::Branch(..) | Expr::ShortCircuit(..) | Expr::Inlined(..) => {
                let end = self.label();
                self.deliver(id, Next::Pass(end));
                self.place(end).unwrap_or_else(|| self.number(0))
            }
            Expr::Do(items, value) => {
                self.statements(items);
                self.value(value)
            }
            Expr::Call(callee, args) => self.call(callee, args),
            Expr::Dispatch(callee, args) => self.dispatch(callee, args),
            Expr::Print(operand) => self.after(operand, |b, it| b.ask(Service::Print, &[it])),
            Expr::New(record, inits) => self.new_object(record, inits),
            Expr::NotNull(object) => self.after(object, Self::check_not_null),
            Expr::Retain(object) => self.after(object, Self::retain),
            Expr::Swap(place, new) => {
                let new = self.value(new);
                self.swap(place, new)
            }
            Expr::Same(left, right) => {
                let (left, right) = (self.value(left), self.value(right));
                self.release(left);
                self.release(right);
                self.operator(BinaryOp::Eq, left, right)
            }
            _ => self.lacks_template(),
        }
    }

    /// The operand's value, once `action` has been done with it.
    fn after(&mut self, operand: ExprId, action: impl FnOnce(&mut Self, Value)) -> Value {
        let value = self.value(operand);
        action(self, value);
        value
    }
}
