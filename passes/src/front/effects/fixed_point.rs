//! Solves recursion: the least effects for which every function's body agrees with its calls.
//!
//! Each function starts as "never returns". Whenever a function's effect grows, its callers are
//! checked again. Effects only grow and objects are finitely many, so this ends.

use std::collections::BTreeSet;

use la_arena::ArenaMap;
use slpc_ir::ast::{Expr, FunId};
use slpc_ir::checked::{Behaviours, Object, Summary};
use slpc_ir::resolved::{Binding, Resolved};

use super::check::Check;
use super::effect::Effect;
use crate::pipeline::pass::Context;

pub(super) fn solve(program: &Resolved, behaviours: &mut Behaviours, cx: &mut Context<'_>) {
    let callers = callers(program);
    let mut effects: ArenaMap<FunId, Effect> =
        program.functions.iter().map(|(id, _)| (id, Effect::default())).collect();
    // A function's errors are those of its last round; earlier rounds saw too little.
    let mut errors = ArenaMap::new();
    // Functions are numbered as they end, so without recursion each comes after its callees.
    let mut waiting: BTreeSet<FunId> = program.functions.iter().map(|(id, _)| id).collect();
    while let Some(function) = waiting.pop_first() {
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
            waiting.extend(callers.get(function).into_iter().flatten());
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

fn callers(program: &Resolved) -> ArenaMap<FunId, Vec<FunId>> {
    let mut callers = ArenaMap::<FunId, Vec<FunId>>::new();
    for (id, function) in program.functions.iter() {
        program.walk_body(function.body, &mut |expr| {
            if let Expr::Call(name, _) = program.exprs[expr] {
                callers.entry(program.function(name)).or_default().push(id);
            }
        });
    }
    callers
}
