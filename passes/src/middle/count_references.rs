//! `count-references`: core → core. Makes memory management explicit.
//!
//! ```text
//! object b = a          object b = retain(a)
//! a = f(b)         →    release(swap(a, f(retain(b))))
//!                       release(b)
//! ```
//!
//! One rule keeps the counts exact: every expression gives a reference that is counted, and
//! whoever takes it must store it, pass it on or release it. A variable is released when its scope
//! ends, and a parameter by its function. Only the object of a field access goes uncounted, since
//! nothing can run between reading it and using it.

use slpc_ir::core::{Cleanup, Core, Expr, ExprId, Form, FunId, Place, VarId};
use slpc_ir::frame::{Storage, ValueType, Variable};
use slpc_ir::{BinaryOp, List, UnaryOp};

use crate::pipeline::pass::{Context, Pass};

/// Inserts `retain` and `release`.
#[derive(Clone, Copy, Debug)]
pub struct CountReferences;

impl Pass for CountReferences {
    type Input = Core;
    type Output = Core;
    const NAME: &str = "count-references";
    const SUMMARY: &str = "retain and release keep count of each object's references";
    const DETAILS: &str = "Each object counts the references to it, and is freed when none is left. \
        Copying a reference out of a variable or a field retains it. Overwriting one, dropping one \
        or leaving its scope releases it.";
    const ADDS: &[Form] = &[Form::Counting];

    fn run(&self, mut core: Core, _: &mut Context<'_>) -> Core {
        if !core.is_counted && !core.records.is_empty() {
            let main = core.main;
            core.main = Counter::default().statement(&mut core, main);
        }
        core.is_counted = true;
        core.allow(Form::Counting);
        core
    }
}

/// Counts the references in one function, or in the program.
#[derive(Default)]
struct Counter {
    /// The objects in the variables of inner scopes, oldest first. A way out must release them.
    inner: Vec<VarId>,
}

impl Counter {
    fn statement(&mut self, core: &mut Core, id: ExprId) -> ExprId {
        let new = match core.exprs[id] {
            Expr::Seq(items) => Expr::Seq(self.scope(core, id, items)),
            Expr::Block(items) => Expr::Block(self.scope(core, id, items)),
            Expr::If(..) | Expr::Branch(..) | Expr::While(..) => {
                let mut part = 0..;
                return core.map_children(id, &mut |core, child| match part.next() {
                    Some(0) => value(core, child),
                    _ => self.statement(core, child),
                });
            }
            Expr::Define(function) => {
                release_on_exit(core, function);
                return id;
            }
            Expr::Return(_) | Expr::Repeat(_) | Expr::TailCall(_) => return self.way_out(core, id),
            // The new value is counted before the old one is released, in case they are the same.
            Expr::Set(place, new) if core.is_object(new) => {
                let swap = Expr::Swap(place, value(core, new));
                Expr::Release(core.derive(id, swap))
            }
            _ if core.is_object(id) => Expr::Release(value(core, id)),
            _ => return value(core, id),
        };
        core.derive(id, new)
    }

    /// The statements of a scope, and then a release of each of its variables, the newest first.
    fn scope(&mut self, core: &mut Core, id: ExprId, items: List<Expr>) -> List<Expr> {
        let (outer, mut counted) = (self.inner.len(), Vec::with_capacity(items.len()));
        for at in 0..items.len() {
            let item = core.exprs[items][at];
            counted.push(self.statement(core, item));
            self.inner.extend(objects(core, &[item]));
        }
        counted.extend(releases(core, id, &self.inner.split_off(outer)));
        core.exprs.list(counted)
    }

    fn way_out(&self, core: &mut Core, id: ExprId) -> ExprId {
        let counted = value(core, id);
        if self.inner.is_empty() {
            return counted;
        }
        let mut items = Vec::new();
        let is_tail_call = matches!(core.exprs[id], Expr::TailCall(_));
        let way_out = core.map_children(counted, &mut |core, part| match core.exprs[part] {
            _ if is_tail_call => hold_arguments(core, part, &mut items),
            Expr::Set(..) => core.map_children(part, &mut |core, it| hold(core, it, &mut items)),
            _ => hold(core, part, &mut items),
        });
        items.extend(releases(core, id, &self.inner));
        let items = core.exprs.list(items.into_iter().chain([way_out]));
        core.derive(id, Expr::Seq(items))
    }
}

