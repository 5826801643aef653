//! `propagate-constants`: core → core. A variable that keeps its first value is that value.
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

/// Replaces the uses of variables that never change from a constant.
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
            if !matches!(core.exprs[id], Expr::Get(_)) {
                constants.changing.extend(core.used_by(id));
            }
        });
        let main = core.main;
        core.main = constants.put_in(&mut core, main);
        core
    }
}

#[derive(Default)]
struct Constants {
    changing: FxHashSet<VarId>,
    known: ArenaMap<VarId, i32>,
}

impl Constants {
    fn put_in(&mut self, core: &mut Core, id: ExprId) -> ExprId {
        let mut declared = 0..core.declared_by(id).len();
        // A declaration's values are its first children, and come before the code that uses them.
        let new = core.map_children(id, &mut |core, child| {
            let value = self.put_in(core, child);
            if let (Some(at), Expr::Int(constant)) = (declared.next(), core.exprs[value]) {
                self.learn(core.declared_by(id)[at], constant);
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
