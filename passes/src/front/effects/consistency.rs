//! Computes the effect of one body from its actions, and checks that they are consistent:
//!
//! - nothing is used or deleted after it has been deleted;
//! - a name is declared again in its scope only after it has been deleted;
//! - the two branches of an `if` delete the same objects.
//!
//! The effects of the functions that the body calls are taken as given. `fixed_point` finds those.

use la_arena::ArenaMap;
use slpc_ir::ast::FunId;
use slpc_ir::checked::{Action, ActionId, Object, Site};
use slpc_ir::resolved::{Binding, Resolved};
use slpc_ir::rules::Branches;
use slpc_ir::{Diagnostic, List, Nodes, Span};

use super::effect::{Conflict, Effect, Objects, Sets, add_without_place};
use super::errors::Errors;

pub(super) struct BodyChecker<'a> {
    program: &'a Resolved,
    actions: &'a Nodes<Action>,
    /// What is known so far of each function's effect.
    functions: &'a ArenaMap<FunId, Effect>,
    sets: &'a Sets,
    errors: Errors<'a>,
}

impl<'a> BodyChecker<'a> {
    pub(super) fn new(
        program: &'a Resolved,
        actions: &'a Nodes<Action>,
        functions: &'a ArenaMap<FunId, Effect>,
        sets: &'a Sets,
        errors_wanted: usize,
    ) -> Self {
        BodyChecker {
            program,
            actions,
            functions,
            sets,
            errors: Errors::new(program, errors_wanted),
        }
    }

    pub(super) fn into_errors(self) -> Vec<Diagnostic> {
        self.errors.list
    }

    /// Checks a scope, and gives its effect as it is seen from outside. `locals` holds what the
    /// scope has before its first action: a function's value parameters.
    pub(super) fn scope(&mut self, body: List<Action>, mut locals: Objects) -> Effect {
        let mut effect = Effect::nothing();
        for &id in &self.actions[body] {
            if !self.sets.budget.spend(1) {
                break;
            }
            match self.actions[id] {
                Action::Dec(object) => add_without_place(&mut locals, object),
                Action::Red(object, replaced) => {
                    add_without_place(&mut locals, object);
                    if effect.returns && !effect.dead_at_end.contains(replaced.key()) {
                        self.errors.redeclared_alive(object, replaced);
                    }
                }
                _ => {
                    let next = self.action(id);
                    self.check_sequence(&effect, &next, self.actions.span(id));
                    effect.append(&next, self.sets);
                }
            }
        }
        effect.without(&locals, self.sets)
    }

    /// Reports what the action at `span`, whose effect is `next`, accesses although the code
    /// `before` it has deleted it.
    fn check_sequence(&mut self, before: &Effect, next: &Effect, span: Span) {
        if before.dead_at_end.is_empty() {
            return;
        }
        let accessed_dead = before.dead_objects_accessed_by(next, self.sets);
        for (key, &accessed) in accessed_dead.iter().take(self.errors.still_wanted()) {
            if let Some(&deleted) = before.dead_at_end.get(key) {
                let conflict = Conflict { object: Object::from_key(key), deleted, accessed };
                self.errors.accessed_after_deletion(&conflict, span);
            }
        }
    }

    fn action(&mut self, id: ActionId) -> Effect {
        let span = self.actions.span(id);
        match self.actions[id] {
            Action::Dec(_) | Action::Red(..) => Effect::nothing(),
            Action::Rw(object) => Effect::using(object, span),
            Action::Del(object) => Effect::deleting(object, span),
            Action::Block(body) => self.scope(body, Objects::default()),
            Action::Branch(then, otherwise) => self.branches(then, otherwise),
            Action::Call(callee, ref arguments) => self.call(callee, arguments, span),
        }
    }

    fn call(&mut self, callee: FunId, arguments: &[(Object, Object)], span: Span) -> Effect {
        let (body, conflicts) = self.functions[callee].at_call(arguments, self.sets);
        for conflict in &conflicts {
            self.errors.aliased(conflict, span);
        }
        self.errors.remember_call(span, &body);
        // A function can be deleted too, so calling one counts as using it.
        let mut effect = Effect::using(Object::new(Binding::Function(callee), self.program), span);
        effect.append(&body, self.sets);
        effect
    }

    fn branches(&mut self, then: ActionId, otherwise: ActionId) -> Effect {
        let then_effect = self.action(then);
        let else_effect = self.action(otherwise);
        // A branch that never returns need not match the other.
        if then_effect.returns && else_effect.returns {
            let then_span = self.actions.span(then);
            let else_span = self.actions.span(otherwise);
            if let Some((object, site)) = self.first_unmatched(&then_effect, &else_effect) {
                self.errors.branches_differ(object, site, then_span, else_span);
            }
            if let Some((object, site)) = self.first_unmatched(&else_effect, &then_effect) {
                self.errors.branches_differ(object, site, else_span, then_span);
            }
        }
        then_effect.join(&else_effect, self.sets)
    }

    /// The first object that `one` branch deletes and the `other` does not. Under
    /// `branches=same-actions`, a variable that only `one` uses counts too.
    fn first_unmatched(&self, one: &Effect, other: &Effect) -> Option<(Object, Site)> {
        let first_of_difference = |mine, theirs| {
            let difference = self.sets.difference(mine, theirs);
            difference.iter().next().map(|(key, &site)| (Object::from_key(key), site))
        };
        let mut used = None;
        if self.program.rules.branches == Branches::SameActions {
            // Functions have the highest keys, so if the first is a function, no variable differs.
            used = first_of_difference(&one.uses, &other.uses)
                .filter(|(object, _)| !object.is_function());
        }
        let deleted = first_of_difference(&one.dead_at_end, &other.dead_at_end);
        deleted.into_iter().chain(used).min_by_key(|(object, _)| object.key())
    }
}
