//! The stub that frees an object, and all that only it kept alive.
//!
//! It works as the WTM's heap does: objects that wait their turn are chained through their counts,
//! negated. So at a large object, or when the heap needs tidying, the runtime can take over.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I32;
use cranelift_codegen::ir::{InstBuilder, Value};

use super::builder::{Builder, Region};
use super::objects::{CLASS, COUNT};
use crate::contract::{SIZE_BITS, Service, WORD, header};

impl Builder<'_, '_> {
    pub(super) fn free(&mut self, first: Value) {
        let [not_null, small, stays_tidy, ask_runtime, end] = [(); 5].map(|()| self.label());
        let (again, [object]) = self.begin_loop_with([first]);
        let base = self.base();
        let address = self.object_address(object);
        self.branch(object, not_null, ask_runtime);

        self.place(not_null);
        let class = self.class_at(address);
        let row = self.indexed(base, class, WORD);
        let shape = self.load(I32, Region::Fixed, row, self.placed.map.shapes());
        self.branch(shape, small, ask_runtime);

        self.place(small);
        let size = self.at().ins().band_imm_u(shape, (1 << SIZE_BITS) - 1);
        let used = self.load(I32, Region::Runtime, base, header!(lists.used));
        let used = self.at().ins().isub(used, size);
        let floor = self.load(I32, Region::Runtime, base, header!(lists.floor));
        let is_tidy = self.at().ins().icmp(IntCC::SignedGreaterThanOrEqual, used, floor);
        self.branch(is_tidy, stays_tidy, ask_runtime);

        self.place(stays_tidy);
        self.store(used, Region::Runtime, base, header!(lists.used));
        let waiting = self.load(I32, Region::Headers, address, COUNT);
        self.list_block(object, address, size);
        let references = self.at().ins().ushr_imm_u(shape, i64::from(SIZE_BITS));
        let waiting = self.release_fields(address, references, waiting);
        let more = self.label();
        self.branch(waiting, more, end);
        self.place(more);
        let next = self.at().ins().ineg(waiting);
        self.repeat_with(again, [next]);

        self.place_rare(ask_runtime);
        self.ask(Service::Free, &[object]);
        self.jump(end, None);
        self.place(end);
    }

    /// Puts an object's block at the front of the free list for its size.
    fn list_block(&mut self, object: Value, address: Value, size: Value) {
        let base = self.base();
        let list = self.indexed(base, size, WORD);
        let next = self.load(I32, Region::Runtime, list, header!(lists.first));
        let mark = self.at().ins().ineg(size);
        self.store(mark, Region::Headers, address, COUNT);
        self.store(next, Region::Headers, address, CLASS);
        self.store(object, Region::Runtime, list, header!(lists.first));
    }

    /// Releases each word of an object that has a bit in `references`. An object that loses its last
    /// reference joins the chain of those that wait to be freed. `waiting` and the result are the
    /// first of that chain, negated.
    fn release_fields(&mut self, address: Value, references: Value, waiting: Value) -> Value {
        let (again, [references, waiting]) = self.begin_loop_with([references, waiting]);
        let [field, end] = [self.label(), self.label()];
        self.branch(references, field, end);

        self.place(field);
        let offset = self.at().ins().ctz(references);
        let word = self.indexed(address, offset, WORD);
        let child = self.load(I32, Region::Fields, word, 0);
        // Subtracting 1 and masking clears the lowest bit that is set.
        let lower = self.at().ins().iadd_imm_s(references, -1);
        let others = self.at().ins().band(references, lower);
        let [not_null, dead, alive] = [(); 3].map(|()| self.label());
        self.branch(child, not_null, alive);

        self.place(not_null);
        let child_address = self.object_address(child);
        let count = self.add_to(Region::Headers, child_address, COUNT, -1);
        self.branch(count, alive, dead);

        self.place(dead);
        self.store(waiting, Region::Headers, child_address, COUNT);
        let first = self.at().ins().ineg(child);
        self.repeat_with(again, [others, first]);

        self.place(alive);
        self.repeat_with(again, [others, waiting]);
        self.place(end);
        waiting
    }
}
