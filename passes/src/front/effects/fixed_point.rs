//! Finds the effect of every function, as a least fixed point.
//!
//! A recursive function's effect depends on itself. So every function starts with the least effect,
//! "never returns", and its body is checked with the effects known so far. Whenever a function's
//! effect grows, its callers go back on the worklist. Effects only grow and there are finitely many
//! objects, so this ends.

use std::collections::BTreeSet;

use la_arena::ArenaMap;
use slpc_ir::ast::FunId;
use slpc_ir::checked::{Behaviours, Object, Summary};
use slpc_ir::resolved::{Binding, Resolved};
use slpc_ir::{Diagnostic, id_of};

use super::consistency::BodyChecker;
use super::effect::{Effect, Objects, Sets, add_without_place};
use super::relevance::Relevance;
use crate::front::budget::Budget;
use crate::front::call_graph::CallGraph;
use crate::pipeline::pass::Context;

/// The budget of the first attempt, whose effects mention every object.
const STEPS_FOR_FULL_EFFECTS: usize = 500_000;

/// Reports the program's errors, and fills in `behaviours.summaries`.
pub(super) fn solve(program: &Resolved, behaviours: &mut Behaviours, cx: &mut Context<'_>) {
    let mut solver = Solver::new(program, behaviours, Budget::of(STEPS_FOR_FULL_EFFECTS));
    let mut errors = solver.run(None, cx.most_diagnostics);
    if solver.sets.budget.is_exhausted() {
        // The program is large. Start again, and keep only the objects that can cause an error.
        solver = Solver::new(program, behaviours, Budget::for_program(program));
        errors = solver.run(Some(&Relevance::of(program, behaviours)), cx.most_diagnostics);
    }
    if let Some(error) = solver.sets.budget.error("checking what this program deletes") {
        errors = vec![error.help("let each function reach fewer variables and `var` parameters")];
    }
    for error in errors {
        cx.report(error);
    }
    for (function, Effect { uses, deletes, returns, .. }) in solver.effects {
        behaviours.summaries.insert(function, Summary { uses, deletes, returns });
    }
}

struct Solver<'a> {
    program: &'a Resolved,
    behaviours: &'a Behaviours,
    sets: Sets,
    /// What is known so far of each function's effect.
    effects: ArenaMap<FunId, Effect>,
}

impl<'a> Solver<'a> {
    fn new(program: &'a Resolved, behaviours: &'a Behaviours, budget: Budget) -> Self {
        let functions = program.functions.iter();
        let effects = functions.map(|(id, _)| (id, Effect::never_returns())).collect();
        Solver { program, behaviours, sets: Sets::new(budget), effects }
    }

    /// Iterates to the fixed point, and gives the program's errors.
    fn run(&mut self, relevance: Option<&Relevance>, most_errors: usize) -> Vec<Diagnostic> {
        let callers = CallGraph::to_callers(self.program);
        // Only the last check of a function counts, since earlier ones had incomplete effects.
        let mut has_errors = ArenaMap::new();
        let mut worklist = Worklist::of_all_functions(self.program);
        while !self.sets.budget.is_exhausted()
            && let Some(function) = worklist.pop()
        {
            // For now it is enough to know whether there is an error.
            let (mut found, errors) = self.check(Some(function), 1);
            has_errors.insert(function, !errors.is_empty());
            if let Some(relevance) = relevance {
                found = relevance.trim(function, found, &self.sets);
            }
            let known = &mut self.effects[function];
            if !known.includes(&found, &self.sets) {
                *known = std::mem::take(known).join(&found, &self.sets);
                worklist.functions.extend(callers.neighbours(function));
            }
        }

        // With the final effects, collect the errors of the wrong functions and of the program.
        let wrong_functions = has_errors.into_iter().filter(|&(_, has_errors)| has_errors);
        let mut errors = Vec::new();
        for body in wrong_functions.map(|(function, _)| Some(function)).chain([None]) {
            let (_, more) = self.check(body, most_errors.saturating_sub(errors.len()));
            errors.extend(more);
        }
        errors
    }

    /// Checks a function's body, or the program's for `None`. Gives its effect and its errors.
    fn check(&self, function: Option<FunId>, errors_wanted: usize) -> (Effect, Vec<Diagnostic>) {
        let (body, params) = match function {
            Some(id) => (self.behaviours.bodies[id], &self.program.functions[id].params[..]),
            None => (self.behaviours.program, &[][..]),
        };
        // A value parameter is a local. A `var` parameter stays in the effect, for each call to
        // replace by its argument.
        let mut locals = Objects::default();
        for &param in params {
            let param = Object::new(Binding::Var(param), self.program);
            if !param.is_var_param() {
                add_without_place(&mut locals, param);
            }
        }
        let actions = &self.behaviours.actions;
        let mut checker =
            BodyChecker::new(self.program, actions, &self.effects, &self.sets, errors_wanted);
        let effect = checker.scope(body, locals);
        (effect, checker.into_errors())
    }
}

/// The functions that must be checked. They are taken like the floors of a lift: in rising order
/// of their ids, then in falling order, and so on. Any order gives the same fixed point, but this
/// one needs few rounds.
///
/// The parser numbers a function when its body ends, so a callee normally has a lower id than its
/// caller. One sweep upwards is then enough for a program without recursion. The exception is a
/// nested function that calls one around it, and a sweep downwards handles a whole nest of those.
struct Worklist {
    functions: BTreeSet<FunId>,
    /// The function that was taken last.
    position: FunId,
    is_going_up: bool,
}

impl Worklist {
    fn of_all_functions(program: &Resolved) -> Worklist {
        let functions = program.functions.iter().map(|(id, _)| id).collect();
        Worklist { functions, position: id_of(0), is_going_up: true }
    }

    fn pop(&mut self) -> Option<FunId> {
        if self.next_in_direction().is_none() {
            self.is_going_up = !self.is_going_up;
        }
        self.position = self.next_in_direction()?;
        self.functions.take(&self.position)
    }

    fn next_in_direction(&self) -> Option<FunId> {
        if self.is_going_up {
            self.functions.range(self.position..).next().copied()
        } else {
            self.functions.range(..=self.position).next_back().copied()
        }
    }
}
