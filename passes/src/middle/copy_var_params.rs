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

use rustc_hash::FxHashSet;
use slpc_ir::List;
use slpc_ir::core::{Cleanup, Core, Expr, ExprId, Form, FunId, Place, VarId};
use slpc_ir::frame::Storage;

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
    const REMOVES: &[Form] = &[Form::ValueResult];

    fn run(&self, mut core: Core, _: &mut Context<'_>) -> Core {
        let functions: Vec<_> =
            core.functions.iter().filter(|(_, it)| it.copies_back).map(|(id, _)| id).collect();
        let params = functions.iter().flat_map(|&id| &core.functions[id].params);
        let copied: Copied = params
            .copied()
            .filter(|&param| core.vars[param].variable.storage == Storage::Reference)
            .collect();
        if !copied.is_empty() {
            core.rewrite(|core, id| use_copies(core, id, &copied));
        }
        functions.into_iter().for_each(|function| add_homes(&mut core, function));
        core.rule_out(Form::ValueResult);
        core
    }
}

/// The parameters that are passed by value-result.
type Copied = FxHashSet<VarId>;

fn use_copies(core: &mut Core, id: ExprId, copied: &Copied) -> ExprId {
    let new = match core.exprs[id] {
        Expr::Get(Place::Deref(var)) if copied.contains(&var) => Expr::Get(Place::Var(var)),
        Expr::Get(Place::Var(var)) if copied.contains(&var) => Expr::AddressOf(var),
        Expr::Set(Place::Deref(var), value) if copied.contains(&var) => {
            Expr::Set(Place::Var(var), value)
        }
        // A `repeat` passes the parameter on to itself.
        Expr::Set(place @ Place::Var(var), address) if copied.contains(&var) => {
            Expr::Set(place, core.derive(address, Expr::Get(place)))
        }
        Expr::Call(callee, args) if core.functions[callee].copies_back => {
            Expr::Call(callee, values_and_homes(core, callee, args, copied))
        }
        _ => return id,
    };
    core.derive(id, new)
}

fn values_and_homes(
    core: &mut Core,
    callee: FunId,
    args: List<Expr>,
    copied: &Copied,
) -> List<Expr> {
    let mut new = Vec::with_capacity(2 * args.len());
    for at in 0..args.len() {
        let arg = core.exprs[args][at];
        let place = match core.exprs[arg] {
            _ if !copied.contains(&core.functions[callee].params[at]) => None,
            Expr::AddressOf(var) => Some(Place::Var(var)),
            Expr::Get(Place::Var(address)) => Some(Place::Deref(address)),
            _ => None,
        };
        new.extend(place.map(|place| core.derive(arg, Expr::Get(place))));
        new.push(arg);
    }
    core.exprs.list(new)
}

fn add_homes(core: &mut Core, id: FunId) {
    let function = &mut core.functions[id];
    function.copies_back = false;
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
