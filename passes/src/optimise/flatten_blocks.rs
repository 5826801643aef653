//! `flatten-blocks`: core → core. A block's variables can live in the frame around it.
//!
//! ```text
//! block                       scope
//!   int y[0,-2] = x[1,-2]  →    int y[0,-3] = x[0,-2]       (as `layout` will place them)
//! ```
//!
//! The courses give every block an activation record (a frame) of its own. That would be necessary
//! only if a function could outlive the block that declares it, and in core none can.

use slpc_ir::core::{Core, Expr, Form};

use crate::pipeline::pass::{Context, Pass, When};

/// Merges the frames of blocks into that of their function.
#[derive(Clone, Copy, Debug)]
pub struct FlattenBlocks;

impl Pass for FlattenBlocks {
    type Input = Core;
    type Output = Core;
    const NAME: &str = "flatten-blocks";
    const SUMMARY: &str = "blocks share the frame of their function";
    const DETAILS: &str = "A frame for a block costs six instructions, and puts one more access link \
        between the code and every variable outside. A plain scope keeps its variables in the \
        function's frame, and gives the room back when it ends.";
    const WHEN: When = When::Optimising;
    const REMOVES: &[Form] = &[Form::Block];

    fn run(&self, mut core: Core, _: &mut Context<'_>) -> Core {
        core.rewrite(|core, id| match core.exprs[id] {
            Expr::Block(items) => core.derive(id, Expr::Seq(items)),
            _ => id,
        });
        core.rule_out(Form::Block);
        core
    }
}
