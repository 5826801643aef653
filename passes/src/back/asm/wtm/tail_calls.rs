//! The WTM's template for a tail call: the callee's frame takes the place of the caller's.
//!
//! ```text
//!   caller's $fp              caller's $fp
//!   arguments                 new arguments
//!   access link        →      new access link   ← $sp
//!   return address
//!   variables                 (the return address is in $ra)
//!   new arguments
//!   new access link   ← $sp
//! ```
//!
//! That is just what the callee would find after a `jal`. A function removes its own arguments when
//! it returns, so the two functions need not have the same number of them.

use slpc_ir::assembly::Item;
use slpc_ir::core::{Expr, ExprId};
use slpc_ir::frame::{FrameId, SlotId};
use slpc_ir::machine::wtm::Instr::{self, *};
use slpc_ir::machine::wtm::Reg::*;

use crate::back::asm::emitter::{Emitter, Templates};

impl Emitter<'_, Instr> {
    pub(super) fn jump_to_callee(&mut self, call: ExprId) {
        let (core, depth, alive) = (self.core, self.depth, self.alive);
        let (Expr::Call(callee, args) | Expr::Dispatch(callee, args)) = core.exprs[call] else {
            return self.lacks_template();
        };
        let Some(caller) = self.routine.function else { return self.lacks_template() };
        let Some(&frame) = self.framed.placement.functions.get(caller) else {
            return self.lacks_template();
        };

        self.push_arguments_and_link(callee, args);
        for &step in &core.functions[caller].cleanup {
            self.cleanup(step);
        }
        let jump = match (core.exprs[call], core.functions[callee].method) {
            (Expr::Dispatch(..), Some(method)) => {
                self.emit([Lw(T1, 1, Sp), Lookup(T1, T1, method.slot as i32)]);
                Jr(T1)
            }
            _ => B(self.functions[callee]),
        };
        let new_size = args.len() as i32 + 2;
        self.replace_frame(frame, new_size);
        self.emit([jump]);
        self.mark(Item::TailCalled(new_size));

        // The code that follows is reached by another path, on which the frame is still whole.
        self.depth = depth;
        self.set_alive(alive);
    }

    /// Moves the words that were pushed up to the saved `$fp`, which both frames begin with.
    fn replace_frame(&mut self, frame: FrameId, new_size: i32) {
        self.emit([Lw(Ra, self.depth - 1, Sp)]);
        self.set_alive(self.saved_frame_pointer(frame));
        let distance = self.depth + self.framed.layout.frames[frame].size - new_size;
        // The old and the new place may overlap, so the highest word moves first.
        for word in (0..new_size - 1).rev() {
            self.emit([Lw(A0, word, Sp), Sw(A0, word + distance, Sp)]);
        }
        self.emit([Addi(Sp, Sp, distance)]);
    }

    /// The oldest slot of a function's frame, and the only one that outlives a tail call.
    fn saved_frame_pointer(&self, frame: FrameId) -> Option<SlotId> {
        let newest = self.framed.placement.first_alive[frame];
        std::iter::successors(Some(newest), |&slot| self.framed.layout.slots[slot].previous).last()
    }
}
