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
//! The address to which a parameter is copied back is called its *home*. The callee could read the
//! value from the home, but by then a later argument might have changed it. So the caller reads it,
//! in its turn among the arguments, and passes both.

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
        let mut functions = Vec::new();
        let mut copied = Copied::default();
        for (id, function) in core.functions.iter().filter(|(_, function)| function.copies_back) {
            functions.push(id);
            let is_address =
                |param: &&VarId| core.vars[**param].variable.storage == Storage::Reference;
            copied.extend(function.params.iter().filter(is_address));
        }
        if !copied.is_empty() {
            core.rewrite(|core, id| use_copies(core, id, &copied));
        }
        for function in functions {
            add_homes(&mut core, function);
        }
        core.rule_out(Form::ValueResult);
        core
    }
}

/// The parameters that are passed by value-result.
type Copied = FxHashSet<VarId>;

/// Rewrites one node, now that each copied parameter `n` holds a value instead of an address.
fn use_copies(core: &mut Core, id: ExprId, copied: &Copied) -> ExprId {
    let new = match core.exprs[id] {
        // `*n` becomes `n`.
        Expr::Get(Place::Deref(var)) if copied.contains(&var) => Expr::Get(Place::Var(var)),
        // `n`, passed on as a `var` argument, becomes `&n`.
        Expr::Get(Place::Var(var)) if copied.contains(&var) => Expr::AddressOf(var),
        // `*n = …` becomes `n = …`.
        Expr::Set(Place::Deref(var), value) if copied.contains(&var) => {
            Expr::Set(Place::Var(var), value)
        }
        // Only `tail-calls` assigns the address itself, as `n = n`. The rule above has just made
        // that `n = &n`, so it is put back.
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

/// A call's arguments, where each `&x` for a copied parameter has become the two arguments `x, &x`.
fn values_and_homes(
    core: &mut Core,
    callee: FunId,
    args: List<Expr>,
    copied: &Copied,
) -> List<Expr> {
    let mut new_args = Vec::with_capacity(2 * args.len());
    for index in 0..args.len() {
        let arg = core.exprs[args][index];
        if copied.contains(&core.functions[callee].params[index]) {
            let home = match core.exprs[arg] {
                Expr::AddressOf(var) => Some(Place::Var(var)),
                Expr::Get(Place::Var(address)) => Some(Place::Deref(address)),
                _ => None,
            };
            if let Some(home) = home {
                new_args.push(core.derive(arg, Expr::Get(home)));
            }
        }
        new_args.push(arg);
    }
    core.exprs.list(new_args)
}

/// Splits each address parameter into a value and its home, and copies the one to the other on
/// exit.
fn add_homes(core: &mut Core, id: FunId) {
    let function = &mut core.functions[id];
    function.copies_back = false;
    for param in std::mem::take(&mut function.params) {
        function.params.push(param);
        if core.vars[param].variable.storage == Storage::Reference {
            let mut home = core.vars[param];
            home.variable.storage = Storage::Home;
            core.vars[param].variable.storage = Storage::Value;
            let home = core.vars.alloc(home);
            function.params.push(home);
            function.cleanup.push(Cleanup::CopyBack(param, home));
        }
    }
}
