//! Why a run stops early.
//!
//! An instruction fails with a `TrapKind`. A `Trap` adds the place, the calls and a hint, and a
//! `RunError` is a trap or a failure of the host.

pub(crate) mod run_error;
pub(crate) mod trap;
pub(crate) mod trap_kind;
