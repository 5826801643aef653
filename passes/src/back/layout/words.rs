//! The frames of the WTM and the SVM. Everything takes a word, and a variable is pushed where it is
//! declared.
//!
//! ```text
//!  +n+1   caller's $fp        functions only
//!  +n…+1  arguments           functions only
//!   0     access link
//!  -1     return address
//!  -2…    variables
//! ```

use slpc_ir::core::{Core, ExprId, VarId};
use slpc_ir::frame::{Content, FrameKind, Variable};

use super::planner::{Convention, Filler, Room, Shape};

pub(super) struct Words;

impl Convention for Words {
    fn shape(_: &Core, kind: FrameKind, params: &[VarId], _: ExprId, depth: i32) -> Shape {
        let (count, mut slots) = (params.len() as i32, Vec::with_capacity(params.len() + 3));
        // A function's access link was pushed by its caller; a block pushes its own.
        let base = if let FrameKind::Function(_) = kind {
            slots.push((count + 1, Filler::Bookkeeping(Content::CallerFrame)));
            slots.extend(
                (1..count + 1)
                    .zip(params)
                    .rev()
                    .map(|(offset, &param)| (offset, Filler::Param(param))),
            );
            0
        } else {
            -depth - 1
        };
        slots.extend(
            [(0, Content::AccessLink), (-1, Content::ReturnAddress)]
                .map(|(at, it)| (at, Filler::Bookkeeping(it))),
        );
        Shape { base, size: count + 2, slots, room: Room { next: -2, depth: 1 - base } }
    }

    fn take(room: &mut Room, _: Variable) -> i32 {
        *room = Room { next: room.next - 1, depth: room.depth + 1 };
        room.next + 1
    }
}
