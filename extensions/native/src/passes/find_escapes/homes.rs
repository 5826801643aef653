//! Gives each variable its home, from how it is used.

use std::cmp::Reverse;

use slpc_ir::core::{Core, VarId};
use slpc_ir::frame::Storage;

use super::survey::Survey;
use crate::contract::{MemoryMap, POINTER, WORD};
use crate::ir::placed::{Escape, Home, Placed, Placement};

/// A variable lives long if there are more nodes than this between its declaration and its last use.
const LONG_LIFE: u32 = 400;
/// How many long-lived variables a routine keeps in registers.
const MOST_LONG_LIVES: usize = 32;
/// How many it may have when addresses count too, and a variable lives until its loop ends.
const MOST_LONG_LIVES_OF_ANY_KIND: usize = 128;

pub(super) fn assign(placed: &mut Placed, survey: &mut Survey) {
    for (owner, routine) in placed.routines.iter_mut() {
        limit_long_lives(&placed.core, &routine.vars, survey);
        for &var in &routine.vars {
            let uses = &survey.uses[var];
            let home = match (uses.settled, uses.escape, uses.constant) {
                (Some(home), ..) => home,
                (_, None, _) => Home::Register,
                (_, _, Some(number)) => Home::Constant(number),
                _ if !holds_value(&placed.core, var) => Home::Frame(routine.frame.take(POINTER)),
                // The program runs once, so its variables can have fixed places.
                _ if routine.function.is_none() => {
                    placed.map.globals += 1;
                    Home::Global(MemoryMap::global(placed.map.globals - 1))
                }
                _ => Home::Frame(routine.frame.take(WORD)),
            };
            placed.vars.insert(var, Placement { owner, home, escape: uses.escape });
        }
    }
}

/// Allocating registers takes time for each value and each block that it is alive in. A long body
/// would take quadratic time, unless most of its long-lived variables are kept in memory.
fn limit_long_lives(core: &Core, vars: &[VarId], survey: &mut Survey) {
    let values = vars.iter().copied().filter(|&var| {
        let uses = &survey.uses[var];
        uses.escape.is_none() && holds_value(core, var) && uses.last - uses.first > LONG_LIFE
    });
    keep_the_busiest(values.collect(), survey);

    // The remaining ones are rarely many, but hundreds of `var` parameters or of nested loops are.
    let remaining = vars.iter().copied().filter(|&var| {
        let uses = &survey.uses[var];
        let is_in_register = uses.escape.is_none() && uses.settled.is_none();
        is_in_register && survey.end_of_life(var) - uses.first > LONG_LIFE
    });
    let remaining: Vec<VarId> = remaining.collect();
    if remaining.len() > MOST_LONG_LIVES_OF_ANY_KIND {
        keep_the_busiest(remaining, survey);
    }
}

/// Sends all but the most used of these variables to memory.
fn keep_the_busiest(mut long_lived: Vec<VarId>, survey: &mut Survey) {
    long_lived.sort_by_key(|&var| Reverse(survey.uses[var].weight));
    for &var in long_lived.iter().skip(MOST_LONG_LIVES) {
        survey.uses[var].escape = Some(Escape::LivesLong);
    }
}

fn holds_value(core: &Core, var: VarId) -> bool {
    core.vars[var].variable.storage == Storage::Value
}
