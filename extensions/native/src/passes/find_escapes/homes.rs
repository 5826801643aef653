//! Gives each variable its home, from how it is used.

use std::cmp::Reverse;

use slpc_ir::core::VarId;
use slpc_ir::frame::Storage;

use super::survey::Survey;
use crate::contract::{MemoryMap, POINTER, WORD};
use crate::ir::placed::{Escape, Home, Placed, Placement};

/// A variable lives long if there are more nodes than this between its declaration and its last use.
const LONG_LIFE: u32 = 400;
/// How many of those a routine keeps in registers. Allocating registers takes time for each value
/// and each block that it is alive in, so without a bound a long body would take quadratic time.
const MOST_LONG_LIVES: usize = 32;

pub(super) fn assign(placed: &mut Placed, survey: &mut Survey) {
    for (owner, routine) in placed.routines.iter_mut() {
        demote_long_lives(&routine.vars, survey, |var| placed.core.vars[var].variable.storage);
        for &var in &routine.vars {
            let uses = &survey.uses[var];
            let holds_value = placed.core.vars[var].variable.storage == Storage::Value;
            let home = match (uses.settled, uses.escape, uses.constant) {
                (Some(home), ..) => home,
                (_, None, _) => Home::Register,
                (_, _, Some(number)) => Home::Constant(number),
                // The program runs once, so its variables can have fixed places.
                _ if routine.function.is_none() => {
                    placed.map.globals += 1;
                    Home::Global(MemoryMap::global(placed.map.globals - 1))
                }
                _ => Home::Frame(routine.frame.take(if holds_value { WORD } else { POINTER })),
            };
            placed.vars.insert(var, Placement { owner, home, escape: uses.escape });
        }
    }
}

fn demote_long_lives(vars: &[VarId], survey: &mut Survey, storage: impl Fn(VarId) -> Storage) {
    let lives_long = |&var: &VarId| {
        let uses = &survey.uses[var];
        uses.escape.is_none()
            && uses.last - uses.first > LONG_LIFE
            && storage(var) == Storage::Value
    };
    let mut long: Vec<VarId> = vars.iter().copied().filter(lives_long).collect();
    long.sort_by_key(|&var| Reverse(survey.uses[var].weight));
    for &var in long.iter().skip(MOST_LONG_LIVES) {
        survey.uses[var].escape = Some(Escape::LivesLong);
    }
}
