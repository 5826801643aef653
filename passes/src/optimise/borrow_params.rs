//! `borrow-params`: core → core. A callee need not count a reference that its caller keeps alive.
//!
//! ```text
//! function int size(object t)          function int size(object t)
//!   …                                    …
//!   on every way out             →
//!     release(t)
//! size(retain(tree))                   size(tree)
//! ```
//!
//! A parameter is borrowed if it is never assigned, and every call passes a place that nothing can
//! overwrite while the call runs.

use rustc_hash::FxHashSet;
use slpc_ir::List;
use slpc_ir::core::{Cleanup, Core, Expr, ExprId, FieldId, FunId, Function, Place, VarId};

use crate::pipeline::pass::{Context, Pass, When};

/// Drops the retain and release around a parameter that is only borrowed.
#[derive(Clone, Copy, Debug)]
pub struct BorrowParams;

impl Pass for BorrowParams {
    type Input = Core;
    type Output = Core;
    const NAME: &str = "borrow-params";
    const SUMMARY: &str = "an argument that the caller keeps alive is not counted";
    const DETAILS: &str = "Passing an object retains it, and the callee releases it again. If every \
        caller passes a variable or field that cannot change during the call, the object is safe \
        anyway, and both can go.";
    const WHEN: When = When::Optimising;

    fn run(&self, mut core: Core, _: &mut Context<'_>) -> Core {
        if core.records.is_empty() || !core.is_counted {
            return core;
        }
        let (functions, writes) = (core.all_functions(), Writes::of(&core));
        let counted = counted_params(&core, &functions, &writes);
        core.rewrite(|core, id| {
            let Some((callee, args)) = call(core.exprs[id]) else {
                return id;
            };
            let (callee, mut positions) = (writes.callee(core, callee), 0..args.len());
            core.map_children(id, &mut |core, arg| match positions.next() {
                Some(at) if !counted.contains(&(callee, at)) => uncounted(core, arg),
                _ => arg,
            })
        });
        for id in functions {
            let (callee, function) = (writes.callee(&core, id), &mut core.functions[id]);
            let params = function.params.iter().enumerate();
            let borrowed: FxHashSet<_> = params
                .filter(|&(at, _)| !counted.contains(&(callee, at)))
                .map(|(_, &it)| it)
                .collect();
            function
                .cleanup
                .retain(|step| !matches!(step, Cleanup::Release(var) if borrowed.contains(var)));
        }
        core
    }
}

/// What a call may run. All the methods that a dispatch might reach must agree, so they count as one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Callee {
    Function(FunId),
    Slot(u32),
}

#[derive(Default)]
struct Writes {
    vars: FxHashSet<VarId>,
    /// Assigned perhaps during a call or its arguments: by a function other than their own, inside
    /// an operand, or through an address.
    vars_from_afar: FxHashSet<VarId>,
    fields: FxHashSet<FieldId>,
    dispatched_slots: FxHashSet<u32>,
}

impl Writes {
    fn of(core: &Core) -> Writes {
        let mut writes = Writes::default();
        let functions = core
            .defined_functions()
            .into_iter()
            .map(|id| (core.functions[id].body, &core.functions[id].params[..]));
        for (body, params) in functions.chain([(core.main, &[][..])]) {
            let mut own: FxHashSet<_> = params.iter().copied().collect();
            core.walk(body, &mut |id| match core.exprs[id] {
                Expr::Let(var, _) => _ = own.insert(var),
                Expr::Set(Place::Var(var), _) | Expr::Swap(Place::Var(var), _) => {
                    writes.vars.insert(var);
                    writes.vars_from_afar.extend(Some(var).filter(|var| !own.contains(var)));
                }
                Expr::Do(..) | Expr::Inlined(..) => {
                    own.extend(core.declared_by(id));
                    writes.note_operand(core, id);
                }
                Expr::AddressOf(var) => {
                    writes.vars.insert(var);
                    writes.vars_from_afar.insert(var);
                }
                Expr::Swap(Place::Field(_, field), _) => _ = writes.fields.insert(field),
                Expr::Dispatch(callee, _) => {
                    writes.dispatched_slots.extend(core.functions[callee].method.map(|it| it.slot))
                }
                _ => {}
            });
        }
        writes
    }

