//! Calls of a known function: plain, in tail position, and inlined.

use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{FuncRef, Inst, InstBuilder, Signature, Type, Value};
use cranelift_codegen::isa::CallConv;
use slpc_ir::core::{Cleanup, Expr, ExprId, FunId, Place, VarId};
use slpc_ir::frame::ValueType;
use slpc_ir::{List, key_of};

use super::builder::{Builder, Next, signature};
use crate::ir::placed::Home;
use crate::ir::sites::Site;
use crate::ir::symbols::Callee;

impl<'a> Builder<'a, '_> {
    /// The parameters that exist at run time.
    pub(super) fn passed_params(&self, function: FunId) -> impl Iterator<Item = VarId> + use<'a> {
        let placed = self.placed;
        let params = &self.core.functions[function].params;
        params.iter().copied().filter(|&param| is_passed(placed.home(param)))
    }

    /// The value-result parameters that a function returns, each with its address parameter.
    pub(super) fn returned_copies(
        &self,
        function: FunId,
    ) -> impl Iterator<Item = (VarId, VarId)> + use<'a> {
        let placed = self.placed;
        self.core.functions[function].cleanup.iter().filter_map(|&step| match step {
            Cleanup::CopyBack(var, home) if placed.home(home) == Home::Returned => {
                Some((var, home))
            }
            _ => None,
        })
    }

    pub(super) fn signature_of(&self, function: FunId) -> Signature {
        let routine = &self.placed.routines[self.placed.routine_of[function]];
        let params = self.passed_params(function).map(|param| self.type_of(param));
        let params: Vec<Type> = params.chain(routine.takes_link.then_some(I64)).collect();
        let has_result = self.core.functions[function].result != ValueType::Void;
        let results = usize::from(has_result) + self.returned_copies(function).count();
        // Of Cranelift's conventions, only `Tail` has more than two registers for results.
        let convention = if results > 2 { CallConv::Tail } else { self.program.convention };
        signature(convention, &params, &vec![I32; results])
    }

    /// Runs the arguments from right to left, and gives them from left to right.
    fn arguments(&mut self, callee: FunId, args: List<Expr>) -> Vec<Value> {
        let placed = self.placed;
        let pairs = self.core.functions[callee].params.iter().zip(&self.core.exprs[args]);
        let passed = pairs.rev().filter(|&(&param, _)| is_passed(placed.home(param)));
        let mut values: Vec<Value> = passed.map(|(_, &arg)| self.value(arg)).collect();
        values.reverse();
        values
    }

    /// Runs a call's arguments, and gives its target and all that is passed to it.
    fn prepare_call(&mut self, callee: FunId, args: List<Expr>) -> (FuncRef, Vec<Value>) {
        let mut values = self.arguments(callee, args);
        let id = self.placed.routine_of[callee];
        let routine = &self.placed.routines[id];
        if let Some(parent) = routine.parent.filter(|_| routine.takes_link) {
            values.push(self.frame_of(parent));
        }
        let signature = self.signature_of(callee);
        (self.import(Callee::Routine(key_of(id)), || signature), values)
    }

    pub(super) fn call(&mut self, callee: FunId, args: List<Expr>) -> Value {
        let (target, values) = self.prepare_call(callee, args);
        let call = self.at().ins().call(target, &values);
        let (result, copies) = self.results(callee, call);
        for ((_, home), copy) in self.returned_copies(callee).zip(copies) {
            let position = self.core.functions[callee].params.iter().position(|&it| it == home);
            if let Some(Expr::AddressOf(var)) =
                position.map(|at| self.core.exprs[self.core.exprs[args][at]])
            {
                self.set(Place::Var(var), copy);
            }
        }
        result
    }

    /// The arguments run, the function tidies up as if to return, and then it jumps to the callee.
    pub(super) fn tail_call(&mut self, call: ExprId) {
        match self.core.exprs[call] {
            Expr::Call(callee, args) => {
                let (target, values) = self.prepare_call(callee, args);
                self.clean_up();
                self.drop_arrays();
                self.at().ins().return_call(target, &values);
                self.end_block();
            }
            Expr::Dispatch(callee, args) => self.tail_dispatch(callee, args),
            _ => _ = self.lacks_template(),
        }
    }

    /// What a call returns: the function's result, and then its value-result parameters.
    pub(super) fn results(&mut self, callee: FunId, call: Inst) -> (Value, Vec<Value>) {
        self.flow.facts.base = None;
        let mut values = self.graph.function.dfg.inst_results(call).to_vec();
        let is_void = self.core.functions[callee].result == ValueType::Void;
        let result = if is_void { self.number(0) } else { values.remove(0) };
        (result, values)
    }

    pub(super) fn inlined(&mut self, callee: FunId, args: List<Expr>, next: Next) {
        let values = self.arguments(callee, args);
        for (param, value) in self.passed_params(callee).zip(values) {
            self.set(Place::Var(param), value);
        }
        let function = &self.core.functions[callee];
        let caller = self.site;
        let inlined_at = Some(self.site_number());
        self.site = Some(Site { inlined_at, ..Site::new(function.span, Some(function.name)) });
        self.body(callee, next);
        self.site = caller;
    }
}

fn is_passed(home: Home) -> bool {
    !matches!(home, Home::Returned | Home::AddressOf(_))
}