fn value(core: &mut Core, id: ExprId) -> ExprId {
    let new = match core.exprs[id] {
        Expr::Get(_) if core.is_object(id) => Expr::Retain(id),
        Expr::Get(Place::Field(..)) => return id,
        Expr::Set(place @ Place::Field(..), new) => Expr::Set(place, value(core, new)),
        Expr::Binary(op, left, right) if core.is_object(left) => {
            let same = Expr::Same(value(core, left), value(core, right));
            if op == BinaryOp::Eq { same } else { Expr::Unary(UnaryOp::Not, core.derive(id, same)) }
        }
        Expr::Do(items, result) => valued_scope(core, id, items, result),
        Expr::Inlined(function, args) => {
            let args = core.exprs[args].to_vec();
            let args: Vec<_> = args.into_iter().map(|arg| value(core, arg)).collect();
            release_on_exit(core, function);
            Expr::Inlined(function, core.exprs.list(args))
        }
        _ => return core.map_children(id, &mut value),
    };
    core.derive(id, new)
}

fn valued_scope(core: &mut Core, id: ExprId, items: List<Expr>, result: ExprId) -> Expr {
    let mut items = core.exprs[items].to_vec();
    let own = objects(core, &items);
    items.iter_mut().for_each(|item| *item = Counter::default().statement(core, *item));
    let mut result = value(core, result);
    if !own.is_empty() {
        result = hold(core, result, &mut items);
        items.extend(releases(core, id, &own));
    }
    Expr::Do(core.exprs.list(items), result)
}

/// A function's releases must wait for its result, so they go in its cleanup.
fn release_on_exit(core: &mut Core, id: FunId) {
    let (body, mut counter) = (core.functions[id].body, Counter::default());
    let body = core.map_children(body, &mut |core, item| counter.statement(core, item));
    let params = core.functions[id].params.iter().copied().filter(|&it| holds_object(core, it));
    let variables: Vec<_> = params.chain(objects(core, core.statements(body))).collect();
    core.functions[id].body = body;
    core.functions[id].cleanup.extend(variables.into_iter().rev().map(Cleanup::Release));
}

/// Keeps a value in a variable while releases run. Reading that hands its count on.
fn hold(core: &mut Core, value: ExprId, items: &mut Vec<ExprId>) -> ExprId {
    if matches!(core.exprs[value], Expr::Nothing | Expr::Int(_) | Expr::Null) {
        return value;
    }
    let (var, declaration) = core.temporary("held", value);
    items.push(declaration);
    core.derive(value, Expr::Get(Place::Var(var)))
}

/// A call whose arguments are held. They run in their usual order, from the last to the first.
fn hold_arguments(core: &mut Core, call: ExprId, items: &mut Vec<ExprId>) -> ExprId {
    let mut held = Vec::new();
    let call = core.map_children(call, &mut |core, arg| hold(core, arg, &mut held));
    items.extend(held.into_iter().rev());
    call
}

/// A release of each variable at the end of a node, the last first.
fn releases(core: &mut Core, id: ExprId, vars: &[VarId]) -> Vec<ExprId> {
    let end = core.exprs.span(id).exit();
    let release = |&var| {
        let reference = core.exprs.alloc(Expr::Get(Place::Var(var)), end);
        core.exprs.alloc(Expr::Release(reference), end)
    };
    vars.iter().rev().map(release).collect()
}

/// The variables that hold objects, of those that these statements declare.
fn objects(core: &Core, items: &[ExprId]) -> Vec<VarId> {
    let declared = |&item| if let Expr::Let(var, _) = core.exprs[item] { Some(var) } else { None };
    items.iter().filter_map(declared).filter(|&var| holds_object(core, var)).collect()
}

fn holds_object(core: &Core, var: VarId) -> bool {
    let Variable { ty, storage, .. } = core.vars[var].variable;
    (ty, storage) == (ValueType::Object, Storage::Value)
}
