//! `effects`: typed → checked. What does the program do to its variables, and in what order?
//!
//! ```text
//! { int x = 1; delete x; print x; }     →     {DEC(x:1),DEL(x:1),RW(x:1)}, which is an error
//! ```
//!
//! This pass is one of two analyses, depending on the dialect.
//!
//! **Behavioural types**, where a program can `delete`. Each declaration of a variable or function
//! makes an *object*, and no object may be used after its deletion. Read the files in this order:
//!
//! 1. `actions` translates the program into what it does to its objects.
//! 2. `effect` summarises a list of actions, and combines such summaries.
//! 3. `consistency` checks one body, and `errors` has its messages.
//! 4. `fixed_point` finds the effects of recursive functions, and `relevance` speeds that up.
//!
//! **Initialisation**, where a variable can be declared without a value. `initialisation` checks
//! that each has one before it is read, and `global_reads` follows that through calls.

mod actions;
mod consistency;
mod effect;
mod errors;
mod fixed_point;
mod global_reads;
mod initialisation;
mod relevance;

use slpc_ir::checked::{Checked, Effects as Findings};
use slpc_ir::rules::Delete;
use slpc_ir::typed::Typed;

use crate::pipeline::pass::{Context, Pass};

/// Checks behavioural types, or the initialisation of variables.
#[derive(Clone, Copy, Debug)]
pub struct Effects;

impl Pass for Effects {
    type Input = Typed;
    type Output = Checked;
    const NAME: &str = "effects";
    const SUMMARY: &str = "nothing is used after its deletion, or before it has a value";
    const DETAILS: &str = "Types say what a variable holds; effects say what happens to it, and in \
        what order. In Simple each block and function gets a list of its declarations, uses and \
        deletions, which must be consistent. In SimpLanPlus each symbol goes from declared to \
        initialised to used.";

    fn run(&self, typed: Typed, cx: &mut Context<'_>) -> Checked {
        let effects = if typed.rules.delete == Delete::On {
            let mut behaviours = actions::of_program(&typed);
            fixed_point::solve(&typed, &mut behaviours, cx);
            Findings::Behaviours(behaviours)
        } else if typed.rules.tracks_initialisation {
            Findings::States(initialisation::check(&typed, cx))
        } else {
            Findings::None
        };
        Checked { typed, effects }
    }
}
