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
//! Such a parameter is *borrowed*. A parameter can be borrowed if it is never assigned, and if
//! every call passes it a *stable* argument: a variable or field that nothing can overwrite while
//! the call runs. The count in that place then keeps the object alive.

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
        let functions = core.all_functions();
        let writes = Writes::of(&core);
        let owning = owning_params(&core, &functions, &writes);

        // The callers stop retaining the arguments for borrowed parameters.
        core.rewrite(|core, id| {
            let Some((function, args)) = as_call(core.exprs[id]) else { return id };
            let callee = writes.callee(core, function);
            let mut positions = 0..args.len();
            core.map_children(id, &mut |core, child| match positions.next() {
                Some(position) if !owning.contains(&(callee, position)) => {
                    without_retain(core, child)
                }
                // This is an owned argument, or the body of an inlined call.
                _ => child,
            })
        });

        // The callees stop releasing them.
        for id in functions {
            let callee = writes.callee(&core, id);
            let function = &mut core.functions[id];
            let mut borrowed = FxHashSet::default();
            for (position, &param) in function.params.iter().enumerate() {
                if !owning.contains(&(callee, position)) {
                    borrowed.insert(param);
                }
            }
            let releases_borrowed =
                |step: &Cleanup| matches!(step, Cleanup::Release(var) if borrowed.contains(var));
            function.cleanup.retain(|step| !releases_borrowed(step));
        }
        core
    }
}

/// What a call may run. A dynamic dispatch may run any method in its slot, so those methods must
/// all borrow the same parameters, and they count as one callee.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Callee {
    Function(FunId),
    Slot(u32),
}

/// What the whole program overwrites.
#[derive(Default)]
struct Writes {
    /// The variables that are assigned anywhere.
    assigned_vars: FxHashSet<VarId>,
    /// The variables that might be assigned during a call or its arguments: by a function other
    /// than their own, inside an operand, or through their address.
    unstable_vars: FxHashSet<VarId>,
    /// The fields holding objects that are assigned anywhere.
    fields: FxHashSet<FieldId>,
    /// The method slots through which some call is dispatched.
    dispatched_slots: FxHashSet<u32>,
}

impl Writes {
    fn of(core: &Core) -> Writes {
        let mut writes = Writes::default();
        for id in core.defined_functions() {
            let function = &core.functions[id];
            writes.note_body(core, function.body, &function.params);
        }
        writes.note_body(core, core.main, &[]);
        writes
    }

    fn note_body(&mut self, core: &Core, body: ExprId, params: &[VarId]) {
        let mut locals: FxHashSet<_> = params.iter().copied().collect();
        core.walk(body, &mut |id| match core.exprs[id] {
            Expr::Let(var, _) => _ = locals.insert(var),
            Expr::Set(Place::Var(var), _) | Expr::Swap(Place::Var(var), _) => {
                self.assigned_vars.insert(var);
                if !locals.contains(&var) {
                    self.unstable_vars.insert(var);
                }
            }
            Expr::Do(..) | Expr::Inlined(..) => {
                locals.extend(core.declared_by(id));
                self.note_assignments_in_operand(core, id);
            }
            Expr::AddressOf(var) => {
                self.assigned_vars.insert(var);
                self.unstable_vars.insert(var);
            }
            Expr::Swap(Place::Field(_, field), _) => _ = self.fields.insert(field),
            Expr::Dispatch(callee, _) if let Some(method) = core.functions[callee].method => {
                self.dispatched_slots.insert(method.slot);
            }
            _ => {}
        });
    }

    /// A `Do` or an `Inlined` can be an argument, so the outer variables that it assigns are
    /// unstable.
    fn note_assignments_in_operand(&mut self, core: &Core, operand: ExprId) {
        let mut locals = FxHashSet::default();
        let mut assigned = Vec::new();
        let mut worklist = vec![operand];
        while let Some(node) = worklist.pop() {
            match core.exprs[node] {
                // `note_body` comes to an inner one too, so it need not be searched twice.
                Expr::Do(..) | Expr::Inlined(..) if node != operand => continue,
                Expr::Swap(Place::Var(var), _) => assigned.push(var),
                _ => locals.extend(core.declared_by(node).iter().copied()),
            }
            worklist.extend(core.children(node));
        }
        self.unstable_vars.extend(assigned.into_iter().filter(|var| !locals.contains(var)));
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
    fn is_stable(&self, core: &Core, arg: ExprId) -> bool {
        match core.exprs[arg] {
            Expr::Null => true,
            Expr::Retain(inner) | Expr::NotNull(inner) => self.is_stable(core, inner),
            Expr::Get(Place::Var(var)) => !self.unstable_vars.contains(&var),
            Expr::Get(Place::Field(object, field)) => {
                !self.fields.contains(&field) && self.is_stable(core, object)
            }
            _ => false,
        }
    }
}

/// The parameters that cannot be borrowed and must own a count, each as a callee and a position.
fn owning_params(core: &Core, functions: &[FunId], writes: &Writes) -> FxHashSet<(Callee, usize)> {
    let mut owning = FxHashSet::default();
    for &function in functions {
        let Function { params, cleanup, .. } = &core.functions[function];
        let released: FxHashSet<_> = cleanup.iter().filter_map(released_var).collect();
        for (position, param) in params.iter().enumerate() {
            // If the cleanup does not release it, `cancel-counts` may have given its count to the
            // result.
            if writes.assigned_vars.contains(param) || !released.contains(param) {
                owning.insert((writes.callee(core, function), position));
            }
        }
    }
    core.walk_all(|id| {
        // After a tail call the caller's variables are gone, so they keep nothing alive.
        let (call, is_tail_call) = match core.exprs[id] {
            Expr::TailCall(call) => (call, true),
            _ => (id, false),
        };
        let Some((function, args)) = as_call(core.exprs[call]) else { return };
        for (position, &arg) in core.exprs[args].iter().enumerate() {
            if core.is_object(arg) && (is_tail_call || !writes.is_stable(core, arg)) {
                owning.insert((writes.callee(core, function), position));
            }
        }
    });
    owning
}

fn released_var(step: &Cleanup) -> Option<VarId> {
    if let Cleanup::Release(var) = *step { Some(var) } else { None }
}

/// The function and the arguments of any kind of call.
fn as_call(node: Expr) -> Option<(FunId, List<Expr>)> {
    match node {
        Expr::Call(callee, args) | Expr::Dispatch(callee, args) | Expr::Inlined(callee, args) => {
            Some((callee, args))
        }
        _ => None,
    }
}

fn without_retain(core: &mut Core, arg: ExprId) -> ExprId {
    match core.exprs[arg] {
        Expr::Retain(inner) => inner,
        Expr::NotNull(_) => core.map_children(arg, &mut without_retain),
        _ => arg,
    }
}
