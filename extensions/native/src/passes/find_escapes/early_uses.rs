//! Finds the variables that an inner function may use before they are declared.
//!
//! ```text
//! f();
//! int x = 5;
//! function void f() { print(x); }
//! ```
//!
//! No language of slpc's allows this, but core does, and leaves the value open. Still the program
//! must not see what the stack happens to hold, or reach for an array that has no room yet.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use slpc_ir::core::VarId;

use super::survey::{Call, Survey};
use crate::ir::placed::{Home, Placed, RoutineId};

pub(super) fn provide_for(placed: &mut Placed, survey: &Survey) {
    // A global starts as 0 and has its room from the start, so it needs nothing.
    let mut uses_by_owner = BTreeMap::<RoutineId, Vec<(RoutineId, VarId)>>::new();
    for &(user, var) in &survey.outer_uses {
        if let Home::Frame(_) | Home::Array(_) = placed.home(var) {
            uses_by_owner.entry(placed.vars[var].owner).or_default().push((user, var));
        }
    }
    for (owner, mut uses) in uses_by_owner {
        let first_calls = first_calls(placed, survey, owner);
        uses.retain(|(user, var)| {
            first_calls.get(user).is_some_and(|&call| call <= survey.uses[*var].first)
        });
        let mut early: Vec<VarId> = uses.into_iter().map(|(_, var)| var).collect();
        early.sort_unstable();
        early.dedup();
        for var in early {
            match placed.home(var) {
                Home::Array(depth) => placed.map.early_arrays = placed.map.early_arrays.max(depth),
                _ => placed.routines[owner].used_early.push(var),
            }
        }
    }
}

/// For each routine inside `owner`, the first node of `owner` whose call may lead to it.
fn first_calls(placed: &Placed, survey: &Survey, owner: RoutineId) -> FxHashMap<RoutineId, u32> {
    let calls_in = |routine| survey.calls.get(routine).into_iter().flatten();
    let level = placed.routines[owner].level;
    // A method sees no variables but the program's, so a dispatch matters only to the program.
    let mut unreached_methods = Vec::new();
    if level == 0 {
        unreached_methods.extend(placed.core.records.values().flat_map(|it| &it.methods));
    }
    let mut first_calls = FxHashMap::default();
    for &(node, call) in calls_in(owner) {
        let mut waiting = vec![call];
        while let Some(call) = waiting.pop() {
            let Call::Direct(function) = call else {
                waiting.extend(unreached_methods.drain(..).map(Call::Direct));
                continue;
            };
            // A callee that is not inside the owner can only lead to another call of the owner.
            let callee = placed.routine_of[function];
            if placed.routines[callee].level > level && !first_calls.contains_key(&callee) {
                first_calls.insert(callee, node);
                waiting.extend(calls_in(callee).map(|&(_, call)| call));
            }
        }
    }
    first_calls
}
