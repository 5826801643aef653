//! Finds the addresses that need not exist. Taking a variable's address would force it into memory.

use rustc_hash::FxHashSet;
use slpc_ir::core::{Cleanup, Core, Expr, FunId, Place, VarId};
use slpc_ir::frame::Storage;

use crate::ir::placed::mentioned;

/// With its result, this many copies fit in a function's result registers.
const MOST_COPIES: usize = 7;
/// A function with several results pops its own arguments, which it can do for only so many.
const MOST_PARAMS: usize = 1000;

pub(super) struct Addresses {
    /// The variables that are set after their declaration.
    pub(super) assigned: FxHashSet<VarId>,
    /// The addresses that are needed for more than copying back to a variable that the caller names.
    needed: FxHashSet<VarId>,
}

impl Addresses {
    pub(super) fn of(core: &Core) -> Addresses {
        let mut assigned = FxHashSet::default();
        let mut needed = FxHashSet::default();
        let is_home = |var: &VarId| core.vars[*var].variable.storage == Storage::Home;
        core.walk_all(|id| {
            needed.extend(mentioned(core.exprs[id]).filter(is_home));
            match core.exprs[id] {
                Expr::Set(Place::Var(var), _) | Expr::Swap(Place::Var(var), _) => {
                    assigned.insert(var);
                }
                Expr::Call(callee, args) => {
                    for (param, &arg) in core.functions[callee].params.iter().zip(&core.exprs[args])
                    {
                        if is_home(param) && !matches!(core.exprs[arg], Expr::AddressOf(_)) {
                            needed.insert(*param);
                        }
                    }
                }
                _ => {}
            }
        });
        // The cleanup of an inner function can copy to the address that an outer one was given.
        for function in core.functions.values().filter(|it| !it.cleanup.is_empty()) {
            let own: FxHashSet<VarId> = function.params.iter().copied().collect();
            needed.extend(homes_in(&function.cleanup).filter(|home| !own.contains(home)));
        }
        Addresses { assigned, needed }
    }

    /// The addresses that a function can do without, by returning its value-result parameters.
    /// It is all of them or none, since the order of copying back matters.
    pub(super) fn returned(&self, core: &Core, function: FunId) -> Vec<VarId> {
        let function = &core.functions[function];
        let homes: Vec<VarId> = homes_in(&function.cleanup).collect();
        let is_spare = |home: &VarId| {
            core.vars[*home].variable.storage == Storage::Home && !self.needed.contains(home)
        };
        let fits = homes.len() <= MOST_COPIES && function.params.len() <= MOST_PARAMS;
        if fits && function.method.is_none() && homes.iter().all(is_spare) {
            homes
        } else {
            Vec::new()
        }
    }
}

/// The addresses that a cleanup copies back to.
fn homes_in(cleanup: &[Cleanup]) -> impl Iterator<Item = VarId> {
    cleanup.iter().filter_map(|step| match *step {
        Cleanup::CopyBack(_, home) => Some(home),
        _ => None,
    })
}
