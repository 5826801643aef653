//! Solves recursion: the least effects for which every function's body agrees with its calls.
//!
//! Each function starts as "never returns". Whenever a function's effect grows, its callers are
//! checked again. Effects only grow and objects are finitely many, so this ends.

use std::collections::BTreeSet;

use la_arena::ArenaMap;
use slpc_ir::ast::FunId;
use slpc_ir::checked::{Behaviours, Object, Site, Summary};
use slpc_ir::resolved::{Binding, Resolved};
use slpc_ir::{Diagnostic, id_of};

use super::check::Check;
use super::effect::Effect;
use super::relevance::Relevance;
use crate::front::call_graph::callers;
use crate::front::work::{Sets, Work};
use crate::pipeline::pass::Context;

/// How many steps may go into effects that mention everything, before only what matters is kept.
const STEPS_FOR_FULL_EFFECTS: usize = 500_000;

pub(super) fn solve(program: &Resolved, behaviours: &mut Behaviours, cx: &mut Context<'_>) {
    let mut solver = Solver::new(program, behaviours, Work::of(STEPS_FOR_FULL_EFFECTS));
    let mut errors = solver.run(None, cx.most_diagnostics);
    if solver.sets.work.is_over() {
        solver = Solver::new(program, behaviours, Work::for_program(program));
        errors = solver.run(Some(&Relevance::of(program, behaviours)), cx.most_diagnostics);
    }
    if let Some(error) = solver.sets.work.error("checking what this program deletes") {
        errors = vec![error.help("let each function reach fewer variables and `var` parameters")];
    }
    errors.into_iter().for_each(|error| cx.report(error));
    let summary = |it: Effect| Summary { uses: it.uses, deletes: it.deletes, returns: it.returns };
    behaviours.summaries = solver.effects.into_iter().map(|(id, it)| (id, summary(it))).collect();
}

struct Solver<'a> {
    program: &'a Resolved,
    behaviours: &'a Behaviours,
    sets: Sets<Site>,
    effects: ArenaMap<FunId, Effect>,
}

impl<'a> Solver<'a> {
    fn new(program: &'a Resolved, behaviours: &'a Behaviours, work: Work) -> Self {
        let effects = program.functions.iter().map(|(id, _)| (id, Effect::default())).collect();
        Solver { program, behaviours, sets: Sets::new(work), effects }
    }

    /// Finds every function's effect, and gives the program's errors.
    fn run(&mut self, relevance: Option<&Relevance>, most_errors: usize) -> Vec<Diagnostic> {
        let callers = callers(self.program);
        // A function's errors are those of its last round; earlier rounds saw too little.
        let mut is_wrong = ArenaMap::new();
        let mut waiting = Worklist::new(self.program);
        while let Some(function) = waiting.next().filter(|_| !self.sets.work.is_over()) {
            let (mut found, errors) = self.check(Some(function), 1);
            is_wrong.insert(function, !errors.is_empty());
            if let Some(relevance) = relevance {
                found = relevance.trim(function, found, &self.sets);
            }
            let known = &mut self.effects[function];
            if !known.covers(&found, &self.sets) {
                *known = std::mem::take(known).or(&found, &self.sets);
                waiting.functions.extend(callers.get(function).into_iter().flatten());
            }
        }
        let wrong = is_wrong.into_iter().filter_map(|(id, is_wrong)| is_wrong.then_some(Some(id)));
        let mut errors = Vec::new();
        for body in wrong.chain([None]) {
            errors.extend(self.check(body, most_errors.saturating_sub(errors.len())).1);
        }
        errors
    }

    /// The effect of a function, or for `None` of the program, and about `room` of its errors.
    fn check(&self, function: Option<FunId>, room: usize) -> (Effect, Vec<Diagnostic>) {
        let Solver { program, behaviours, ref sets, ref effects } = *self;
        let body = function.map_or(behaviours.program, |function| behaviours.bodies[function]);
        let params = function.iter().flat_map(|&function| &program.functions[function].params);
        let params = params.map(|&param| Object::new(Binding::Var(param), program));
        let mut check = Check::new(program, &behaviours.actions, effects, sets, room);
        (check.scope(body, params.filter(|param| !param.is_var_param())), check.errors())
    }
}

/// The functions to check, taken in sweeps up and down their numbers.
///
/// Functions are numbered as they end, so the first sweep meets each after its callees, and is all
/// that a program without recursion needs. Only a nested function can call one with a higher number;
/// the way back down carries news to a whole nest of those in one sweep.
struct Worklist {
    functions: BTreeSet<FunId>,
    at: FunId,
    upwards: bool,
}

impl Worklist {
    fn new(program: &Resolved) -> Worklist {
        Worklist {
            functions: program.functions.iter().map(|(id, _)| id).collect(),
            at: id_of(0),
            upwards: true,
        }
    }

    fn next(&mut self) -> Option<FunId> {
        let above = self.functions.range(self.at..).next();
        let below = self.functions.range(..=self.at).next_back();
        let (ahead, behind) = if self.upwards { (above, below) } else { (below, above) };
        self.upwards ^= ahead.is_none();
        self.at = *ahead.or(behind)?;
        self.functions.take(&self.at)
    }
}
