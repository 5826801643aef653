//! The machines that run slpc's code. They know resolved code, never source trees.
//!
//! [`run()`] takes a program to its end. For slpc's own tools, `Machine` takes it forward and
//! back one instruction at a time, and shows its state.
//!
//! | Folder | Holds |
//! |---|---|
//! | `machines` | what each instruction means |
//! | `memory` | the data memory and the managed heap |
//! | `running` | running to the end, stepping and tracing |
//! | `calls` | which calls are active |
//! | `inspect` | a stopped machine as frames, variables and objects |
//! | `lines` | where the lines of the source begin in the code |
//! | `sanitize` | checking code for the LCMC machine against the course's conventions |
//! | `errors` | why a run stops early |

mod calls;
mod errors;
mod inspect;
#[doc(hidden)]
pub mod lines;
mod machines;
mod memory;
mod running;
mod sanitize;

pub use calls::backtrace::ActiveCall;
pub use errors::run_error::RunError;
pub use errors::trap::Trap;
pub use errors::trap_kind::TrapKind;
pub use memory::MAX_MEMORY_BYTES;
pub use memory::heap::{FreeLists, SharedHeap};
pub use running::config::Config;
pub use running::to_the_end::run;
// For the debugger, the figures and the walk page.
#[doc(hidden)]
pub use {
    inspect::view::{Call, Cell, Extent, InlinedCall, Object, Role, Snapshot, StackFrame, Value},
    machines::processor::Register,
    memory::MemoryWrite,
    running::last_step::HeapFollower,
    running::status::Status,
    running::stepwise::Machine,
};
