//! Gives an access link to each function that needs one: to reach an outer frame, to let an inner
//! function through to one, or to pass a link to a function that it calls.

use super::survey::Survey;
use crate::contract::POINTER;
use crate::ir::placed::{Home, Placed, RoutineId};

pub(super) fn provide(placed: &mut Placed, survey: &mut Survey) {
    // Each need is a routine, and the outer one whose frame it must reach.
    let mut needs: Vec<(RoutineId, RoutineId)> = Vec::new();
    for &(user, var) in &survey.outer_uses {
        let owner = placed.vars[var].owner;
        let routine = &mut placed.routines[owner];
        match placed.vars[var].home {
            Home::Frame(_) => needs.push((user, owner)),
            Home::Array(_) if routine.function.is_some() => {
                if routine.frame.arrays.is_none() {
                    routine.frame.arrays = Some(routine.frame.take(POINTER));
                }
                needs.push((user, owner));
            }
            _ => {}
        }
    }
    // Every routine on the way out from the user to the owner takes a link, and so its callers
    // must reach its parent's frame in turn.
    while let Some((user, owner)) = needs.pop() {
        let mut step = user;
        while step != owner
            && let routine = &mut placed.routines[step]
            && let (Some(function), Some(parent)) = (routine.function, routine.parent)
        {
            if step != user && routine.frame.link.is_none() {
                routine.frame.link = Some(routine.frame.take(POINTER));
            }
            if !std::mem::replace(&mut routine.takes_link, true) {
                let callers = survey.callers.get(function).into_iter().flatten();
                needs.extend(callers.map(|&caller| (caller, parent)));
                let function = &placed.core.functions[function];
                if function.method.is_some() {
                    survey.refuse(function.span, "a method uses the variables of a function");
                }
            }
            step = parent;
        }
    }
}
