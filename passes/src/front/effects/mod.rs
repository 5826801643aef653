//! `effects`: typed → checked. What does the program do to its variables, and in what order?
//!
//! ```text
//! { int x = 1; delete x; print x; }     →     {DEC(x:1),DEL(x:1),RW(x:1)}, which is an error
//! ```
//!
//! Where objects can be deleted this is the analysis of behavioural types: `actions` reduces the
//! program to them, `effect` says how they compose, `check` applies that to one body, and
//! `fixed_point` to recursive ones; `relevance` keeps effects small in a large program. Where a
//! variable can lack a value, it is `initialisation`, with the globals that a call `needs`.

mod actions;
mod check;
mod effect;
mod explain;
mod fixed_point;
mod initialisation;
mod needs;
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
