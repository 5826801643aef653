//! Finds an object's method in the method table.
//!
//! A class's methods are in the rows after its own. The table leads to a method's guard, which
//! makes sure that the dispatch and the method have the same selector.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{InstBuilder, SigRef, Type, Value};
use slpc_ir::List;
use slpc_ir::core::{Expr, FunId};
use slpc_ir::frame::ValueType;

use super::builder::{Builder, Region, signature};
use crate::contract::{GUARD_METHOD, GUARD_SELECTOR, POINTER, Service};
use crate::ir::sites::Site;
use crate::ir::symbols::Stub;

/// A dispatch whose arguments have run.
struct Dispatch {
    signature: SigRef,
    guard: Value,
    selector: u32,
    arguments: Vec<Value>,
}

impl Builder<'_, '_> {
    pub(super) fn dispatch(&mut self, callee: FunId, args: List<Expr>) -> Value {
        let Some(dispatch) = self.prepare_dispatch(callee, args) else {
            return self.lacks_template();
        };
        let outer = self.mark_site(dispatch.selector);
        let Dispatch { signature, guard, arguments, .. } = dispatch;
        let call = self.at().ins().call_indirect(signature, guard, &arguments);
        self.site = outer;
        self.results(callee, call).0
    }

    /// A guard knows its caller by the return address, and a tail call leaves none. So a tail call
    /// compares the selectors itself, and jumps past the guard.
    pub(super) fn tail_dispatch(&mut self, callee: FunId, args: List<Expr>) {
        let Some(Dispatch { signature, guard, selector, arguments }) =
            self.prepare_dispatch(callee, args)
        else {
            self.lacks_template();
            return;
        };
        let outer = self.mark_site(selector);
        let found = self.load(I32, Region::Fixed, guard, GUARD_SELECTOR);
        let differs = self.at().ins().icmp_imm_u(IntCC::NotEqual, found, i64::from(selector));
        self.rarely(differs, |b| b.stop(Service::NoSuchMethod, &[]));
        self.site = outer;
        let method = self.load(I64, Region::Fixed, guard, GUARD_METHOD);
        self.clean_up();
        self.drop_arrays();
        self.at().ins().return_call_indirect(signature, method, &arguments);
        self.end_block();
    }

    /// Gives the next instructions a selector, and returns the site to go back to after them.
    fn mark_site(&mut self, selector: u32) -> Option<Site> {
        let outer = self.site;
        self.site = outer.map(|site| Site { selector: Some(selector), ..site });
        outer
    }

    /// The method that is named may have no routine, if only those that override it ever run. So
    /// all is taken from its declaration.
    fn prepare_dispatch(&mut self, callee: FunId, args: List<Expr>) -> Option<Dispatch> {
        let function = &self.core.functions[callee];
        let mut arguments: Vec<Value> =
            self.core.exprs[args].iter().rev().map(|&arg| self.value(arg)).collect();
        arguments.reverse();
        let guard = self.guard_of(*arguments.first()?, function.method?.slot);
        let results: &[Type] = if function.result == ValueType::Void { &[] } else { &[I32] };
        let signature = signature(self.program.convention, &self.types_of(&arguments), results);
        let signature = self.graph.function.import_signature(signature);
        let selector = self.program.selectors.number(function)?;
        Some(Dispatch { signature, guard, selector, arguments })
    }

    fn guard_of(&mut self, object: Value, slot: u32) -> Value {
        self.need(Stub::NoMethod);
        self.check_not_null(object);
        let address = self.object_address(object);
        let class = self.class_at(address);
        let base = self.base();
        let row = self.indexed(base, class, POINTER);
        // No class has a slot beyond the rows, so any entry will do to refuse one.
        let map = self.placed.map;
        let distance = slot.min(map.rows as u32 - 1) as i32 + 1;
        self.load(I64, Region::Fixed, row, map.methods() + distance * POINTER)
    }
}
