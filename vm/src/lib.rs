//! The three machines that run slpc's code. They know resolved code, never source trees.
//!
//! [`run()`] takes a program to its end. A [`Machine`] takes it forward and back one instruction at
//! a time, and shows its state as a [`Snapshot`].
//!
//! | Folder | Holds |
//! |---|---|
//! | `machines` | what each instruction means |
//! | `memory` | the data memory and the managed heap |
//! | `running` | running to the end, stepping and tracing |
//! | `calls` | which calls are active |
//! | `inspect` | a stopped machine as frames, variables and objects |
//! | `errors` | why a run stops early |

mod calls;
mod errors;
mod inspect;
mod machines;
mod memory;
mod running;

pub use calls::backtrace::ActiveCall;
pub use errors::run_error::RunError;
pub use errors::trap::Trap;
pub use errors::trap_kind::TrapKind;
pub use inspect::view::{
    Call, Cell, Extent, InlinedCall, Object, Role, Snapshot, StackFrame, Value,
};
pub use machines::processor::Register;
pub use memory::heap::{FreeLists, SharedHeap};
pub use memory::{MAX_MEMORY_BYTES, MemoryWrite};
pub use running::config::Config;
pub use running::following::HeapFollower;
pub use running::status::Status;
pub use running::stepwise::Machine;
pub use running::to_the_end::run;
