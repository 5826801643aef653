//! The state of a machine that is being stepped.

use crate::errors::trap_kind::TrapKind;

/// Whether a [`Machine`](crate::Machine) can go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// It can.
    Running,
    /// It can, but has just passed the SLPVM's `halt`, where a debugger stops.
    Breakpoint,
    /// The program has ended.
    Halted,
    /// The instruction at `pc` made a run-time error.
    Trapped(TrapKind),
}

impl Status {
    /// Whether there is no next step.
    pub fn is_over(self) -> bool {
        matches!(self, Status::Halted | Status::Trapped(_))
    }
}
