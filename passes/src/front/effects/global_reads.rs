//! Finds which global variables a call may read, so that `initialisation` can check that they have
//! values at the call. A function reads the globals in its own body, and those that its callees
//! read.
//!
//! A function's set is computed only when the main program first reaches it through a call. By then
//! most globals have their values and can be left out, which keeps the sets small.

use la_arena::ArenaMap;
use slpc_ir::ast::{Ast, FunId, VarId};
use slpc_ir::{Diagnostic, IdMap, Span, key_of};

use crate::front::budget::{Budget, SetOperations};

/// A set of variables, each with a place in the source.
pub(super) type Vars = IdMap<Span>;

/// Something in a function's body that makes it read globals.
#[derive(Clone, Copy)]
pub(super) enum Dependency {
    /// It reads this global, at this place.
    Global(VarId, Span),
    /// It calls this function.
    Call(FunId),
}

pub(super) struct GlobalReads {
    /// The dependencies of each function whose set has not been computed yet.
    dependencies: ArenaMap<FunId, Vec<Dependency>>,
    /// The globals that each of the other functions may read, with a place where it does.
    reads: ArenaMap<FunId, Vars>,
    sets: SetOperations<Span>,
}

impl GlobalReads {
    pub(super) fn new(program: &Ast) -> GlobalReads {
        GlobalReads {
            dependencies: ArenaMap::new(),
            reads: ArenaMap::new(),
            sets: SetOperations::new(Budget::for_program(program)),
        }
    }

    pub(super) fn add(&mut self, function: FunId, dependency: Dependency) {
        self.dependencies.entry(function).or_default().push(dependency);
    }

    /// Which of the `unset` globals a call of `callee` may read, and where.
    ///
    /// The callee's set is kept for later calls, and holds only globals from `maybe_unset_later`.
    /// That must therefore include every global which may be unset at this call or a later one.
    pub(super) fn among(&mut self, callee: FunId, unset: &Vars, maybe_unset_later: &Vars) -> Vars {
        self.compute_reads(callee, maybe_unset_later);
        match self.reads.get(callee) {
            Some(reads) => self.sets.intersection(reads, unset),
            None => Vars::default(),
        }
    }

    /// The error to report at the end, if the analysis ran out of budget.
    pub(super) fn budget_error(&self) -> Option<Diagnostic> {
        let error = self.sets.budget.error("checking that this program's globals have values")?;
        Some(error.help("give the globals their values where they are declared"))
    }

    /// Computes the sets of `root` and of all that it calls, keeping only the `wanted` globals.
    fn compute_reads(&mut self, root: FunId, wanted: &Vars) {
        let mut reached = Vec::new();
        let mut worklist = vec![root];
        while let Some(function) = worklist.pop() {
            let Some(dependencies) = self.dependencies.remove(function) else { continue };
            for &dependency in &dependencies {
                if let Dependency::Call(callee) = dependency {
                    worklist.push(callee);
                }
            }
            reached.push((function, dependencies));
        }
        // In slp a function can call only earlier ones and itself. So in order of declaration each
        // callee's set is ready in time, and no fixed point is needed.
        reached.sort_by_key(|&(function, _)| function);
        for (function, dependencies) in reached {
            let mut reads = Vars::default();
            for dependency in dependencies {
                match dependency {
                    Dependency::Global(var, span) if wanted.contains(key_of(var)) => {
                        self.sets.add_all(&mut reads, &Vars::single(key_of(var), span));
                    }
                    Dependency::Call(callee) if let Some(more) = self.reads.get(callee) => {
                        self.sets.add_all(&mut reads, more);
                    }
                    _ => {}
                }
            }
            self.reads.insert(function, reads);
        }
    }
}
