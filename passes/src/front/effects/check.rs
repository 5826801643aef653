//! Finds the effect of one body, given those of the functions that it calls, and checks it.

use la_arena::ArenaMap;
use slpc_ir::ast::FunId;
use slpc_ir::checked::{Action, ActionId, Object, Site};
use slpc_ir::resolved::{Binding, Resolved};
use slpc_ir::rules::Branches;
use slpc_ir::{Diagnostic, List, Nodes, Span};

use super::effect::{Conflict, Effect, Sites};
use super::explain::Explainer;
use crate::front::work::Sets;

pub(super) struct Check<'a> {
    program: &'a Resolved,
    actions: &'a Nodes<Action>,
    functions: &'a ArenaMap<FunId, Effect>,
    sets: &'a Sets<Site>,
    explainer: Explainer<'a>,
}

impl<'a> Check<'a> {
    /// It explains at most `room` errors.
    pub(super) fn new(
        program: &'a Resolved,
        actions: &'a Nodes<Action>,
        functions: &'a ArenaMap<FunId, Effect>,
        sets: &'a Sets<Site>,
        room: usize,
    ) -> Self {
        Check { program, actions, functions, sets, explainer: Explainer::new(program, room) }
    }

    pub(super) fn errors(self) -> Vec<Diagnostic> {
        self.explainer.errors
    }

    /// The effect of a scope as it is seen from outside. `params` are the scope's own too.
    pub(super) fn scope(
        &mut self,
        body: List<Action>,
        params: impl Iterator<Item = Object>,
    ) -> Effect {
        let (mut effect, mut own) = (Effect::nothing(), Sites::default());
        let mut declare = |object: Object| {
            own.insert(object.key(), Site { span: Span::default(), is_delete: false })
        };
        params.for_each(&mut declare);
        for &id in self.actions[body].iter().take_while(|_| self.sets.work.spend(1)) {
            match self.actions[id] {
                Action::Dec(object) => declare(object),
                Action::Red(object, replaced) => {
                    declare(object);
                    if effect.returns && !effect.gone.contains(replaced.key()) {
                        self.explainer.redeclared_alive(object, replaced);
                    }
                }
                _ => {
                    let next = self.action(id);
                    self.check_sequence(&effect, &next, self.actions.span(id));
                    effect.then(&next, self.sets);
                }
            }
        }
        effect.without(&own, self.sets)
    }

    /// The action at `span`, whose effect is `next`, must touch nothing that is gone `before` it.
    fn check_sequence(&mut self, before: &Effect, next: &Effect, span: Span) {
        if before.gone.is_empty() {
            return;
        }
        for (key, &touched) in before.clashes(next, self.sets).iter().take(self.explainer.room()) {
            if let Some(&deleted) = before.gone.get(key) {
                let conflict = Conflict { object: Object::from_key(key), deleted, touched };
                self.explainer.conflict(&conflict, span);
            }
        }
    }

    fn action(&mut self, id: ActionId) -> Effect {
        let span = self.actions.span(id);
        match self.actions[id] {
            Action::Dec(_) | Action::Red(..) => Effect::nothing(),
            Action::Rw(object) => Effect::using(object, span),
            Action::Del(object) => Effect::deleting(object, span),
            Action::Block(body) => self.scope(body, std::iter::empty()),
            Action::Branch(then, otherwise) => self.branches(then, otherwise),
            Action::Call(callee, ref arguments) => {
                let (body, conflicts) = self.functions[callee].substituted(arguments, self.sets);
                conflicts.iter().for_each(|conflict| self.explainer.alias(conflict, span));
                self.explainer.note_call(span, &body);
                let mut effect =
                    Effect::using(Object::new(Binding::Function(callee), self.program), span);
                effect.then(&body, self.sets);
                effect
            }
        }
    }

    fn branches(&mut self, then: ActionId, otherwise: ActionId) -> Effect {
        let (first, second) = (
            (self.action(then), self.actions.span(then)),
            (self.action(otherwise), self.actions.span(otherwise)),
        );
        // A branch that never returns need not match the other.
        if first.0.returns && second.0.returns {
            for ((one, span), (other, other_span)) in [(&first, &second), (&second, &first)] {
                if let Some((object, site)) = self.first_unmatched(one, other) {
                    self.explainer.branches_differ(object, site, *span, *other_span);
                }
            }
        }
        first.0.or(&second.0, self.sets)
    }

    /// The first thing that `one` branch does, and that the `other` should do too but does not.
    fn first_unmatched(&self, one: &Effect, other: &Effect) -> Option<(Object, Site)> {
        let first = |mine, theirs| {
            let unmatched = self.sets.difference(mine, theirs);
            unmatched.iter().next().map(|(key, &site)| (Object::from_key(key), site))
        };
        let compares_uses = self.program.rules.branches == Branches::SameActions;
        let used = compares_uses.then(|| first(&one.uses, &other.uses)).flatten();
        let used = used.filter(|(object, _)| !object.is_function());
        first(&one.gone, &other.gone).into_iter().chain(used).min_by_key(|(object, _)| object.key())
    }
}
