//! The frames of the WTM and the SVM. Every value takes a word, and a variable is pushed where it is
//! declared: inside an operand, on top of the values that wait there.
//!
//! ```text
//!  +n+1   caller's $fp        functions only
//!  +n…+1  arguments           functions only
//!   0     access link
//!  -1     return address
//!  -2…    variables
//! ```

use slpc_ir::core::{Core, ExprId, VarId};
use slpc_ir::frame::{Content, FrameKind};

use super::convention::{Convention, Filler, Room, Shape};

/// More words than any memory has. The stack runs out before it gets this deep, so an array that
/// would pass it is given less room than its length, and no offset overflows.
const DEEPEST: i32 = 1 << 30;

pub(super) struct Words;

impl Convention for Words {
    fn shape(_: &Core, kind: FrameKind, params: &[VarId], _: ExprId, depth: i32) -> Shape {
        let count = params.len() as i32;
        let mut slots = Vec::with_capacity(params.len() + 3);
        // A function's access link was pushed by its caller; a block pushes its own.
        let base = if let FrameKind::Function(_) = kind {
            slots.push((count + 1, Filler::Bookkeeping(Content::CallerFrame)));
            for (index, &param) in params.iter().enumerate().rev() {
                slots.push((index as i32 + 1, Filler::Param(param)));
            }
            0
        } else {
            -depth - 1
        };
        slots.push((0, Filler::Bookkeeping(Content::AccessLink)));
        slots.push((-1, Filler::Bookkeeping(Content::ReturnAddress)));
        Shape { base, size: count + 2, slots, room: Room { next: -2, depth: 1 - base } }
    }

    fn take(room: &mut Room, core: &Core, var: VarId) -> i32 {
        let words = core.length(var).map_or(1, |it| (it as i32).min(DEEPEST - room.depth).max(1));
        *room = Room { next: room.next - words, depth: room.depth + words };
        room.next + 1
    }

    fn wait(room: &mut Room) {
        *room = Room { next: room.next - 1, depth: room.depth + 1 };
    }
}
