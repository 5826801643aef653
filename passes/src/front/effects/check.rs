//! Finds the effect of one body, given those of the functions that it calls, and checks it.

use la_arena::ArenaMap;
use slpc_ir::ast::FunId;
use slpc_ir::checked::{Action, ActionId, Object, Site};
use slpc_ir::resolved::{Binding, Resolved};
use slpc_ir::rules::Branches;
use slpc_ir::{Diagnostic, List, Nodes, Span};

use super::effect::{Effect, Sites};
use super::explain::Explainer;

pub(super) struct Check<'a> {
    program: &'a Resolved,
    actions: &'a Nodes<Action>,
    functions: &'a ArenaMap<FunId, Effect>,
    explainer: Explainer<'a>,
}

impl<'a> Check<'a> {
    pub(super) fn new(
        program: &'a Resolved,
        actions: &'a Nodes<Action>,
        functions: &'a ArenaMap<FunId, Effect>,
    ) -> Self {
        Check { program, actions, functions, explainer: Explainer::new(program) }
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
        for &id in &self.actions[body] {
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
                    for conflict in effect.then(&next) {
                        self.explainer.conflict(&conflict, self.actions.span(id));
                    }
                }
            }
        }
        effect.without(&own)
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
                let (body, conflicts) = self.functions[callee].substituted(arguments);
                conflicts.iter().for_each(|conflict| self.explainer.alias(conflict, span));
                self.explainer.note_call(span, &body);
                let mut effect =
                    Effect::using(Object::new(Binding::Function(callee), self.program), span);
                effect.then(&body);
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
                let mut unmatched = one.gone.difference(&other.gone);
                if self.program.rules.branches == Branches::SameActions {
                    unmatched.absorb(&one.uses.difference(&other.uses));
                }
                let mut objects =
                    unmatched.iter().map(|(key, &site)| (Object::from_key(key), site));
                if let Some((object, site)) =
                    objects.find(|(object, site)| site.is_delete || !object.is_function())
                {
                    self.explainer.branches_differ(object, site, *span, *other_span);
                }
            }
        }
        first.0.or(&second.0)
    }
}
