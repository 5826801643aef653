//! `find-escapes`: core → placed. Decides which variables can live in registers.
//!
//! ```text
//! function void play(int discs)         function play
//!   int moves = 0                         discs   register
//!   function void carry()         →       moves   frame+0    escapes: carry uses it
//!     moves = moves + 1                 function carry
//!                                         moves   frame+0    of play, 1 link away
//! ```
//!
//! The WTM keeps every variable in memory. Here only one that *escapes* is: one that another
//! function uses, or whose address is passed. `walk` finds out how each is used, `homes` places
//! them, and `links` gives access links to just the functions that need them. `early_uses` deals
//! with a variable that is used before its declaration.

mod addresses;
mod early_uses;
mod homes;
mod links;
mod survey;
mod walk;

use slpc_ir::core::Core;
use slpc_ir::limits::with_deep_stack;
use slpc_ir::{Diagnostic, ErrorCode, Representation};
use slpc_passes::{Context, Pass};

use crate::ir::placed::Placed;

/// Gives every variable a register or a place in memory.
#[derive(Clone, Copy, Debug)]
pub struct FindEscapes;

impl Pass for FindEscapes {
    type Input = Core;
    type Output = Placed;
    const NAME: &str = "find-escapes";
    const SUMMARY: &str = "a variable gets a register, unless another function can reach it";
    const DETAILS: &str = "A variable escapes if an inner function uses it or its address is \
        passed. It then needs memory: a fixed place if it is the program's, and else a slot in a \
        frame, which inner functions reach along access links. All others can stay in registers.";

    fn run(&self, core: Core, cx: &mut Context<'_>) -> Placed {
        let mut placed = Placed::new(core);
        // Malformed core could make the machine code crash, so it is verified even without
        // `--verify-each`.
        if let Err(fault) = placed.core.verify() {
            let error = format!("a pass has broken the program: {fault}");
            cx.report(
                Diagnostic::new(ErrorCode::BROKEN_PASS, error).note("`--verify-each` names it"),
            );
            return placed;
        }
        let mut survey = with_deep_stack(|| walk::survey(&mut placed));
        homes::assign(&mut placed, &mut survey);
        links::provide(&mut placed, &mut survey);
        early_uses::provide_for(&mut placed, &survey);
        placed.map.has_arrays = placed.routines.values().any(|routine| routine.has_arrays);
        for refusal in survey.refusals {
            cx.report(refusal);
        }
        placed
    }
}
