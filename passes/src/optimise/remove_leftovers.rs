//! `remove-leftovers`: core → core. Inlining leaves new dead code behind.
//!
//! ```text
//! function int one() …
//! print(inline int one() { … })     →     print(inline int one() { … })
//! ```
//!
//! It is `remove-dead-code` once more, under a name of its own so that each can be dumped or
//! skipped.

use slpc_ir::core::Core;

use super::remove_dead_code::RemoveDeadCode;
use crate::pipeline::pass::{Context, Pass, When};

/// Removes the functions and branches that inlining and known constants have made dead.
#[derive(Clone, Copy, Debug)]
pub struct RemoveLeftovers;

impl Pass for RemoveLeftovers {
    type Input = Core;
    type Output = Core;
    const NAME: &str = "remove-leftovers";
    const SUMMARY: &str = "what inlining and known constants have made dead is dropped";
    const DETAILS: &str = "A function whose every call was inlined is no longer called, and a test \
        of a constant argument always goes the same way. So dead code is removed a second time.";
    const WHEN: When = When::OptimisingMore;

    fn run(&self, core: Core, cx: &mut Context<'_>) -> Core {
        RemoveDeadCode.run(core, cx)
    }
}
