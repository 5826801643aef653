//! The course's templates for the World Turtle Machine: frames and statements.
//!
//! An expression leaves its value in `$a0` and the stack as it found it. `$t1` holds a value for a
//! few instructions, and `$al` an address.

mod arrays;
mod conditions;
mod tail_calls;
mod values;

use slpc_ir::core::{Cleanup, Expr, ExprId, Place, VarId};
use slpc_ir::frame::{Frame, FrameKind, ValueType};
use slpc_ir::machine::Label;
use slpc_ir::machine::wtm::Instr::{self, *};
use slpc_ir::machine::wtm::Reg::*;

use super::emitter::{Emitter, Templates};

impl Templates for Emitter<'_, Instr> {
    fn value(&mut self, id: ExprId) {
        self.within(id, |e| e.expression(id));
    }

    fn effect(&mut self, id: ExprId) {
        match self.core.exprs[id] {
            Expr::Set(Place::Element(array, index), value) => self.set_element(array, index, value),
            Expr::Set(place, value) => {
                self.value(value);
                self.store(place);
            }
            Expr::Release(reference)
                if let Expr::Swap(place, value) = self.core.exprs[reference] =>
            {
                self.swap(place, value);
                self.emit([Release(T1)]);
            }
            Expr::Release(reference) => {
                self.value(reference);
                self.emit([Release(A0)]);
            }
            _ => self.value(id),
        }
    }

    fn result(&mut self, id: ExprId) {
        if self.core.exprs[id] != Expr::Nothing {
            self.value(id);
        }
    }

    fn declare(&mut self, _: VarId) {
        self.emit([Push(A0)]);
    }

    fn declare_array(&mut self, array: VarId) {
        self.push_zeros(array);
    }

    fn store(&mut self, place: Place) {
        let (offset, base) = self.locate(place);
        self.emit([Sw(A0, offset, base)]);
    }

    fn save(&mut self) {
        self.emit([Push(A0)]);
    }

    fn restore(&mut self) {
        self.emit([Top(A0), Pop]);
    }

    fn jump(&mut self, target: Label) {
        self.emit([B(target)]);
    }

    fn jump_unless(&mut self, test: ExprId, target: Label, direct: bool) {
        if direct {
            self.jump_if(test, false, target)
        } else {
            self.jump_on_value(test, false, target)
        }
    }

    fn enter(&mut self, frame: &Frame) {
        if !matches!(frame.kind, FrameKind::Function(_)) {
            self.emit([Push(Fp)]);
        }
        self.emit([Move(Fp, Sp), Push(Ra)]);
        if frame.kind == FrameKind::Program && self.framed.placement.has_global_pointer {
            self.emit([Move(Al, Fp)]);
        }
    }

    fn leave(&mut self, frame: &Frame) {
        match frame.kind {
            FrameKind::Function(_) => {
                self.emit([Top(Ra), Addi(Sp, Sp, frame.size), Top(Fp), Pop, Jr(Ra)])
            }
            FrameKind::Block => self.emit([Pop, Top(Fp), Pop]),
            FrameKind::Program => self.emit([Pop, Top(Fp), Pop, Halt]),
        }
    }

    fn drop(&mut self, amount: i32) {
        self.emit([Addi(Sp, Sp, amount)]);
    }

    fn unwind_blocks(&mut self, blocks: u32) {
        // The function's frame is at a known distance from the top of the stack, so no access link
        // has to be followed at run time.
        let frames = &self.framed.layout.frames;
        let mut outer = self.current_frame();
        for _ in 0..blocks {
            outer = outer.parent.map_or(outer, |parent| &frames[parent]);
        }
        self.emit([Addi(Fp, Sp, self.depth + outer.base)]);
    }

    fn cleanup(&mut self, step: Cleanup) {
        match step {
            Cleanup::Release(var) => {
                self.load(T1, Place::Var(var));
                self.emit([Release(T1)]);
            }
            Cleanup::CopyBack(var, home) => {
                self.load(T1, Place::Var(var));
                let (offset, base) = self.locate(Place::Deref(home));
                self.emit([Sw(T1, offset, base)]);
            }
            _ => self.lacks_template(),
        }
    }

    fn tail_call(&mut self, call: ExprId) {
        self.jump_to_callee(call);
    }

    fn finish(&mut self) {
        let core = self.core;
        for (id, record) in core.records.iter() {
            self.span = record.span;
            self.place_label(self.records[id]);
            self.emit([Class(record.fields.len() as i32)]);
            record.methods.iter().for_each(|&method| self.emit([Method(self.functions[method])]));
            for field in record.fields.iter().map(|&field| core.fields[field]) {
                if field.variable.ty == ValueType::Object {
                    self.emit([Ref(field.position as i32)]);
                }
            }
        }
    }
}
