//! `propagate-constants`: core → core. A variable that starts as a constant and is never changed
//! is replaced by that constant.
//!
//! ```text
//! int size = 4                         int size = 4
//! print(inline int twice(int n = size) {   →   print(inline int twice(int n = 4) {
//!   return n + n;                                return 8;
//! })                                           })
//! ```
//!
//! The variable itself stays, for the debugger to show.

use la_arena::ArenaMap;
use rustc_hash::FxHashSet;
use slpc_ir::core::{Core, Expr, ExprId, Place, VarId};

use super::fold_constants::fold;
use crate::pipeline::pass::{Context, Pass, When};

/// Replaces each use of a constant variable by its value.
#[derive(Clone, Copy, Debug)]
pub struct PropagateConstants;

impl Pass for PropagateConstants {
    type Input = Core;
    type Output = Core;
    const NAME: &str = "propagate-constants";
    const SUMMARY: &str = "a variable that keeps its constant value is replaced by it";
    const DETAILS: &str = "If nothing assigns a variable or takes its address, every use of it gives \
        its first value. Where that is a constant, it can be put in and folded. The parameters of an \
        inlined call are such variables too, so each copy is fitted to its own arguments.";
    const WHEN: When = When::OptimisingMore;

    fn run(&self, mut core: Core, _: &mut Context<'_>) -> Core {
        let mut constants = Constants::default();
        core.walk_all(|id| {
            // Any use but a read is an assignment, or takes the address and so allows one.
            if !matches!(core.exprs[id], Expr::Get(_)) {
                constants.changing.extend(core.used_by(id));
            }
        });
        let main = core.main;
        core.main = constants.substitute(&mut core, main);
        core
    }
}

#[derive(Default)]
struct Constants {
    /// The variables that may change after their declaration.
    changing: FxHashSet<VarId>,
    /// The value of each of the others that starts as a constant.
    known: ArenaMap<VarId, i32>,
}

impl Constants {
    /// Replaces the known variables under a node by their values, and folds what it can.
    fn substitute(&mut self, core: &mut Core, id: ExprId) -> ExprId {
        let mut declared = 0..core.declared_by(id).len();
        // If the node declares variables, its first children are their values, in the same order.
        // So each value is known before the children that use the variable are visited.
        let new = core.map_children(id, &mut |core, child| {
            let value = self.substitute(core, child);
            if let Some(index) = declared.next()
                && let Expr::Int(constant) = core.exprs[value]
            {
                self.learn(core.declared_by(id)[index], constant);
            }
            value
        });
        match core.exprs[new] {
            Expr::Get(Place::Var(var)) if let Some(&constant) = self.known.get(var) => {
                core.derive(new, Expr::Int(constant))
            }
            _ => fold(core, new),
        }
    }

    fn learn(&mut self, var: VarId, constant: i32) {
        if !self.changing.contains(&var) {
            self.known.insert(var, constant);
        }
    }
}
