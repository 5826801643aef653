//! Who calls whom.

use la_arena::ArenaMap;
use rustc_hash::{FxHashMap, FxHashSet};
use slpc_ir::ast::{Expr, FunId};
use slpc_ir::resolved::Resolved;
use slpc_ir::rules::Subtyping;
use slpc_ir::typed::Typed;

/// For each function, the functions whose bodies call it by name.
pub(super) fn callers(program: &Resolved) -> ArenaMap<FunId, Vec<FunId>> {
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

/// Whether calls lead from the program to a `print`.
pub(super) fn may_print(program: &Typed) -> bool {
    // A call may run any method in the same slot; unless subtypes go by shape, of the same name.
    let slot_of = |method: FunId| {
        let is_nominal = program.rules.subtyping == Subtyping::Nominal;
        let name = is_nominal.then_some(program.functions[method].name.symbol);
        Some((program.hierarchy().methods.get(method)?.position, name))
    };
    let mut by_slot = FxHashMap::<_, Vec<FunId>>::default();
    for (method, _) in program.hierarchy().methods.iter() {
        by_slot.entry(slot_of(method)).or_default().push(method);
    }
    let (mut waiting, mut reached, mut prints) = (vec![program.body], FxHashSet::default(), false);
    while let Some(body) = waiting.pop().filter(|_| !prints) {
        program.walk_body(body, &mut |expr| {
            let named = match program.exprs[expr] {
                Expr::Call(name, _) => program.function(name),
                Expr::MethodCall(_, name, _) => program.typing.methods[name],
                other => return prints |= matches!(other, Expr::Print(_)),
            };
            let callees = match slot_of(named) {
                slot @ Some(_) => by_slot.remove(&slot).unwrap_or_default(),
                None if reached.insert(named) => vec![named],
                None => return,
            };
            waiting.extend(callees.into_iter().map(|callee| program.functions[callee].body));
        });
    }
    prints
}
