//! What each statement does.

use slpc_ir::List;
use slpc_ir::ast::{Expr, ExprId, Stmt, StmtId};
use slpc_ir::resolved::Binding;
use slpc_ir::rules::Delete;

use super::state::{Evaluator, Run, Value};
use crate::evaluate::outcome::FaultKind;

/// The result, if a `return` was met.
type Returned = Option<Value>;

impl Evaluator<'_> {
    pub(super) fn block(&mut self, body: List<Stmt>) -> Run<Returned> {
        let stmts = &self.program.stmts;
        // Where a function cannot be called before its declaration, `resolve` has seen to that.
        for &stmt in &stmts[body] {
            if let Stmt::Function(function) = stmts[stmt] {
                self.declare(Binding::Function(function), None);
            }
        }
        for &stmt in &stmts[body] {
            if let Some(result) = self.stmt(stmt)? {
                return Ok(Some(result));
            }
        }
        Ok(None)
    }

    fn stmt(&mut self, id: StmtId) -> Run<Returned> {
        let stmts = &self.program.stmts;
        self.step(stmts.span(id), |evaluator| evaluator.execute(stmts[id]))
    }

    fn execute(&mut self, stmt: Stmt) -> Run<Returned> {
        match stmt {
            Stmt::Var(var, value) => {
                let value = value.map(|value| self.expr(value)).transpose()?;
                self.declare(Binding::Var(var), value);
            }
            Stmt::Assign(target, value) => {
                let value = self.expr(value)?;
                self.assign(target, value)?;
            }
            Stmt::Delete(name) if self.program.rules.delete == Delete::On => {
                self.live_slot(self.program.resolution.bindings[name])?.deleted.set(true);
            }
            Stmt::Delete(_) | Stmt::Function(_) => {}
            Stmt::Eval(value) => _ = self.expr(value)?,
            Stmt::Return(None) => return Ok(Some(Value::Void)),
            Stmt::Return(Some(value)) => return self.expr(value).map(Some),
            Stmt::If(test, then, otherwise) => {
                let branch = if self.int(test)? != 0 { Some(then) } else { otherwise };
                return branch.map_or(Ok(None), |branch| self.stmt(branch));
            }
            Stmt::Block(body) | Stmt::Group(body) => return self.block(body),
        }
        Ok(None)
    }

    fn assign(&mut self, target: ExprId, value: Value) -> Run<()> {
        let program = self.program;
        match program.exprs[target] {
            Expr::Field(object, name) => {
                let object = self.object(object)?;
                *self.field(object, program.typing.fields[name])? = value;
            }
            Expr::Name(name) if self.is_field(program.var(name)) => {
                *self.field(self.this()?, program.var(name))? = value;
            }
            Expr::Name(name) => {
                self.live_slot(Binding::Var(program.var(name)))?.value.set(Some(value))
            }
            _ => return Err(self.fault(FaultKind::WrongValue)),
        }
        Ok(())
    }
}
