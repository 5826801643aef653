//! `inline-calls`: core → core. A small function's code can stand in place of its call.
//!
//! ```text
//! function int twice(int n)          function int twice(int n)
//!   return n + n               →       return n + n
//! function int f(int x)              function int f(int x)
//!   return twice(x + 1)                return inline int twice(int n = x + 1) {
//!                                        return n + n;
//!                                      }
//! ```
//!
//! The copy stays a call in all but its frame, so an error in it still names its function.
//! Callees are done before their callers, and all the copies share one budget.

use la_arena::ArenaMap;
use slpc_ir::core::{CallGraph, Core, Expr, ExprId, Form, FunId};

use super::visibility::Visibility;
use crate::pipeline::pass::{Context, Pass, When};

/// The most nodes in a function that is inlined wherever it may run often.
const SMALL: usize = 60;
/// The most in one that is called from one place, and so leaves no second copy behind.
const LARGE: usize = 250;
/// A recursive function is inlined into itself at most so many times, and up to so many nodes.
const UNROLLING: (usize, usize) = (3, 200);
/// All the copies together have at most this many nodes more than the program had.
const ALLOWANCE: usize = 4_000;

/// Replaces calls of small functions with copies of them.
#[derive(Clone, Copy, Debug)]
pub struct InlineCalls;

impl Pass for InlineCalls {
    type Input = Core;
    type Output = Core;
    const NAME: &str = "inline-calls";
    const SUMMARY: &str = "a small function's code takes the place of its call";
    const DETAILS: &str = "A call builds a frame, jumps, and undoes both, which can cost more than a \
        small function's own work. A copy of the function with fresh variables can run in the \
        caller's frame instead. A recursive function is copied into itself a few times.";
    const WHEN: When = When::OptimisingMore;
    const ADDS: &[Form] = &[Form::Inlined];

    fn run(&self, mut core: Core, _: &mut Context<'_>) -> Core {
        if !core.may_have(Form::Inlined) {
            return core;
        }
        let (graph, mut inliner) = (CallGraph::of(&core), Inliner::new(&core));
        for group in graph.groups() {
            group.iter().for_each(|&function| inliner.inline_in(&mut core, Some(function)));
            if graph.is_recursive(group[0]) {
                inliner.unroll(&mut core, &group);
            } else if let Some(model) = inliner.model(&core, group[0]) {
                inliner.models.insert(group[0], model);
            }
        }
        inliner.inline_in(&mut core, None);
        core
    }
}

struct Inliner {
    visibility: Visibility,
    /// How many places call each function. A method table counts as many.
    calls: ArenaMap<FunId, usize>,
    /// What may be copied in place of a call of each function.
    models: ArenaMap<FunId, Model>,
    budget: usize,
}

#[derive(Clone, Copy)]
struct Model {
    function: FunId,
    size: usize,
    /// How many of the program's variables must have been declared where it is put.
    needs: u32,
    /// Whether it goes wherever it is called, and not only where that may happen often.
    is_wanted: bool,
}

/// What is known of the place that a walk has come to.
#[derive(Clone, Copy)]
struct Site {
    declared: u32,
    may_repeat: bool,
}

impl Inliner {
    fn new(core: &Core) -> Inliner {
        let (mut calls, mut size) = (ArenaMap::new(), 0);
        core.walk_all(|id| {
            size += 1;
            if let Expr::Call(callee, _) = core.exprs[id] {
                *calls.entry(callee).or_default() += 1;
            }
        });
        core.records.values().flat_map(|it| &it.methods).for_each(|&it| _ = calls.insert(it, 2));
        let (visibility, models) = (Visibility::of(core), ArenaMap::new());
        Inliner { visibility, calls, models, budget: size + ALLOWANCE }
    }

    /// A function as a model for copies, if it is small enough and needs no frame of its own.
    fn model(&self, core: &Core, id: FunId) -> Option<Model> {
        let function = &core.functions[id];
        let (mut size, mut needs_frame) = (function.params.len(), function.copies_back);
        core.walk(function.body, &mut |node| {
            size += 1;
            needs_frame |= match core.exprs[node] {
                Expr::Let(var, _) => core.length(var).is_some(),
                other => matches!(other, Expr::Define(_) | Expr::Block(_) | Expr::TailCall(_)),
            };
        });
        let is_wanted = self.calls.get(id) == Some(&1);
        let fits = !needs_frame && size <= if is_wanted { LARGE } else { SMALL };
        fits.then(|| Model {
            function: id,
            size,
            needs: self.visibility.needs(core, id),
            is_wanted,
        })
    }

    /// Inlines functions that call each other into each other, a level at a time. Each level is a
    /// copy of them as they were at first.
    fn unroll(&mut self, core: &mut Core, group: &[FunId]) {
        for &function in group {
            if let Some(model) = self.model(core, function) {
                let model = Model { function: core.copy_function(function), ..model };
                self.models.insert(function, model);
            }
        }
        let (levels, largest) = UNROLLING;
        for &function in group {
            for _ in 0..levels {
                if self.size_once_inlined(core, function) > largest {
                    break;
                }
                self.inline_in(core, Some(function));
            }
        }
        group.iter().for_each(|&function| _ = self.models.remove(function));
    }

    fn size_once_inlined(&self, core: &Core, function: FunId) -> usize {
        let mut size = 0;
        core.walk(core.functions[function].body, &mut |id| match core.exprs[id] {
            Expr::Call(callee, _) if let Some(model) = self.models.get(callee) => {
                size += model.size
            }
            _ => size += 1,
        });
        size
    }

    /// Inlines the calls that a function, or the program, has now.
    fn inline_in(&mut self, core: &mut Core, host: Option<FunId>) {
        let mut site =
            Site { declared: self.visibility.at_start(host), may_repeat: host.is_some() };
        match host {
            Some(it) => {
                core.functions[it].body = self.node(core, core.functions[it].body, &mut site)
            }
            None => core.main = self.node(core, core.main, &mut site),
        }
    }

    fn node(&mut self, core: &mut Core, id: ExprId, site: &mut Site) -> ExprId {
        let may_repeat = site.may_repeat;
        match core.exprs[id] {
            Expr::Define(_) => return id,
            Expr::While(..) => site.may_repeat = true,
            _ => {}
        }
        let id = core.map_children(id, &mut |core, child| self.node(core, child, site));
        site.may_repeat = may_repeat;
        let node = core.exprs[id];
        match node {
            Expr::Let(var, _) => site.declared = site.declared.max(self.visibility.after(var)),
            Expr::Call(callee, args) if let Some(copy) = self.copy_for(core, callee, *site) => {
                return core.derive(id, Expr::Inlined(copy, args));
            }
            // A copy makes no tail call of its own, so the stack still cannot grow without end.
            Expr::TailCall(call) if let Expr::Inlined(..) = core.exprs[call] => {
                return core.derive(id, Expr::Return(call));
            }
            _ => {}
        }
        id
    }

    fn copy_for(&mut self, core: &mut Core, callee: FunId, site: Site) -> Option<FunId> {
        let model = self.models.get(callee)?;
        if model.needs > site.declared || !(model.is_wanted || site.may_repeat) {
            return None;
        }
        self.budget = self.budget.checked_sub(model.size)?;
        let copy = core.copy_function(model.function);
        (core.functions[copy].method, core.functions[copy].is_closed) = (None, false);
        Some(copy)
    }
}
