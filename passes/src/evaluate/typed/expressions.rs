//! The value of each expression.

use slpc_ir::ast::{Expr, ExprId, VarId, VarKind};
use slpc_ir::resolved::Binding;
use slpc_ir::rules::Logic;
use slpc_ir::{BinaryOp, List, UnaryOp};

use super::state::{Evaluator, Run, Value};
use crate::evaluate::outcome::FaultKind;

impl Evaluator<'_> {
    pub(super) fn expr(&mut self, id: ExprId) -> Run<Value> {
        let exprs = &self.program.exprs;
        self.step(exprs.span(id), |evaluator| evaluator.value_of(exprs[id]))
    }

    fn value_of(&mut self, expr: Expr) -> Run<Value> {
        let program = self.program;
        match expr {
            Expr::Int(number) => Ok(Value::Int(number)),
            Expr::Bool(truth) => Ok(Value::Int(truth.into())),
            Expr::Null => Ok(Value::Null),
            Expr::This => self.this().map(Value::Object),
            Expr::Name(name) => self.variable(program.var(name)),
            Expr::Unary(op, operand) => self.unary(op, operand).map(Value::Int),
            Expr::Binary(op, left, right) => self.binary(op, left, right).map(Value::Int),
            Expr::If(test, then, otherwise) => {
                let branch = if self.int(test)? != 0 { then } else { otherwise };
                self.expr(branch)
            }
            Expr::Field(object, name) => {
                let object = self.object(object)?;
                self.field(object, program.typing.fields[name]).copied()
            }
            Expr::Call(name, args) => self.call(program.function(name), None, args),
            Expr::MethodCall(object, name, args) => {
                self.call(program.typing.methods[name], Some(object), args)
            }
            Expr::New(name, args) => self.new_object(program.class(name), args),
            Expr::Print(values) => self.print(values),
        }
    }

    fn variable(&mut self, var: VarId) -> Run<Value> {
        if self.is_field(var) {
            self.field(self.this()?, var).copied()
        } else {
            self.read(self.live_slot(Binding::Var(var))?)
        }
    }

    fn unary(&mut self, op: UnaryOp, operand: ExprId) -> Run<i32> {
        let operand = self.int(operand)?;
        Ok(match op {
            UnaryOp::Neg => operand.wrapping_neg(),
            UnaryOp::Not => (operand == 0).into(),
        })
    }

    fn binary(&mut self, op: BinaryOp, left: ExprId, right: ExprId) -> Run<i32> {
        let left = self.expr(left)?;
        if self.program.rules.logic == Logic::ShortCircuit
            && let (BinaryOp::And, Value::Int(decided @ 0))
            | (BinaryOp::Or, Value::Int(decided @ 1)) = (op, left)
        {
            return Ok(decided);
        }
        let right = self.expr(right)?;
        apply(op, left, right).map_err(|kind| self.fault(kind))
    }

    fn print(&mut self, values: List<Expr>) -> Run<Value> {
        let (rules, mut last) = (self.program.rules, Value::Void);
        for &value in &self.program.exprs[values] {
            last = self.expr(value)?;
            let number = match last {
                Value::Int(number) => number,
                Value::Null => rules.printed_null,
                Value::Object(_) => 1,
                Value::Void => return Err(self.fault(FaultKind::WrongValue)),
            };
            self.runtime.print(number);
        }
        Ok(if rules.print_has_value { last } else { Value::Void })
    }

    pub(super) fn int(&mut self, id: ExprId) -> Run<i32> {
        match self.expr(id)? {
            Value::Int(number) => Ok(number),
            _ => Err(self.fault(FaultKind::WrongValue)),
        }
    }

    pub(super) fn object(&mut self, id: ExprId) -> Run<usize> {
        match self.expr(id)? {
            Value::Object(object) => Ok(object),
            Value::Null => Err(self.fault(FaultKind::Null)),
            _ => Err(self.fault(FaultKind::WrongValue)),
        }
    }

    pub(super) fn is_field(&self, var: VarId) -> bool {
        matches!(self.program.vars[var].kind, VarKind::Field(_))
    }

    /// A field is found by its position, since a structural subtype may give it another name.
    pub(super) fn field(&mut self, object: usize, field: VarId) -> Run<&mut Value> {
        let position = self.program.hierarchy().fields[field].position as usize;
        let missing = self.fault(FaultKind::WrongValue);
        self.objects[object].fields.get_mut(position).ok_or(missing)
    }
}

fn apply(op: BinaryOp, left: Value, right: Value) -> Result<i32, FaultKind> {
    use Value::Int;
    Ok(match (op, left, right) {
        (BinaryOp::Add, Int(a), Int(b)) => a.wrapping_add(b),
        (BinaryOp::Sub, Int(a), Int(b)) => a.wrapping_sub(b),
        (BinaryOp::Mul, Int(a), Int(b)) => a.wrapping_mul(b),
        (BinaryOp::Div, Int(_), Int(0)) => return Err(FaultKind::DivisionByZero),
        (BinaryOp::Div, Int(a), Int(b)) => a.wrapping_div(b),
        (BinaryOp::Eq, a, b) => (a == b).into(),
        (BinaryOp::Ne, a, b) => (a != b).into(),
        (BinaryOp::Lt, Int(a), Int(b)) => (a < b).into(),
        (BinaryOp::Le, Int(a), Int(b)) => (a <= b).into(),
        (BinaryOp::Gt, Int(a), Int(b)) => (a > b).into(),
        (BinaryOp::Ge, Int(a), Int(b)) => (a >= b).into(),
        (BinaryOp::And, Int(a), Int(b)) => (a != 0 && b != 0).into(),
        (BinaryOp::Or, Int(a), Int(b)) => (a != 0 || b != 0).into(),
        _ => return Err(FaultKind::WrongValue),
    })
}
