//! What a walk of the program finds out: how each variable is used, and who calls whom.
//!
//! The nodes of each routine are numbered in the order in which they are written.

use slpc_ir::core::{FunId, VarId};
use slpc_ir::la_arena::ArenaMap;
use slpc_ir::{Diagnostic, Span};

use crate::ir::placed::{Escape, Home, RoutineId};
use crate::processor::cannot_compile;

#[derive(Default)]
pub(super) struct Survey {
    pub(super) uses: ArenaMap<VarId, Uses>,
    /// Each use of a variable by a routine other than its owner.
    pub(super) outer_uses: Vec<(RoutineId, VarId)>,
    pub(super) callers: ArenaMap<FunId, Vec<RoutineId>>,
    /// The calls in each routine, in order, with the numbers of their nodes.
    pub(super) calls: ArenaMap<RoutineId, Vec<(u32, Call)>>,
    /// The number of the last node in each loop.
    pub(super) loop_ends: Vec<u32>,
    pub(super) refusals: Vec<Diagnostic>,
}

#[derive(Clone, Copy)]
pub(super) enum Call {
    Direct(FunId),
    Dispatch,
}

/// How one variable is used.
pub(super) struct Uses {
    pub(super) owner: RoutineId,
    pub(super) is_param: bool,
    /// Its home, if the way that it is declared settles that.
    pub(super) settled: Option<Home>,
    pub(super) escape: Option<Escape>,
    /// Its value, as long as nothing is known to change it.
    pub(super) constant: Option<i32>,
    /// The number of the node that declares it.
    pub(super) first: u32,
    /// The number of the node that uses it last.
    pub(super) last: u32,
    /// The last loop that uses it and does not declare it, as an index into `loop_ends`.
    pub(super) last_loop: Option<usize>,
    /// A guess at how often it is used.
    pub(super) weight: u32,
}

impl Survey {
    /// The last node at which a variable is alive. One that a loop uses is needed in the next turn
    /// too, so it lives until the loop ends.
    pub(super) fn end_of_life(&self, var: VarId) -> u32 {
        let Uses { last, last_loop, .. } = self.uses[var];
        last_loop.map_or(last, |index| last.max(self.loop_ends[index]))
    }

    /// Notes a part of the program that native code could not run safely.
    pub(super) fn refuse(&mut self, span: Span, reason: &str) {
        self.refusals.push(cannot_compile(reason).at(span, ""));
    }
}
