//! `remove-dead-code`: core → core. Code that can never run goes.
//!
//! ```text
//! function int unused() …
//! if 0                      →     print(2)
//!   print(1)                      return
//! else
//!   print(2)
//! return
//! print(3)
//! ```

use rustc_hash::FxHashSet;
use slpc_ir::core::{Core, Expr, ExprId, FunId};

use crate::pipeline::pass::{Context, Pass, When};

/// Removes branches, statements and functions that are never reached.
#[derive(Clone, Copy, Debug)]
pub struct RemoveDeadCode;

impl Pass for RemoveDeadCode {
    type Input = Core;
    type Output = Core;
    const NAME: &str = "remove-dead-code";
    const SUMMARY: &str = "branches, statements and functions that never run are dropped";
    const DETAILS: &str = "An `if` with a constant condition becomes the branch that it takes, and \
        a sequence ends at its first `return`. Then the calls are followed from the program and \
        the method tables, and every function that they do not reach is dropped.";
    const WHEN: When = When::Optimising;

    fn run(&self, mut core: Core, _: &mut Context<'_>) -> Core {
        core.rewrite(|core, id| match core.exprs[id] {
            Expr::If(test, then, otherwise) if let Expr::Int(known) = core.exprs[test] => {
                if known != 0 { then } else { otherwise }
            }
            Expr::While(test, _) if core.exprs[test] == Expr::Int(0) => {
                core.derive(id, Expr::Nothing)
            }
            _ => cut_after_return(core, id),
        });
        let called = called_functions(&core);
        core.rewrite(|core, id| {
            keep_statements(
                core,
                id,
                |node| !matches!(node, Expr::Define(function) if !called.contains(&function)),
            )
        });
        core
    }
}

/// A function can be called before its definition, so it stays, and so do the variables it sees.
fn cut_after_return(core: &mut Core, id: ExprId) -> ExprId {
    let is_definition = |node: Expr| matches!(node, Expr::Define(_));
    let mut definitions =
        core.statements(id).iter().filter(|&&item| is_definition(core.exprs[item])).count();
    let mut goes_on = true;
    keep_statements(core, id, |node| {
        let is_kept = goes_on || definitions > 0 && matches!(node, Expr::Define(_) | Expr::Let(..));
        definitions -= usize::from(is_definition(node));
        goes_on &= !matches!(node, Expr::Return(_) | Expr::TailCall(_));
        is_kept
    })
}

/// A scope with only the statements that `keep` wants. Any other node stays as it is.
fn keep_statements(core: &mut Core, id: ExprId, mut keep: impl FnMut(Expr) -> bool) -> ExprId {
    let kept: Vec<_> =
        core.statements(id).iter().copied().filter(|&item| keep(core.exprs[item])).collect();
    if kept.len() == core.statements(id).len() {
        return id;
    }
    let kept = core.exprs.list(kept);
    core.derive(
        id,
        if let Expr::Block(_) = core.exprs[id] { Expr::Block(kept) } else { Expr::Seq(kept) },
    )
}

fn called_functions(core: &Core) -> FxHashSet<FunId> {
    let mut called: FxHashSet<_> =
        core.records.values().flat_map(|record| record.methods.iter().copied()).collect();
    let mut bodies: Vec<_> =
        called.iter().map(|&method| core.functions[method].body).chain([core.main]).collect();
    while let Some(body) = bodies.pop() {
        core.walk(body, &mut |id| match core.exprs[id] {
            Expr::Call(callee, _) if called.insert(callee) => {
                bodies.push(core.functions[callee].body)
            }
            _ => {}
        });
    }
    called
}
