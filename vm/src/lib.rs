//! The three machines that run slpc's code. They know resolved code, never source trees.
//!
//! [`run()`] takes a program to its end. A [`Machine`] takes it forward and back one instruction at
//! a time, and shows its state as a [`Snapshot`].
//!
//! Each machine's meaning is one `step` function, in `wtm/mod.rs`, `svm.rs` and `slpvm.rs`;
//! everything else is shared.

mod activations;
mod any_processor;
mod code_map;
mod config;
mod heap;
mod inspect;
mod machine;
mod memory;
mod processor;
mod run;
mod run_error;
mod slpvm;
mod status;
mod svm;
mod trace;
mod trap;
mod trap_kind;
mod wtm;

pub use config::{Config, MAX_MEMORY_BYTES};
pub use inspect::view::{Call, Cell, Extent, Object, Role, Snapshot, StackFrame, Value};
pub use machine::Machine;
pub use memory::MemoryWrite;
pub use processor::Register;
pub use run::run;
pub use run_error::RunError;
pub use status::Status;
pub use trap::Trap;
pub use trap_kind::TrapKind;
