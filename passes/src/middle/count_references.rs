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

use slpc_ir::core::{Cleanup, Core, Expr, ExprId, FunId, Place, VarId};
use slpc_ir::frame::ValueType;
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

    fn run(&self, mut core: Core, _: &mut Context<'_>) -> Core {
        if !core.records.is_empty() {
            let main = core.main;
            core.main = statement(&mut core, main);
        }
        core
    }
}

fn statement(core: &mut Core, id: ExprId) -> ExprId {
    let new = match core.exprs[id] {
        Expr::Seq(_) => Expr::Seq(scope(core, id)),
        Expr::Block(_) => Expr::Block(scope(core, id)),
        Expr::If(test, then, otherwise) => {
            Expr::If(value(core, test), statement(core, then), statement(core, otherwise))
        }
        Expr::Define(function) => {
            release_on_exit(core, function);
            return id;
        }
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

fn value(core: &mut Core, id: ExprId) -> ExprId {
    let new = match core.exprs[id] {
        Expr::Get(_) if core.is_object(id) => Expr::Retain(id),
        Expr::Get(_) => return id,
        Expr::Set(place, new) => Expr::Set(place, value(core, new)),
        Expr::Binary(op, left, right) if core.is_object(left) => {
            let same = Expr::Same(value(core, left), value(core, right));
            if op == BinaryOp::Eq { same } else { Expr::Unary(UnaryOp::Not, core.derive(id, same)) }
        }
        _ => return core.map_children(id, &mut value),
    };
    core.derive(id, new)
}

/// The statements of a scope, and then a release of each of its variables, the newest first.
fn scope(core: &mut Core, id: ExprId) -> List<Expr> {
    let (counted, end) = (core.map_children(id, &mut statement), core.exprs.span(id).last_byte());
    let mut items = core.statements(counted).to_vec();
    for var in object_variables(core, &[], id) {
        let reference = core.exprs.alloc(Expr::Get(Place::Var(var)), end);
        items.push(core.exprs.alloc(Expr::Release(reference), end));
    }
    core.exprs.list(items)
}

/// A function's releases must wait for its result, so they go in its cleanup.
fn release_on_exit(core: &mut Core, id: FunId) {
    let body = core.map_children(core.functions[id].body, &mut statement);
    let variables = object_variables(core, &core.functions[id].params, body);
    core.functions[id].body = body;
    core.functions[id].cleanup.extend(variables.into_iter().map(Cleanup::Release));
}

fn object_variables(core: &Core, params: &[VarId], scope: ExprId) -> Vec<VarId> {
    let locals = core.statements(scope).iter().filter_map(|&item| match core.exprs[item] {
        Expr::Let(var, _) => Some(var),
        _ => None,
    });
    params
        .iter()
        .copied()
        .chain(locals)
        .rev()
        .filter(|&var| core.vars[var].variable.ty == ValueType::Object)
        .collect()
}
