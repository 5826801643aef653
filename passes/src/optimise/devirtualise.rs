//! `devirtualise`: core → core. A method that nothing overrides can be called directly,
//! without looking in the dispatch table.
//!
//! ```text
//! dispatch List.sum(this)     →     List.sum(this)
//! ```

use rustc_hash::FxHashSet;
use slpc_ir::core::{Core, Expr};

use crate::pipeline::pass::{Context, Pass, When};

/// Turns a dispatch with one possible target into a plain call.
#[derive(Clone, Copy, Debug)]
pub struct Devirtualise;

impl Pass for Devirtualise {
    type Input = Core;
    type Output = Core;
    const NAME: &str = "devirtualise";
    const SUMMARY: &str = "a method that is never overridden is called directly";
    const DETAILS: &str = "The whole program is known, so it is known which methods no class \
        overrides. A call of one can go straight to it. That saves the table lookup, and lets later \
        passes see which function runs.";
    const WHEN: When = When::Optimising;

    fn run(&self, mut core: Core, _: &mut Context<'_>) -> Core {
        // A dispatch may name a method that has no definition: `remove-dead-code`, if it has run,
        // drops the methods of a class that has no objects. A direct call needs a definition.
        let defined: FxHashSet<_> = core.defined_functions().into_iter().collect();
        core.rewrite(|core, id| match core.exprs[id] {
            Expr::Dispatch(callee, args)
                if core.functions[callee].method.is_some_and(|method| !method.is_replaceable)
                    && defined.contains(&callee) =>
            {
                core.derive(id, Expr::Call(callee, args))
            }
            _ => id,
        });
        core
    }
}
