//! The value of each expression of core.

use slpc_ir::core::{Expr, ExprId, RecordId};
use slpc_ir::{BinaryOp, List, UnaryOp};

use super::memory::Value;
use super::state::{Evaluator, Run};
use crate::evaluate::outcome::FaultKind;

impl Evaluator<'_> {
    pub(super) fn value(&mut self, id: ExprId) -> Run<Value> {
        self.enter(id)?;
        let value = self.value_of(self.core.exprs[id])?;
        self.runtime.leave();
        Ok(value)
    }

    pub(super) fn value_of(&mut self, expr: Expr) -> Run<Value> {
        match expr {
            Expr::Nothing => Ok(Value::Void),
            Expr::Int(number) => Ok(Value::Int(number)),
            Expr::Null => Ok(Value::Null),
            Expr::Get(place) => self.load(place),
            Expr::AddressOf(var) => self.stack.address_of(var).map(Value::Address),
            Expr::Unary(UnaryOp::Neg, operand) => Ok(Value::Int(self.int(operand)?.wrapping_neg())),
            Expr::Unary(UnaryOp::Not, operand) => Ok(truth(self.int(operand)? == 0)),
            Expr::Binary(op, left, right) => apply(op, self.value(left)?, self.value(right)?),
            Expr::ShortCircuit(op, left, right) => match (op, self.int(left)? != 0) {
                (BinaryOp::And, false) => Ok(truth(false)),
                (BinaryOp::Or, true) => Ok(truth(true)),
                _ => self.value(right),
            },
            Expr::If(test, then, otherwise) | Expr::Branch(test, then, otherwise) => {
                let branch = if self.int(test)? != 0 { then } else { otherwise };
                self.value(branch)
            }
            Expr::Call(..) | Expr::Dispatch(..) | Expr::Inlined(..) => self.call(expr),
            Expr::Print(operand) => {
                let number = self.int(operand)?;
                self.runtime.print(number);
                Ok(Value::Void)
            }
            Expr::Do(statements, result) => {
                let height = self.stack.height();
                self.statements(statements)?;
                let value = self.value(result)?;
                self.stack.pop_to(height);
                Ok(value)
            }
            _ => self.object_operation(expr),
        }
    }

    fn object_operation(&mut self, expr: Expr) -> Run<Value> {
        match expr {
            Expr::New(record, inits) => self.new_object(record, inits),
            Expr::NotNull(operand) => match self.value(operand)? {
                Value::Null => Err(FaultKind::Null),
                reference => Ok(reference),
            },
            Expr::Retain(operand) => {
                let reference = self.value(operand)?;
                self.heap.retain(reference)?;
                Ok(reference)
            }
            Expr::Swap(place, operand) => {
                let reference = self.value(operand)?;
                self.store(place, reference)
            }
            Expr::Same(left, right) => {
                let (left, right) = (self.value(left)?, self.value(right)?);
                self.heap.release(left)?;
                self.heap.release(right)?;
                Ok(truth(left == right))
            }
            _ => Err(FaultKind::Unsupported),
        }
    }

    fn new_object(&mut self, record: RecordId, inits: List<Expr>) -> Run<Value> {
        let core = self.core;
        let mut fields = vec![Value::Void; core.records[record].fields.len()];
        for &init in &core.exprs[inits] {
            let Expr::Init(field, value) = core.exprs[init] else {
                return Err(FaultKind::WrongValue);
            };
            let position = core.fields[field].position as usize;
            *fields.get_mut(position).ok_or(FaultKind::WrongValue)? = self.value(value)?;
        }
        Ok(self.heap.allocate(record, fields))
    }

    pub(super) fn int(&mut self, id: ExprId) -> Run<i32> {
        match self.value(id)? {
            Value::Int(number) => Ok(number),
            _ => Err(FaultKind::WrongValue),
        }
    }
}

fn apply(op: BinaryOp, left: Value, right: Value) -> Run<Value> {
    let (Value::Int(a), Value::Int(b)) = (left, right) else {
        return match op {
            BinaryOp::Eq => Ok(truth(left == right)),
            BinaryOp::Ne => Ok(truth(left != right)),
            _ => Err(FaultKind::WrongValue),
        };
    };
    Ok(match op {
        BinaryOp::Add => Value::Int(a.wrapping_add(b)),
        BinaryOp::Sub => Value::Int(a.wrapping_sub(b)),
        BinaryOp::Mul => Value::Int(a.wrapping_mul(b)),
        BinaryOp::Div if b == 0 => return Err(FaultKind::DivisionByZero),
        BinaryOp::Div => Value::Int(a.wrapping_div(b)),
        BinaryOp::Eq => truth(a == b),
        BinaryOp::Ne => truth(a != b),
        BinaryOp::Lt => truth(a < b),
        BinaryOp::Le => truth(a <= b),
        BinaryOp::Gt => truth(a > b),
        BinaryOp::Ge => truth(a >= b),
        BinaryOp::And => truth(a != 0 && b != 0),
        BinaryOp::Or => truth(a != 0 || b != 0),
    })
}

fn truth(holds: bool) -> Value {
    Value::Int(holds.into())
}
