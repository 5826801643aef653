//! What the planner asks about a machine's frames.

use slpc_ir::core::{Core, ExprId, VarId};
use slpc_ir::frame::{Content, FrameKind};

/// How a machine's frames are shaped.
pub(super) trait Convention {
    /// The frame for a body, when its function's stack is `depth` deep.
    fn shape(core: &Core, kind: FrameKind, params: &[VarId], body: ExprId, depth: i32) -> Shape;

    /// Takes room for a variable, and gives its offset.
    fn take(room: &mut Room, core: &Core, var: VarId) -> i32;

    /// Notes that a value waits on the stack while the next operand runs.
    fn wait(room: &mut Room);
}

pub(super) struct Shape {
    pub(super) base: i32,
    pub(super) size: i32,
    /// The offsets that are filled before the body runs, in the order in which they are pushed.
    pub(super) slots: Vec<(i32, Filler)>,
    pub(super) room: Room,
}

#[derive(Clone, Copy)]
pub(super) enum Filler {
    Bookkeeping(Content),
    Param(VarId),
}

#[derive(Clone, Copy)]
pub(super) struct Room {
    /// The offset of the next variable.
    pub(super) next: i32,
    /// How deep the function's stack is.
    pub(super) depth: i32,
}
