//! `remove-dead-code`: core → core. Removes the code that can never run.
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
        let is_uncalled =
            |node| matches!(node, Expr::Define(function) if !called.contains(&function));
        core.rewrite(|core, id| keep_statements(core, id, |node| !is_uncalled(node)));
        core
    }
}

/// Removes the statements of a scope that follow a `return`.
///
/// A function can be called before its definition, so a definition after the `return` must stay.
/// So must the variables declared before it, which it may use.
fn cut_after_return(core: &mut Core, id: ExprId) -> ExprId {
    let is_definition = |&&item: &&ExprId| matches!(core.exprs[item], Expr::Define(_));
    let mut definitions_to_come = core.statements(id).iter().filter(is_definition).count();
    let mut is_reachable = true;
    keep_statements(core, id, |node| match node {
        Expr::Define(_) => {
            definitions_to_come -= 1;
            true
        }
        Expr::Let(..) => is_reachable || definitions_to_come > 0,
        Expr::Return(_) | Expr::TailCall(_) if is_reachable => {
            is_reachable = false;
            true
        }
        _ => is_reachable,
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
    let scope = match core.exprs[id] {
        Expr::Block(_) => Expr::Block(kept),
        _ => Expr::Seq(kept),
    };
    core.derive(id, scope)
}

/// The functions that can be reached by calls from the main program or from a dispatch table.
///
/// `CallGraph::reachable` would not do: it leaves out a method whose slot is never dispatched, but
/// that method's table still needs its address.
fn called_functions(core: &Core) -> FxHashSet<FunId> {
    let methods = core.records.values().flat_map(|record| record.methods.iter().copied());
    let mut called: FxHashSet<_> = methods.collect();
    let mut worklist: Vec<_> = called.iter().map(|&method| core.functions[method].body).collect();
    worklist.push(core.main);
    while let Some(body) = worklist.pop() {
        core.walk(body, &mut |id| {
            if let Expr::Call(callee, _) = core.exprs[id]
                && called.insert(callee)
            {
                worklist.push(core.functions[callee].body);
            }
        });
    }
    called
}