    /// Notes the variables from outside that a `Do` or an `Inlined` assigns. It stops at those
    /// inside it, since the walk comes to them too.
    fn note_operand(&mut self, core: &Core, id: ExprId) {
        let (mut own, mut assigned, mut waiting) = (FxHashSet::default(), Vec::new(), vec![id]);
        while let Some(node) = waiting.pop() {
            match core.exprs[node] {
                Expr::Do(..) | Expr::Inlined(..) if node != id => continue,
                Expr::Swap(Place::Var(var), _) => assigned.push(var),
                _ => own.extend(core.declared_by(node).iter().copied()),
            }
            waiting.extend(core.children(node));
        }
        self.vars_from_afar.extend(assigned.into_iter().filter(|var| !own.contains(var)));
    }

    fn callee(&self, core: &Core, function: FunId) -> Callee {
        match core.functions[function].method {
            Some(method) if self.dispatched_slots.contains(&method.slot) => {
                Callee::Slot(method.slot)
            }
            _ => Callee::Function(function),
        }
    }

    /// Whether an argument is `null`, or reads a place that stays as it is until the call is over.
    fn is_steady(&self, core: &Core, arg: ExprId) -> bool {
        match core.exprs[arg] {
            Expr::Null => true,
            Expr::Retain(inner) | Expr::NotNull(inner) => self.is_steady(core, inner),
            Expr::Get(Place::Var(var)) => !self.vars_from_afar.contains(&var),
            Expr::Get(Place::Field(object, field)) => {
                !self.fields.contains(&field) && self.is_steady(core, object)
            }
            _ => false,
        }
    }
}

/// The parameters, by position, that must keep a count of their own.
fn counted_params(core: &Core, functions: &[FunId], writes: &Writes) -> FxHashSet<(Callee, usize)> {
    let mut counted = FxHashSet::default();
    for &function in functions {
        let Function { params, cleanup, .. } = &core.functions[function];
        // Without a release to drop, its count may have been handed over to the result.
        let released: FxHashSet<_> = cleanup.iter().filter_map(released).collect();
        let keeps = |param| writes.vars.contains(param) || !released.contains(param);
        let kept = params.iter().enumerate().filter(|&(_, param)| keeps(param));
        counted.extend(kept.map(|(at, _)| (writes.callee(core, function), at)));
    }
    core.walk_all(|id| {
        // After a tail call the caller is gone, and keeps nothing alive.
        let (id, caller_stays) =
            if let Expr::TailCall(call) = core.exprs[id] { (call, false) } else { (id, true) };
        if let Some((callee, args)) = call(core.exprs[id]) {
            let is_kept_alive = |arg| caller_stays && writes.is_steady(core, arg);
            let unsteady = core.exprs[args]
                .iter()
                .enumerate()
                .filter(|&(_, &arg)| core.is_object(arg) && !is_kept_alive(arg));
            counted.extend(unsteady.map(|(at, _)| (writes.callee(core, callee), at)));
        }
    });
    counted
}

fn released(step: &Cleanup) -> Option<VarId> {
    if let Cleanup::Release(var) = *step { Some(var) } else { None }
}

fn call(node: Expr) -> Option<(FunId, List<Expr>)> {
    match node {
        Expr::Call(callee, args) | Expr::Dispatch(callee, args) | Expr::Inlined(callee, args) => {
            Some((callee, args))
        }
        _ => None,
    }
}

fn uncounted(core: &mut Core, arg: ExprId) -> ExprId {
    match core.exprs[arg] {
        Expr::Retain(inner) => inner,
        Expr::NotNull(_) => core.map_children(arg, &mut uncounted),
        _ => arg,
    }
}
