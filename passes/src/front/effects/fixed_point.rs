//! Solves recursion: the least effects for which every function's body agrees with its calls.
//!
//! Each function starts as "never returns". Whenever a function's effect grows, its callers are
//! checked again. Effects only grow and objects are finitely many, so this ends.

use std::collections::BTreeSet;

use la_arena::ArenaMap;
use slpc_ir::ast::FunId;
use slpc_ir::checked::{Behaviours, Object, Summary};
use slpc_ir::id_of;
use slpc_ir::resolved::{Binding, Resolved};

use super::check::Check;
use super::effect::Effect;
use crate::front::call_graph::callers;
use crate::pipeline::pass::Context;

pub(super) fn solve(program: &Resolved, behaviours: &mut Behaviours, cx: &mut Context<'_>) {
    let callers = callers(program);
    let mut effects: ArenaMap<FunId, Effect> =
        program.functions.iter().map(|(id, _)| (id, Effect::default())).collect();
    // A function's errors are those of its last round; earlier rounds saw too little.
    let mut errors = ArenaMap::new();
    let mut waiting = Worklist::new(program);
    while let Some(function) = waiting.next() {
        let params = program.functions[function]
            .params
            .iter()
            .map(|&param| Object::new(Binding::Var(param), program));
        let mut check = Check::new(program, &behaviours.actions, &effects);
        let found =
            check.scope(behaviours.bodies[function], params.filter(|param| !param.is_var_param()));
        errors.insert(function, check.errors());
        if !effects[function].covers(&found) {
            effects[function] = std::mem::take(&mut effects[function]).or(&found);
            waiting.functions.extend(callers.get(function).into_iter().flatten());
        }
    }
    let mut check = Check::new(program, &behaviours.actions, &effects);
    check.scope(behaviours.program, std::iter::empty());
    errors
        .into_iter()
        .flat_map(|(_, errors)| errors)
        .chain(check.errors())
        .for_each(|error| cx.report(error));
    behaviours.summaries = effects
        .into_iter()
        .map(|(id, it)| (id, Summary { uses: it.uses, deletes: it.deletes, returns: it.returns }))
        .collect();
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
