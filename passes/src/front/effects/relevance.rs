//! Which objects a function's effect must mention. Only one that is deleted can make an error.
//!
//! A large program whose functions each reach many variables has effects that are quadratic in
//! size. Without the objects that cannot matter, most are small.

use la_arena::ArenaMap;
use rustc_hash::FxHashMap;
use slpc_ir::ast::FunId;
use slpc_ir::checked::{Action, ActionId, Behaviours, Object, Site};
use slpc_ir::limits::ACTIONS_PRINTED;
use slpc_ir::resolved::{Binding, Resolved};
use slpc_ir::rules::Branches;
use slpc_ir::{Nodes, Span};

use super::effect::{Effect, Sites};
use crate::front::work::Sets;

pub(super) struct Relevance {
    /// What may be deleted before some call, and the `var` parameters, which may stand for that.
    objects: Sites,
    /// The functions of which more is asked.
    details: ArenaMap<FunId, Detail>,
}

#[derive(Clone, Copy)]
enum Detail {
    /// The dump lists the first variables that a recursive call uses.
    FirstVariables,
    /// Under `branches=same-actions`, all the variables that a branch uses are compared.
    Everything,
}

impl Relevance {
    pub(super) fn of(program: &Resolved, behaviours: &Behaviours) -> Relevance {
        let mut objects = deletable(behaviours);
        let variables = program.vars.iter().map(|(var, _)| Object::new(Binding::Var(var), program));
        variables.filter(|it| it.is_var_param()).for_each(|param| add(&mut objects, param));

        let (mut recursive, mut in_branches) = (Vec::new(), Vec::new());
        let mut callees = ArenaMap::<FunId, Vec<FunId>>::new();
        let bodies = behaviours.bodies.iter().map(|(function, &body)| (Some(function), body));
        for (caller, body) in bodies.chain([(None, behaviours.program)]) {
            for &action in &behaviours.actions[body] {
                calls(&behaviours.actions, action, false, &mut |callee, is_in_branch| {
                    caller.inspect(|&caller| callees.entry(caller).or_default().push(callee));
                    // Functions are numbered as they end, so this callee is not finished.
                    recursive.extend(caller.filter(|&caller| caller <= callee).map(|_| callee));
                    if is_in_branch && program.rules.branches == Branches::SameActions {
                        in_branches.push(callee);
                    }
                });
            }
        }
        let mut details = ArenaMap::new();
        for (mut waiting, detail) in
            [(in_branches, Detail::Everything), (recursive, Detail::FirstVariables)]
        {
            while let Some(function) = waiting.pop() {
                if !details.contains_idx(function) {
                    details.insert(function, detail);
                    waiting.extend(callees.get(function).into_iter().flatten());
                }
            }
        }
        Relevance { objects, details }
    }

    /// A function's effect without what cannot matter.
    pub(super) fn trim(&self, function: FunId, effect: Effect, sets: &Sets<Site>) -> Effect {
        let shown = match self.details.get(function) {
            Some(Detail::Everything) => return effect,
            Some(Detail::FirstVariables) => first_variables(&effect.uses),
            None => Sites::default(),
        };
        let mut effect = effect.only(&self.objects, sets);
        effect.uses = sets.union(&shown, &effect.uses);
        effect
    }
}

/// Cleaning takes a scope's own variables, which sort last, so a caller's first are among these.
fn first_variables(uses: &Sites) -> Sites {
    let objects = uses.iter().map(|(key, _)| Object::from_key(key));
    let mut objects = objects.skip_while(|object| object.is_var_param()).enumerate();
    let beyond = objects.find(|(count, object)| *count > ACTIONS_PRINTED || object.is_function());
    beyond.map_or_else(|| uses.clone(), |(_, object)| uses.below(object.key()))
}

/// What is deleted, by its own name or as a `var` argument, while a call may still follow.
fn deletable(behaviours: &Behaviours) -> Sites {
    let actions = &behaviours.actions;
    let mut arguments = FxHashMap::<Object, Vec<Object>>::default();
    let mut last =
        behaviours.bodies.values().filter_map(|&body| actions[body].last().copied()).max();
    for (id, action) in actions.iter() {
        if let Action::Call(_, passed) = action {
            passed.iter().for_each(|&(param, it)| arguments.entry(param).or_default().push(it));
            last = last.max(Some(id));
        }
    }
    // Past the last call and the last function, the program only goes straight to its end.
    let before_last = actions.iter().take_while(|&(id, _)| Some(id) <= last);
    let mut waiting: Vec<_> = before_last
        .filter_map(
            |(_, action)| if let Action::Del(object) = *action { Some(object) } else { None },
        )
        .collect();
    let mut objects = Sites::default();
    while let Some(object) = waiting.pop() {
        add(&mut objects, object);
        waiting.extend(arguments.remove(&object).into_iter().flatten());
    }
    objects
}

fn add(objects: &mut Sites, object: Object) {
    objects.insert(object.key(), Site { span: Span::default(), is_delete: false });
}

/// Visits each function that an action calls, and says whether the call is in a branch.
fn calls(
    actions: &Nodes<Action>,
    id: ActionId,
    is_in_branch: bool,
    visit: &mut impl FnMut(FunId, bool),
) {
    match actions[id] {
        Action::Call(callee, _) => visit(callee, is_in_branch),
        Action::Block(body) => {
            actions[body].iter().for_each(|&it| calls(actions, it, is_in_branch, visit))
        }
        Action::Branch(then, otherwise) => {
            [then, otherwise].into_iter().for_each(|it| calls(actions, it, true, visit))
        }
        _ => {}
    }
}
