//! `direct-globals`: framed → framed. A global variable is reached in one instruction, however
//! deeply the code that uses it is nested.
//!
//! ```text
//! count[3,-2]     →     count[global,-2]
//! ```
//!
//! Without this pass, `count[3,-2]` follows three access links and then adds the offset -2.
//!
//! The globals' addresses depend on the size of the memory, so they cannot be written into the
//! code. Instead `$al` points at the program's frame throughout the run. This pass only sets a
//! flag, and `asm` acts on it.

use slpc_ir::framed::Framed;

use crate::pipeline::pass::{Context, Pass, When};

/// Reaches the program's frame through a register, not through access links.
#[derive(Clone, Copy, Debug)]
pub struct DirectGlobals;

impl Pass for DirectGlobals {
    type Input = Framed;
    type Output = Framed;
    const NAME: &str = "direct-globals";
    const SUMMARY: &str = "globals are reached through a register, not through access links";
    const DETAILS: &str = "There is only one frame of level 0, and every chain of access links ends \
        there. So one register is set aside to point at it. That also gives the access link for \
        any call of a top-level function at no cost.";
    const WHEN: When = When::OptimisingWtm;

    fn run(&self, mut framed: Framed, _: &mut Context<'_>) -> Framed {
        framed.placement.has_global_pointer = true;
        framed
    }
}
