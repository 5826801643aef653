//! Calls in core: the order of arguments, value-result parameters, and the ways out of a body.

use slpc_ir::List;
use slpc_ir::core::{Cleanup, Expr, FunId, Function, Place, VarId};

use super::memory::Value;
use super::state::{Evaluator, Run};
use super::statements::Exit;
use crate::evaluate::outcome::FaultKind;

enum Argument {
    Plain(Value),
    /// An address passed by value-result, and what was there when the argument had its turn.
    ValueResult {
        home: usize,
        value: Value,
    },
}

impl Evaluator<'_> {
    pub(super) fn call(&mut self, callee: FunId, args: List<Expr>) -> Run<Value> {
        let arguments = self.arguments(callee, args)?;
        self.activate(callee, arguments)
    }

    pub(super) fn dispatch(&mut self, named: FunId, args: List<Expr>) -> Run<Value> {
        let arguments = self.arguments(named, args)?;
        let (Some(&Argument::Plain(receiver)), Some(method)) =
            (arguments.first(), self.core.functions[named].method)
        else {
            return Err(FaultKind::WrongValue);
        };
        let table = &self.core.records[self.heap.object(receiver)?.record].methods;
        let callee = *table.get(method.slot as usize).ok_or(FaultKind::WrongValue)?;
        self.activate(callee, arguments)
    }

    /// Arguments run from right to left.
    fn arguments(&mut self, callee: FunId, args: List<Expr>) -> Run<Vec<Argument>> {
        let copies_back = self.core.functions[callee].copies_back;
        let mut arguments = Vec::with_capacity(args.len());
        for &arg in self.core.exprs[args].iter().rev() {
            arguments.push(match self.value(arg)? {
                Value::Address(home) if copies_back => {
                    Argument::ValueResult { home, value: *self.stack.cell(home)? }
                }
                value => Argument::Plain(value),
            });
        }
        arguments.reverse();
        Ok(arguments)
    }

    /// Declares a function's parameters, runs its body, and ends the parameters again.
    fn activate(&mut self, callee: FunId, arguments: Vec<Argument>) -> Run<Value> {
        let function = &self.core.functions[callee];
        if function.params.len() != arguments.len() {
            return Err(FaultKind::WrongValue);
        }
        let height = self.stack.height();
        let mut copies = Vec::new();
        for (&param, argument) in function.params.iter().zip(arguments) {
            match argument {
                Argument::Plain(value) => self.stack.declare(param, value),
                Argument::ValueResult { home, value } => {
                    let copy = self.stack.push(value);
                    self.stack.declare(param, Value::Address(copy));
                    copies.push((copy, home));
                }
            }
        }
        let result = self.body(function)?;
        for (copy, home) in copies {
            *self.stack.cell(home)? = *self.stack.cell(copy)?;
        }
        self.stack.pop_to(height);
        Ok(result)
    }

    /// Runs a body until it returns. Its own variables end only after the cleanup has seen them.
    fn body(&mut self, function: &Function) -> Run<Value> {
        let Expr::Seq(statements) = self.core.exprs[function.body] else {
            return Err(FaultKind::WrongValue);
        };
        let height = self.stack.height();
        loop {
            match self.statements(statements)?.unwrap_or(Exit::Return(Value::Void)) {
                Exit::Return(result) => return self.clean_up(function).map(|()| result),
                Exit::Repeat(changes) => self.start_again(function, &changes)?,
            }
            self.stack.pop_to(height);
        }
    }

    fn clean_up(&mut self, function: &Function) -> Run<()> {
        for &cleanup in &function.cleanup {
            match cleanup {
                Cleanup::Release(var) => self.release_variable(var)?,
                Cleanup::CopyBack(param, home) => {
                    let value = self.load(Place::Var(param))?;
                    self.store(Place::Deref(home), value)?;
                }
                _ => return Err(FaultKind::Unsupported),
            }
        }
        Ok(())
    }

    /// Releases what a `Repeat` is about to lose, and then gives the parameters their new values.
    fn start_again(&mut self, function: &Function, changes: &[(VarId, Value)]) -> Run<()> {
        let stays = |var: VarId| {
            function.params.contains(&var) && changes.iter().all(|&(changed, _)| changed != var)
        };
        for &cleanup in &function.cleanup {
            if let Cleanup::Release(var) = cleanup
                && !stays(var)
            {
                self.release_variable(var)?;
            }
        }
        for &(param, value) in changes {
            self.store(Place::Var(param), value)?;
        }
        Ok(())
    }

    fn release_variable(&mut self, var: VarId) -> Run<()> {
        let reference = self.load(Place::Var(var))?;
        self.heap.release(reference)
    }
}
