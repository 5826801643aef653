//! Arrays. A function's short ones are in its frame, and all others on a stack of their own.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{InstBuilder, Value};
use slpc_ir::core::VarId;

use super::builder::{Builder, Region};
use crate::contract::{POINTER, Service, WORD};
use crate::ir::placed::Home;

impl Builder<'_, '_> {
    /// Without its sign a negative index is huge, so one comparison checks both ends.
    pub(super) fn check_index(&mut self, index: Value, length: u32) {
        if self.as_constant(index).is_none_or(|it| it as u32 >= length) {
            let length = self.number(length as i32);
            let is_bad = self.at().ins().icmp(IntCC::UnsignedGreaterThanOrEqual, index, length);
            self.rarely(is_bad, |b| b.stop(Service::BadIndex, &[index, length]));
        }
    }

    /// Where an array starts, as an address and an offset.
    pub(super) fn array(&mut self, array: VarId) -> (Value, i32) {
        let owner = self.placed.vars[array].owner;
        let depth = match self.placed.home(array) {
            Home::Frame(offset) => return (self.frame_of(owner), offset),
            Home::Array(depth) => depth,
            _ => 0,
        };
        let (above, offset) = match (self.placed.routines[owner].frame.arrays, self.arrays) {
            (_, Some(own)) if owner == self.routine => (own, -depth),
            (Some(slot), _) => {
                let frame = self.frame_of(owner);
                (self.load(I64, Region::Variables, frame, slot), -depth)
            }
            // The program's arrays are the first on their stack, so they have fixed places.
            _ => (self.base(), i64::from(self.placed.map.arrays()) - depth),
        };
        match i32::try_from(offset) {
            Ok(offset) => (above, offset),
            Err(_) => (self.at().ins().iadd_imm_s(above, offset), 0),
        }
    }

    /// Makes room for an array, and fills it with zeros.
    pub(super) fn declare_array(&mut self, array: VarId, length: u32) {
        let (above, offset) = self.array(array);
        if let Home::Frame(_) = self.placed.home(array) {
            let zeros = self.at().ins().iconst(I64, 0);
            for at in (0..length as i32 * WORD).step_by(POINTER as usize) {
                self.store(zeros, Region::Arrays, above, offset + at);
            }
            return;
        }
        let start = self.at().ins().iadd_imm_s(above, i64::from(offset));
        let length = self.number(length as i32);
        self.ask(Service::DeclareArray, &[start, length]);
    }
}
