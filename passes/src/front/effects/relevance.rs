//! Keeps effects small in a large program. This is only for speed: skip it on a first reading.
//!
//! If each of many functions can reach many variables, their effects together have quadratic size.
//! But using an object can be an error only if it is deleted somewhere. So most objects can be
//! left out of the functions' effects without changing which programs are accepted.

use la_arena::ArenaMap;
use rustc_hash::FxHashMap;
use slpc_ir::Nodes;
use slpc_ir::ast::FunId;
use slpc_ir::checked::{Action, ActionId, Behaviours, Object};
use slpc_ir::limits::ACTIONS_PRINTED;
use slpc_ir::resolved::{Binding, Resolved};
use slpc_ir::rules::Branches;

use super::effect::{Effect, Objects, Sets, add_without_place};
use crate::front::call_graph::CallGraph;

/// Which objects each function's effect must keep.
pub(super) struct Relevance {
    /// Every effect keeps these: the objects that may be deleted before some call, and the `var`
    /// parameters, because their arguments may be such objects.
    objects: Objects,
    /// The functions whose effects must keep more.
    extras: ArenaMap<FunId, Extra>,
}

#[derive(Clone, Copy)]
enum Extra {
    /// The dump prints a recursive call from its function's effect. So that function and its
    /// callees keep as many variables as the dump can print.
    PrintedVariables,
    /// Under `branches=same-actions`, the uses in the two branches of an `if` are compared. So a
    /// function that is called in a branch keeps its whole effect, and so do its callees.
    Everything,
}

impl Relevance {
    pub(super) fn of(program: &Resolved, behaviours: &Behaviours) -> Relevance {
        let mut objects = deleted_before_a_call(behaviours);
        for (var, _) in program.vars.iter() {
            let object = Object::new(Binding::Var(var), program);
            if object.is_var_param() {
                add_without_place(&mut objects, object);
            }
        }

        let callees = CallGraph::to_callees(program);
        let mut extras = ArenaMap::new();
        // `Everything` is given out first, because a function keeps the first label that it gets.
        if program.rules.branches == Branches::SameActions {
            for function in called_in_branches(behaviours) {
                callees.label_reachable(function, Extra::Everything, &mut extras);
            }
        }
        for (caller, _) in program.functions.iter() {
            for &callee in callees.neighbours(caller) {
                // A function gets its id when its body ends. So this callee is the caller itself,
                // or a function around it, and the call is recursive.
                if callee >= caller {
                    callees.label_reachable(callee, Extra::PrintedVariables, &mut extras);
                }
            }
        }
        Relevance { objects, extras }
    }

    /// A function's effect without the objects that it need not keep.
    pub(super) fn trim(&self, function: FunId, effect: Effect, sets: &Sets) -> Effect {
        let printed = match self.extras.get(function) {
            Some(Extra::Everything) => return effect,
            Some(Extra::PrintedVariables) => printed_variables(&effect.uses),
            None => Objects::default(),
        };
        let mut effect = effect.restricted_to(&self.objects, sets);
        effect.uses = sets.union(&printed, &effect.uses);
        effect
    }
}

/// The start of a set of uses: its `var` parameters, and one more variable than the dump prints.
///
/// These are enough for the callers' dumps too. Variables are ordered by declaration, and what a
/// caller removes from the set is its own locals, which are declared after the outer variables.
fn printed_variables(uses: &Objects) -> Objects {
    let objects = uses.iter().map(|(key, _)| Object::from_key(key));
    for (count, object) in objects.skip_while(|object| object.is_var_param()).enumerate() {
        if count > ACTIONS_PRINTED || object.is_function() {
            return uses.below(object.key());
        }
    }
    uses.clone()
}

/// The objects that may be deleted while some call is still to come, either by their own name or
/// through a `var` parameter.
fn deleted_before_a_call(behaviours: &Behaviours) -> Objects {
    let actions = &behaviours.actions;
    // Actions are numbered in the order of the text. After the last call and the end of the last
    // function, the program runs straight to its end, so no function sees what it deletes there.
    let function_ends = behaviours.bodies.values().filter_map(|&body| actions[body].last());
    let mut last_relevant = function_ends.max().copied();
    let mut arguments_of = FxHashMap::<Object, Vec<Object>>::default();
    for (id, action) in actions.iter() {
        if let Action::Call(_, arguments) = action {
            last_relevant = last_relevant.max(Some(id));
            for &(param, argument) in arguments {
                arguments_of.entry(param).or_default().push(argument);
            }
        }
    }

    let mut worklist = Vec::new();
    for (id, action) in actions.iter() {
        if let Action::Del(object) = *action
            && Some(id) <= last_relevant
        {
            worklist.push(object);
        }
    }
    // Deleting a `var` parameter deletes every argument that is passed for it.
    let mut deleted = Objects::default();
    while let Some(object) = worklist.pop() {
        add_without_place(&mut deleted, object);
        worklist.extend(arguments_of.remove(&object).unwrap_or_default());
    }
    deleted
}

/// The functions that are called inside a branch of an `if`.
fn called_in_branches(behaviours: &Behaviours) -> Vec<FunId> {
    fn search(actions: &Nodes<Action>, id: ActionId, is_in_branch: bool, found: &mut Vec<FunId>) {
        match actions[id] {
            Action::Call(callee, _) if is_in_branch => found.push(callee),
            Action::Block(body) => {
                for &action in &actions[body] {
                    search(actions, action, is_in_branch, found);
                }
            }
            Action::Branch(then, otherwise) => {
                search(actions, then, true, found);
                search(actions, otherwise, true, found);
            }
            _ => {}
        }
    }

    let mut found = Vec::new();
    for &body in behaviours.bodies.values().chain([&behaviours.program]) {
        for &action in &behaviours.actions[body] {
            search(&behaviours.actions, action, false, &mut found);
        }
    }
    found
}
