//! What each statement of core does.

use slpc_ir::List;
use slpc_ir::core::{Expr, ExprId, Place, VarId};

use super::memory::Value;
use super::state::{Evaluator, Exit, Run};
use crate::evaluate::outcome::FaultKind;

impl Evaluator<'_> {
    pub(super) fn statement(&mut self, id: ExprId) -> Run<Option<Exit>> {
        self.enter(id)?;
        let exit = self.execute(self.core.exprs[id])?;
        self.runtime.leave();
        Ok(exit)
    }

    /// Runs statements until one leaves the body. Their variables stay on the stack.
    pub(super) fn statements(&mut self, statements: List<Expr>) -> Run<Option<Exit>> {
        for &statement in &self.core.exprs[statements] {
            if let Some(exit) = self.statement(statement)? {
                return Ok(Some(exit));
            }
        }
        Ok(None)
    }

    fn execute(&mut self, statement: Expr) -> Run<Option<Exit>> {
        match statement {
            Expr::Seq(statements) | Expr::Block(statements) => {
                let height = self.stack.height();
                let exit = self.statements(statements)?;
                self.stack.pop_to(height);
                return Ok(exit);
            }
            Expr::If(test, then, otherwise) | Expr::Branch(test, then, otherwise) => {
                let branch = if self.int(test)? != 0 { then } else { otherwise };
                return self.statement(branch);
            }
            Expr::While(test, body) => {
                while self.int(test)? != 0 {
                    if let Some(exit) = self.statement(body)? {
                        return Ok(Some(exit));
                    }
                }
            }
            Expr::Return(result) => return Ok(Some(Exit::Return(self.value(result)?))),
            Expr::Repeat(sets) => return self.repeat(sets).map(Some),
            Expr::TailCall(call) => {
                return Ok(Some(Exit::TailCall(self.prepare(self.core.exprs[call])?)));
            }
            Expr::Let(var, value) => self.declare(var, value)?,
            Expr::Define(_) => {}
            Expr::Set(place, value) => {
                let value = self.value(value)?;
                self.store(place, value)?;
            }
            Expr::Release(operand) => {
                let reference = self.value(operand)?;
                self.heap.release(reference)?;
            }
            expression => {
                self.value_of(expression)?;
            }
        }
        Ok(None)
    }

    fn declare(&mut self, var: VarId, first_value: ExprId) -> Run<()> {
        let value = match self.core.exprs[first_value] {
            Expr::Nothing => Value::zero(self.core.vars[var].variable.ty),
            _ => self.value(first_value)?,
        };
        self.stack.declare(var, value);
        // Each further element of an array is a step, so the step limit also bounds the memory.
        for _ in 1..self.core.length(var).unwrap_or(1) {
            self.step()?;
            self.stack.push(value);
        }
        Ok(())
    }

    fn repeat(&mut self, sets: List<Expr>) -> Run<Exit> {
        let mut changes = Vec::new();
        for &set in &self.core.exprs[sets] {
            let Expr::Set(Place::Var(param), value) = self.core.exprs[set] else {
                return Err(FaultKind::WrongValue);
            };
            changes.push((param, self.value(value)?));
        }
        Ok(Exit::Repeat(changes))
    }
}
