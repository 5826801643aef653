//! `--target native`: compiles core to this computer's machine code with Cranelift, and runs it in
//! the same process. It uses nothing of slpc that another crate could not.
//!
//! ```
//! use slpc_passes::Pipeline;
//!
//! let pipeline = slpc_native::install(Pipeline::standard())?;
//! assert!(pipeline.target_names().contains(&"native"));
//! # Ok::<(), slpc_passes::UsageError>(())
//! ```
//!
//! | Where | What |
//! |---|---|
//! | `passes` | the five passes that [`install`] lists |
//! | `ir` | their IRs: [`Placed`], [`Ssa`] and [`Executable`] |
//! | `runtime` | loading and running the code, and reporting its errors |
//! | `contract.rs` | what the code and the runtime agree on |

// Where there is no runtime, nothing reads what the passes prepare for it.
#![cfg_attr(not(has_runtime), allow(dead_code))]

mod contract;
mod ir;
mod passes;
mod processor;
#[cfg(has_runtime)]
mod runtime;

use slpc_passes::{BackEnd, Chain, Pipeline, UsageError};

pub use ir::executable::Executable;
pub use ir::placed::Placed;
pub use ir::ssa::Ssa;
pub use passes::{BuildSsa, EmitNative, FindEscapes, ReplaceBranches, SimplifySsa};

/// Adds the target `native` to a pipeline.
pub fn install(pipeline: Pipeline) -> Result<Pipeline, UsageError> {
    let passes = Chain::new()
        .then(FindEscapes)
        .then(BuildSsa)
        .then(SimplifySsa)
        .then(ReplaceBranches)
        .then(EmitNative);
    let back_end = BackEnd::new("native", passes).optimised();
    #[cfg(has_runtime)]
    let back_end = back_end.runs(runtime::run);
    #[cfg(not(has_runtime))]
    let back_end = back_end.runs(|_, _| Ok(Some(processor::unsupported_computer())));
    pipeline.add_back_end(back_end)?.add_page(processor::NO_NATIVE_CODE, include_str!("E0609.md"))
}
