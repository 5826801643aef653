//! Objects. They are laid out as on the WTM, and a reference is an index into the heap's words.
//!
//! Word 0 of the heap serves as the count of `null`, so counting needs no test for it.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I32;
use cranelift_codegen::ir::{InstBuilder, Value};
use slpc_ir::List;
use slpc_ir::core::{Expr, FieldId, RecordId};
use slpc_ir::machine::wtm::{CLASS_OFFSET, COUNT_OFFSET, FIELDS_OFFSET};
use slpc_vm::FreeLists;

use super::builder::{Builder, Region};
use crate::contract::{Service, WORD, header};
use crate::ir::symbols::{Callee, Stub};

pub(super) const COUNT: i32 = COUNT_OFFSET * WORD;
/// In a free block, this is the link to the next.
pub(super) const CLASS: i32 = CLASS_OFFSET * WORD;

/// A routine is long once it has this many instructions.
const LONG_ROUTINE: usize = 10_000;

impl Builder<'_, '_> {
    /// The mask keeps any reference within the heap, even one to an object that has been freed.
    pub(super) fn object_address(&mut self, object: Value) -> Value {
        let base = self.base();
        let mask = self.load(I32, Region::Fixed, base, header!(heap_mask));
        let index = self.at().ins().band(object, mask);
        self.indexed(base, index, WORD)
    }

    pub(super) fn field_offset(&self, field: FieldId) -> i32 {
        (FIELDS_OFFSET + self.core.fields[field].position as i32) * WORD
    }

    pub(super) fn check_not_null(&mut self, object: Value) {
        if !self.flow.facts.not_null.contains(object.as_u32()) {
            let is_null = self.at().ins().icmp_imm_u(IntCC::Equal, object, 0);
            self.rarely(is_null, |b| b.stop(Service::Null, &[]));
            self.flow.facts.not_null.insert(object.as_u32(), ());
        }
    }

    /// The only constant reference is `null`, which needs no counting.
    pub(super) fn retain(&mut self, object: Value) {
        if self.as_constant(object).is_none() {
            let address = self.object_address(object);
            self.add_to(Region::Headers, address, COUNT, 1);
        }
    }

    pub(super) fn release(&mut self, object: Value) {
        if self.as_constant(object).is_some() {
            return;
        }
        if self.prefers_calls() {
            return self.call_stub(Callee::Stub(Stub::Release), &[object]);
        }
        let is_dead = self.count_down(object);
        self.rarely(is_dead, |b| b.call_stub(Callee::Stub(Stub::Free), &[object]));
    }

    /// Takes one from an object's count, and gives whether that was the last.
    pub(super) fn count_down(&mut self, object: Value) -> Value {
        let address = self.object_address(object);
        let left = self.add_to(Region::Headers, address, COUNT, -1);
        self.at().ins().icmp_imm_u(IntCC::Equal, left, 0)
    }

    /// Far into a routine and outside its loops, inline code takes longer to compile than it saves.
    fn prefers_calls(&self) -> bool {
        self.open_loops == 0 && self.graph.function.dfg.num_insts() > LONG_ROUTINE
    }

    /// Changes a number in memory, and gives its new value.
    pub(super) fn add_to(
        &mut self,
        region: Region,
        address: Value,
        offset: i32,
        amount: i32,
    ) -> Value {
        let old = self.load(I32, region, address, offset);
        let amount = self.number(amount);
        let new = self.at().ins().iadd(old, amount);
        self.store(new, region, address, offset);
        new
    }

    /// The fields run first, so that the new object is never seen half made.
    pub(super) fn new_object(&mut self, record: RecordId, inits: List<Expr>) -> Value {
        let mut fields = Vec::new();
        for &init in &self.core.exprs[inits] {
            let Expr::Init(field, value) = self.core.exprs[init] else {
                return self.lacks_template();
            };
            fields.push((self.field_offset(field), self.value(value)));
        }
        let class = self.number(self.program.classes[record]);
        let object = self.allocate(class, FIELDS_OFFSET + fields.len() as i32);
        let address = self.object_address(object);
        let one = self.number(1);
        self.store(one, Region::Headers, address, COUNT);
        self.store(class, Region::Headers, address, CLASS);
        for (offset, value) in fields {
            self.store(value, Region::Fields, address, offset);
        }
        self.flow.facts.not_null.insert(object.as_u32(), ());
        object
    }

    /// Takes the first free block of this size, and asks the runtime only if there is none.
    fn allocate(&mut self, class: Value, size: i32) -> Value {
        if size >= FreeLists::SIZES as i32 || self.prefers_calls() {
            return self.ask_to_allocate(class);
        }
        let base = self.base();
        let list = header!(lists.first) + size * WORD;
        let block = self.load(I32, Region::Runtime, base, list);
        let [listed, empty, end] = [self.label(), self.label(), self.label()];
        self.branch(block, listed, empty);

        self.place(listed);
        let address = self.object_address(block);
        let next = self.load(I32, Region::Headers, address, CLASS);
        self.store(next, Region::Runtime, base, list);
        self.add_to(Region::Runtime, base, header!(lists.used), size);
        self.jump(end, Some(block));

        self.place_rare(empty);
        let object = self.ask_to_allocate(class);
        self.jump(end, Some(object));
        self.place(end).unwrap_or(object)
    }

    fn ask_to_allocate(&mut self, class: Value) -> Value {
        self.ask(Service::Allocate, &[class]);
        let base = self.base();
        self.load(I32, Region::Runtime, base, header!(answer))
    }

    /// An object's class, as a row that is sure to be in the tables.
    pub(super) fn class_at(&mut self, address: Value) -> Value {
        let class = self.load(I32, Region::Headers, address, CLASS);
        let last_row = self.placed.map.rows - 1;
        self.at().ins().band_imm_u(class, i64::from(last_row))
    }
}
