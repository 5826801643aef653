//! Calls and `new`: the order of arguments, how they are passed, and which method runs.

use std::rc::Rc;

use slpc_ir::List;
use slpc_ir::ast::{ClassId, Expr, ExprId, FunId, VarId, VarKind};
use slpc_ir::resolved::Binding;
use slpc_ir::rules::{Dispatch, VarParams};

use super::state::{Evaluator, Frame, Object, Run, Slot, Value};
use crate::evaluate::outcome::FaultKind;

struct Argument {
    /// The parameter's slot.
    slot: Slot,
    /// Under value-result, the variable that it is copied back to.
    home: Option<Slot>,
}

impl Evaluator<'_> {
    /// `named` is what the source names. For a method, another may run in its place.
    pub(super) fn call(
        &mut self,
        named: FunId,
        receiver: Option<ExprId>,
        args: List<Expr>,
    ) -> Run<Value> {
        let arguments = self.arguments(named, args)?;
        let (callee, frame) = self.callee(named, receiver)?;
        self.enter(callee, frame, &arguments)?;
        let result = self.block(self.program.functions[callee].body)?;
        self.frames.pop();
        for Argument { slot, home } in arguments {
            home.inspect(|home| home.value.set(slot.value.get()));
        }
        Ok(result.unwrap_or(Value::Void))
    }

    fn arguments(&mut self, callee: FunId, args: List<Expr>) -> Run<Vec<Argument>> {
        let pairs = self.program.functions[callee].params.iter().zip(&self.program.exprs[args]);
        let mut arguments = Vec::new();
        for (&param, &arg) in pairs.rev() {
            arguments.push(self.argument(param, arg)?);
        }
        arguments.reverse();
        Ok(arguments)
    }

    /// Passing a deleted variable as a `var` argument is no fault, and nor is copying it in or back.
    fn argument(&mut self, param: VarId, arg: ExprId) -> Run<Argument> {
        let is_by_var = self.program.vars[param].kind == VarKind::VarParam;
        let Some(var) = self.program.as_var(arg).filter(|_| is_by_var) else {
            return Ok(Argument { slot: Slot::holding(Some(self.expr(arg)?)), home: None });
        };
        let variable = self.find(Binding::Var(var))?.1.clone();
        let value = self.read(&variable)?;
        if self.program.rules.var_params == VarParams::Reference {
            return Ok(Argument { slot: variable, home: None });
        }
        let slot = Slot { deleted: Rc::clone(&variable.deleted), ..Slot::holding(Some(value)) };
        Ok(Argument { slot, home: Some(variable) })
    }

    /// The function that runs, and its frame without the parameters.
    fn callee(&mut self, named: FunId, receiver: Option<ExprId>) -> Run<(FunId, Frame)> {
        if self.program.functions[named].class.is_none() {
            self.live_slot(Binding::Function(named))?;
            let (outer, _) = self.find(Binding::Function(named))?;
            let this = self.frames[outer].this;
            return Ok((named, Frame { outer: Some(outer), this, ..Frame::default() }));
        }
        let this = match receiver {
            Some(receiver) => self.object(receiver)?,
            None => self.this()?,
        };
        Ok((self.dispatch(named, this)?, Frame { this: Some(this), ..Frame::default() }))
    }

    fn dispatch(&self, named: FunId, this: usize) -> Run<FunId> {
        if self.program.rules.dispatch == Dispatch::Static {
            return Ok(named);
        }
        let hierarchy = self.program.hierarchy();
        let methods = hierarchy.methods_of(self.objects[this].class);
        let method = methods.get(hierarchy.methods[named].position as usize);
        method.copied().ok_or(self.fault(FaultKind::WrongValue))
    }

    fn enter(&mut self, callee: FunId, mut frame: Frame, arguments: &[Argument]) -> Run<()> {
        let params = &self.program.functions[callee].params;
        if params.len() != arguments.len() {
            return Err(self.fault(FaultKind::WrongValue));
        }
        for (&param, argument) in params.iter().zip(arguments) {
            frame.slots.insert(Binding::Var(param), argument.slot.clone());
        }
        self.frames.push(frame);
        Ok(())
    }

    /// A dialect has arguments to `new` or field initialisers, never both.
    pub(super) fn new_object(&mut self, class: ClassId, args: List<Expr>) -> Run<Value> {
        let (program, mut fields) = (self.program, vec![Value::Void; args.len()]);
        let mut order: Vec<_> = program.exprs[args].iter().enumerate().collect();
        if !program.rules.new_runs_forward {
            order.reverse();
        }
        for (position, &arg) in order {
            fields[position] = self.expr(arg)?;
        }
        let ancestry: Vec<_> = program.hierarchy().ancestry(class).collect();
        let declared = ancestry.iter().rev().flat_map(|&class| &program.classes[class].fields);
        for initialiser in declared.filter_map(|&(_, initialiser)| initialiser) {
            fields.push(self.expr(initialiser)?);
        }
        self.objects.push(Object { class, fields });
        Ok(Value::Object(self.objects.len() - 1))
    }
}
