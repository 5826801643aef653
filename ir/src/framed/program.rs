//! The framed program: the core code, and tables that give each of its parts a place in memory.

use std::collections::BTreeMap;

use la_arena::ArenaMap;

use crate::core::{Core, ExprId, FunId, RecordId, VarId};
use crate::frame::{FrameId, Layout, ObjectLayoutId, SlotId};
use crate::{Target, id_of};

/// A core program, the frames and objects that it needs, and what goes where.
#[derive(Clone, Debug)]
pub struct Framed {
    /// The code.
    pub core: Core,
    /// The frames and objects.
    pub layout: Layout,
    /// What goes where.
    pub placement: Placement,
}

/// Leads from the parts of a core program to their places in a [`Layout`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Placement {
    /// The machine that the layout is for.
    pub target: Target,
    /// The slot of each variable.
    pub vars: ArenaMap<VarId, SlotId>,
    /// The frame of each function.
    pub functions: ArenaMap<FunId, FrameId>,
    /// The frame of each block.
    pub blocks: BTreeMap<ExprId, FrameId>,
    /// The layout of each record.
    pub records: ArenaMap<RecordId, ObjectLayoutId>,
    /// For each frame, the last of the slots that exist as soon as it has been built. With
    /// [`Slot::previous`](crate::frame::Slot::previous), that tells the debugger which to show.
    pub first_alive: ArenaMap<FrameId, SlotId>,
    /// For each inlined function, the last of the slots that exist when its body begins.
    pub inlined: ArenaMap<FunId, SlotId>,
    /// Whether a register points at the program's frame throughout.
    pub has_global_pointer: bool,
}

/// Where a variable is, as seen from some frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Address {
    /// How to find its frame.
    pub base: Base,
    /// Its offset in that frame.
    pub offset: i32,
}

/// How to find one frame from another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Base {
    /// Follow this many access links.
    Links(u32),
    /// Take the register that points at the program's frame.
    Global,
}

impl Placement {
    /// Nothing placed yet.
    pub fn new(target: Target) -> Placement {
        Placement {
            target,
            vars: ArenaMap::new(),
            functions: ArenaMap::new(),
            blocks: BTreeMap::new(),
            records: ArenaMap::new(),
            first_alive: ArenaMap::new(),
            inlined: ArenaMap::new(),
            has_global_pointer: false,
        }
    }
}

impl Framed {
    /// The frame of the outermost block.
    pub fn program_frame(&self) -> FrameId {
        id_of(0)
    }

    /// Where a variable is, as seen from a frame of the given level.
    pub fn address(&self, var: VarId, level: u32) -> Address {
        let slot = &self.layout.slots[self.placement.vars[var]];
        Address { base: self.base(slot.frame, level), offset: slot.offset }
    }

    /// How to find an enclosing frame from one of the given nesting level. The number of access
    /// links to follow is the difference between the two levels.
    pub fn base(&self, frame: FrameId, level: u32) -> Base {
        match self.layout.frames[frame].level {
            0 if level > 0 && self.placement.has_global_pointer => Base::Global,
            outer => Base::Links(level.saturating_sub(outer)),
        }
    }
}
