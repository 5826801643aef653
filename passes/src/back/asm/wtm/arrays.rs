//! The WTM's templates for arrays. An array lies in its frame, with element 0 lowest.

use slpc_ir::core::{ExprId, Place, VarId};
use slpc_ir::machine::wtm::BAD_INDEX;
use slpc_ir::machine::wtm::Instr::{self, *};
use slpc_ir::machine::wtm::Reg::*;

use crate::back::asm::emitter::{Emitter, Templates};

impl Emitter<'_, Instr> {
    /// Moves the stack down to the array's first element, and clears the words that it passed.
    pub(super) fn push_zeros(&mut self, array: VarId) {
        let words = -(self.current_frame().base + self.address(array).offset) - self.depth;
        let [clear] = self.labels(["clear"]);
        self.emit([Addi(Sp, Sp, -words), Addi(T1, Sp, words - 1), Li(A0, 0)]);
        self.place_label(clear);
        self.emit([Sw(A0, 0, T1), Addi(T1, T1, -1), Bleq(Sp, T1, clear)]);
    }

    pub(super) fn get_element(&mut self, array: VarId, index: ExprId) {
        if let Some(index) = self.core.fixed_index(array, index) {
            let (offset, frame) = self.locate(Place::Var(array));
            return self.emit([Lw(A0, offset + index, frame)]);
        }
        let offset = self.point_at_element(array, index);
        self.emit([Lw(A0, offset, A0)]);
    }

    pub(super) fn set_element(&mut self, array: VarId, index: ExprId, value: ExprId) {
        self.value(value);
        if let Some(index) = self.core.fixed_index(array, index) {
            let (offset, frame) = self.locate(Place::Var(array));
            return self.emit([Sw(A0, offset + index, frame)]);
        }
        self.save();
        let offset = self.point_at_element(array, index);
        self.emit([Top(T1), Pop, Sw(T1, offset, A0)]);
    }

    /// Computes and checks an index, and gives the element's offset from `$a0`.
    fn point_at_element(&mut self, array: VarId, index: ExprId) -> i32 {
        let length = self.core.length(array).unwrap_or(0) as i32;
        self.value(index);
        let [outside, inside] = self.labels(["outside", "inside"]);
        self.emit([Li(T1, -1), Bleq(A0, T1, outside), Li(T1, length - 1), Bleq(A0, T1, inside)]);
        self.place_label(outside);
        self.emit([Li(T1, length), BAD_INDEX]);
        self.place_label(inside);
        let (offset, frame) = self.locate(Place::Var(array));
        self.emit([Add(A0, A0, frame)]);
        offset
    }
}
