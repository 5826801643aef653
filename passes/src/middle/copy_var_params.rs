//! `copy-var-params`: core → core. Makes passing by value-result explicit.
//!
//! ```text
//! function void f(int *n)          function void f(int n, int *n.home)
//!   *n = *n + 1              →       n = n + 1
//! f(&x)                              on every way out
//!                                      *n.home = n
//!                                  f(x, &x)
//! ```
//!
//! The caller passes the value, because it must be read at its turn among the arguments.

use slpc_ir::List;
use slpc_ir::core::{Cleanup, Core, Expr, ExprId, FunId, Place};
use slpc_ir::frame::Storage;
use slpc_ir::rules::VarParams;

use crate::pipeline::pass::{Context, Pass};

/// Turns each `var` parameter into a copy and the address to copy it back to.
#[derive(Clone, Copy, Debug)]
pub struct CopyVarParams;

impl Pass for CopyVarParams {
    type Input = Core;
    type Output = Core;
    const NAME: &str = "copy-var-params";
    const SUMMARY: &str = "value-result parameters are copied in and back";
    const DETAILS: &str = "Under value-result a function works on a copy of its `var` argument. So \
        the caller passes both the value and the variable's address, its home, and the function \
        copies the value home on every way out. By reference there is nothing to do.";

    fn run(&self, mut core: Core, cx: &mut Context<'_>) -> Core {
        let has_var_params =
            core.vars.values().any(|var| var.variable.storage == Storage::Reference);
        if cx.rules.var_params == VarParams::ValueResult && has_var_params {
            core.rewrite(use_copies);
            core.defined_functions()
                .into_iter()
                .for_each(|function| add_homes(&mut core, function));
        }
        core
    }
}

fn use_copies(core: &mut Core, id: ExprId) -> ExprId {
    let new = match core.exprs[id] {
        Expr::Get(Place::Deref(param)) => Expr::Get(Place::Var(param)),
        Expr::Set(Place::Deref(param), value) => Expr::Set(Place::Var(param), value),
        Expr::Call(callee, args) if (0..args.len()).any(|at| is_by_var(core, callee, at)) => {
            Expr::Call(callee, values_and_homes(core, callee, args))
        }
        _ => return id,
    };
    core.derive(id, new)
}

fn is_by_var(core: &Core, callee: FunId, at: usize) -> bool {
    core.vars[core.functions[callee].params[at]].variable.storage == Storage::Reference
}

fn values_and_homes(core: &mut Core, callee: FunId, args: List<Expr>) -> List<Expr> {
    let mut new = Vec::with_capacity(2 * args.len());
    for at in 0..args.len() {
        let arg = core.exprs[args][at];
        match core.exprs[arg] {
            Expr::AddressOf(var) | Expr::Get(Place::Var(var)) if is_by_var(core, callee, at) => {
                new.extend(
                    [Expr::Get(Place::Var(var)), Expr::AddressOf(var)]
                        .map(|part| core.derive(arg, part)),
                );
            }
            _ => new.push(arg),
        }
    }
    core.exprs.list(new)
}

fn add_homes(core: &mut Core, id: FunId) {
    let function = &mut core.functions[id];
    for param in std::mem::take(&mut function.params) {
        function.params.push(param);
        let mut home = core.vars[param];
        if home.variable.storage == Storage::Reference {
            (core.vars[param].variable.storage, home.variable.storage) =
                (Storage::Value, Storage::Home);
            let home = core.vars.alloc(home);
            function.params.push(home);
            function.cleanup.push(Cleanup::CopyBack(param, home));
        }
    }
}
