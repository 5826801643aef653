//! The call graph of a source program: which functions call which by name.
//!
//! The optimisations use `slpc_ir::core::CallGraph` instead, which also follows dynamic dispatch.

use la_arena::ArenaMap;
use slpc_ir::ast::{Expr, FunId};
use slpc_ir::resolved::Resolved;

/// The calls between functions, as edges in one chosen direction.
pub(super) struct CallGraph {
    edges: ArenaMap<FunId, Vec<FunId>>,
}

impl CallGraph {
    /// The graph whose edges lead from each function to the functions that it calls.
    pub(super) fn to_callees(program: &Resolved) -> CallGraph {
        let mut edges = ArenaMap::<FunId, Vec<FunId>>::new();
        for_each_call(program, |caller, callee| edges.entry(caller).or_default().push(callee));
        CallGraph { edges }
    }

    /// The graph whose edges lead from each function to the functions that call it.
    pub(super) fn to_callers(program: &Resolved) -> CallGraph {
        let mut edges = ArenaMap::<FunId, Vec<FunId>>::new();
        for_each_call(program, |caller, callee| edges.entry(callee).or_default().push(caller));
        CallGraph { edges }
    }

    /// The functions that are one edge away from this one.
    pub(super) fn neighbours(&self, function: FunId) -> &[FunId] {
        self.edges.get(function).map_or(&[], Vec::as_slice)
    }

    /// Gives `label` to `start` and to every function that can be reached from it. A function that
    /// has a label keeps it, so all the searches that share `labels` take linear time together.
    pub(super) fn label_reachable<T: Copy>(
        &self,
        start: FunId,
        label: T,
        labels: &mut ArenaMap<FunId, T>,
    ) {
        let mut worklist = vec![start];
        while let Some(function) = worklist.pop() {
            if !labels.contains_idx(function) {
                labels.insert(function, label);
                worklist.extend(self.neighbours(function));
            }
        }
    }
}

/// Visits the caller and the callee of every call by name inside a function.
fn for_each_call(program: &Resolved, mut visit: impl FnMut(FunId, FunId)) {
    for (caller, function) in program.functions.iter() {
        program.walk_body(function.body, &mut |expr| {
            if let Expr::Call(name, _) = program.exprs[expr] {
                visit(caller, program.function(name));
            }
        });
    }
}
