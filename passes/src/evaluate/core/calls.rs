//! Calls in core: the order of arguments, value-result parameters, and the ways out of a body.

use slpc_ir::List;
use slpc_ir::core::{Cleanup, Expr, FunId, Function, Place, VarId};

use super::memory::Value;
use super::state::{Argument, Call, Evaluator, Exit, Run};
use crate::evaluate::outcome::FaultKind;

impl Evaluator<'_> {
    /// Makes a call, and then each tail call that it leads to. The loop keeps the host's stack flat.
    pub(super) fn call(&mut self, call: Expr) -> Run<Value> {
        let mut call = self.prepare(call)?;
        loop {
            match self.activate(call)? {
                Exit::Return(result) => return Ok(result),
                Exit::TailCall(next) => call = next,
                Exit::Repeat(_) => return Err(FaultKind::WrongValue),
            }
        }
    }

    /// Runs a call's arguments, and finds the function that it calls.
    pub(super) fn prepare(&mut self, call: Expr) -> Run<Call> {
        let (Expr::Call(named, args) | Expr::Dispatch(named, args) | Expr::Inlined(named, args)) =
            call
        else {
            return Err(FaultKind::WrongValue);
        };
        let arguments = self.arguments(named, args)?;
        let callee = match call {
            Expr::Dispatch(..) => self.look_up(named, &arguments)?,
            _ => named,
        };
        Ok(Call { callee, arguments })
    }

    /// The method that the first argument has in the slot of the one that is named.
    fn look_up(&mut self, named: FunId, arguments: &[Argument]) -> Run<FunId> {
        let (Some(&Argument::Plain(receiver)), Some(method)) =
            (arguments.first(), self.core.functions[named].method)
        else {
            return Err(FaultKind::WrongValue);
        };
        let table = &self.core.records[self.heap.object(receiver)?.record].methods;
        table.get(method.slot as usize).copied().ok_or(FaultKind::WrongValue)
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
    fn activate(&mut self, Call { callee, arguments }: Call) -> Run<Exit> {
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
        let exit = self.body(function)?;
        for (copy, home) in copies {
            *self.stack.cell(home)? = *self.stack.cell(copy)?;
        }
        self.stack.pop_to(height);
        Ok(exit)
    }

    /// Runs a body until it is left. Its own variables end only after the cleanup has seen them.
    fn body(&mut self, function: &Function) -> Run<Exit> {
        let Expr::Seq(statements) = self.core.exprs[function.body] else {
            return Err(FaultKind::WrongValue);
        };
        let height = self.stack.height();
        loop {
            match self.statements(statements)?.unwrap_or(Exit::Return(Value::Void)) {
                Exit::Repeat(changes) => self.start_again(function, &changes)?,
                exit => return self.clean_up(function).map(|()| exit),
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
