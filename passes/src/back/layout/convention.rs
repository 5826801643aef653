//! What the planner asks about a machine's frames.

use slpc_ir::core::{Core, ExprId, VarId};
use slpc_ir::frame::{Content, FrameKind};

/// The shape of a machine's frames, which textbooks also call activation records.
pub(super) trait Convention {
    /// The frame for a body, when its function's stack is `depth` deep.
    fn shape(core: &Core, kind: FrameKind, params: &[VarId], body: ExprId, depth: i32) -> Shape;

    /// Takes room for a variable, and gives its offset.
    fn take(room: &mut Room, core: &Core, var: VarId) -> i32;

    /// Notes that a value waits on the stack while the next operand runs.
    fn wait(room: &mut Room);
}

/// A frame as it is before its body runs.
pub(super) struct Shape {
    /// See [`Frame::base`](slpc_ir::frame::Frame::base).
    pub(super) base: i32,
    /// See [`Frame::size`](slpc_ir::frame::Frame::size).
    pub(super) size: i32,
    /// The offsets that are filled before the body runs, in the order in which they are pushed.
    pub(super) slots: Vec<(i32, Filler)>,
    pub(super) room: Room,
}

/// What a slot holds when the body starts.
#[derive(Clone, Copy)]
pub(super) enum Filler {
    /// A link or a return address.
    Bookkeeping(Content),
    Param(VarId),
}

/// The part of a frame that is still free.
#[derive(Clone, Copy)]
pub(super) struct Room {
    /// The offset of the next variable.
    pub(super) next: i32,
    /// How deep the function's stack is.
    pub(super) depth: i32,
}
