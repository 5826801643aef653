//! The way into a routine and the ways out of it.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{InstBuilder, StackSlotData, StackSlotKind, Value};
use slpc_ir::core::{FunId, Place};
use slpc_ir::frame::ValueType;

use super::builder::{Builder, Next, Region, signature};
use crate::contract::{POINTER, STACK_LIMIT, Service, header};
use crate::ir::sites::Site;
use crate::ir::ssa::Graph;

impl Builder<'_, '_> {
    pub(super) fn routine(mut self) -> Graph {
        let routine = &self.placed.routines[self.routine];
        if routine.frame.bytes > 0 {
            let bytes = routine.frame.bytes as u32;
            let alignment = POINTER.ilog2() as u8;
            let frame = StackSlotData::new(StackSlotKind::ExplicitSlot, bytes, alignment);
            self.graph.function.create_sized_stack_slot(frame);
        }
        match routine.function {
            Some(function) => self.function(function),
            None => self.main(),
        }
        self.finish()
    }

    /// Rust calls it with the base. It never returns, but asks the runtime to halt.
    fn main(&mut self) {
        let span = self.core.exprs.span(self.core.main);
        self.site = Some(Site::new(span, None));
        let params = self.begin(signature(self.program.c_convention, &[I64], &[]));
        self.at().ins().set_pinned_reg(params[0]);
        self.statement(self.core.main);
        self.site = Some(Site::new(span.last_byte(), None));
        self.leave(None);
    }

    fn function(&mut self, id: FunId) {
        let function = &self.core.functions[id];
        let routine = &self.placed.routines[self.routine];
        self.site = Some(Site::new(function.span, Some(function.name)));
        let mut values = self.begin(self.signature_of(id));
        self.graph.link = if routine.takes_link { values.pop() } else { None };
        // The stack has room to spare for one more frame, so a function that calls none needs no check.
        if routine.makes_calls {
            self.check_stack();
        }
        if routine.has_arrays {
            let base = self.base();
            self.arrays = Some(self.load(I64, Region::Runtime, base, header!(arrays_top)));
        }
        // Inner functions find these two addresses in the frame.
        for (slot, value) in
            [(routine.frame.link, self.graph.link), (routine.frame.arrays, self.arrays)]
        {
            if let (Some(slot), Some(value)) = (slot, value) {
                let frame = self.frame_of(self.routine);
                self.store(value, Region::Variables, frame, slot);
            }
        }
        for (param, value) in self.passed_params(id).zip(values) {
            self.graph.name(value, self.core.vars[param].variable.name);
            self.set(Place::Var(param), value);
        }
        self.clear_variables_used_early();
        self.body(id, Next::Leave);
    }

    fn clear_variables_used_early(&mut self) {
        for &var in &self.placed.routines[self.routine].used_early {
            if let Some(length) = self.core.length(var) {
                self.declare_array(var, length);
            } else {
                let zero = self.number(0);
                self.set(Place::Var(var), zero);
            }
        }
    }

    pub(super) fn check_stack(&mut self) {
        let base = self.base();
        let limit = self.load(I64, Region::Runtime, base, STACK_LIMIT);
        let top = self.at().ins().get_stack_pointer(I64);
        let is_full = self.at().ins().icmp(IntCC::UnsignedLessThan, top, limit);
        self.rarely(is_full, |b| b.ask(Service::MakeRoom, &[]));
    }

    /// Gives back the room of the routine's arrays.
    pub(super) fn drop_arrays(&mut self) {
        if let Some(arrays) = self.arrays {
            let base = self.base();
            self.store(arrays, Region::Runtime, base, header!(arrays_top));
        }
    }

    /// Returns from the routine, with its result and then its value-result parameters.
    pub(super) fn leave(&mut self, result: Option<Value>) {
        let Some(function) = self.placed.routines[self.routine].function else {
            return self.stop(Service::Halt, &[]);
        };
        self.drop_arrays();
        let mut results = Vec::new();
        if self.core.functions[function].result != ValueType::Void {
            results.push(result.unwrap_or_else(|| self.number(0)));
        }
        for (var, _) in self.returned_copies(function) {
            results.push(self.get(Place::Var(var)));
        }
        self.at().ins().return_(&results);
        self.end_block();
    }
}
