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
//! The copy has no frame of its own, but it is still marked as a call, so a run-time error in it
//! names its function. Functions are visited bottom-up in the call graph, so a callee's own calls
//! have been inlined before it is copied. One budget limits the size of all the copies together.

use la_arena::ArenaMap;
use slpc_ir::core::{CallGraph, Core, Expr, ExprId, Form, FunId};

use super::declaration_order::DeclarationOrder;
use crate::pipeline::pass::{Context, Pass, When};

/// The most nodes in a function that is inlined wherever the call may run more than once.
const SMALL: usize = 60;
/// The most nodes in a function with a single call. Inlining that one does not duplicate code.
const LARGE: usize = 250;
/// How many times a recursive function is inlined into itself.
const UNROLLING_LEVELS: usize = 3;
/// The most nodes that a recursive function may grow to by that.
const UNROLLED_SIZE: usize = 200;
/// The copies together may have as many nodes as the program had, and this many more.
const EXTRA_BUDGET: usize = 4_000;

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
        let graph = CallGraph::of(&core);
        let mut inliner = Inliner::new(&core);
        for component in graph.strongly_connected_components() {
            for &function in &component {
                inliner.inline_calls_in(&mut core, Some(function));
            }
            // A component that is not recursive has just one function.
            let function = component[0];
            if graph.is_recursive(function) {
                inliner.unroll(&mut core, &component);
            } else if let Some(candidate) = inliner.as_candidate(&core, function) {
                inliner.candidates.insert(function, candidate);
            }
        }
        inliner.inline_calls_in(&mut core, None);
        core
    }
}

struct Inliner {
    order: DeclarationOrder,
    /// How many calls of each function there are.
    call_counts: ArenaMap<FunId, usize>,
    /// The functions whose calls may be inlined.
    candidates: ArenaMap<FunId, Candidate>,
    /// How many more nodes may be copied.
    budget: usize,
}

/// A function that is small enough to inline.
#[derive(Clone, Copy)]
struct Candidate {
    /// The function from which the copies are made.
    original: FunId,
    size: usize,
    /// The earliest position in [`DeclarationOrder`] at which a copy may stand.
    earliest_position: u32,
    has_single_call: bool,
}

/// What is known about the place of a call.
#[derive(Clone, Copy)]
struct CallSite {
    /// Its position in [`DeclarationOrder`].
    position: u32,
    /// Whether it is in a function or a loop, and so may run more than once.
    may_repeat: bool,
}

impl Inliner {
    fn new(core: &Core) -> Inliner {
        let mut call_counts = ArenaMap::new();
        let mut program_size = 0;
        core.walk_all(|id| {
            program_size += 1;
            if let Expr::Call(callee, _) = core.exprs[id] {
                *call_counts.entry(callee).or_default() += 1;
            }
        });
        // A method in a dispatch table stays even if its one direct call is inlined, so it counts
        // as having several calls.
        for &method in core.records.values().flat_map(|record| &record.methods) {
            call_counts.insert(method, 2);
        }
        Inliner {
            order: DeclarationOrder::of(core),
            call_counts,
            candidates: ArenaMap::new(),
            budget: program_size + EXTRA_BUDGET,
        }
    }

    /// The function as a candidate, if it is small enough and needs no frame of its own.
    fn as_candidate(&self, core: &Core, id: FunId) -> Option<Candidate> {
        let function = &core.functions[id];
        let mut size = function.params.len();
        let mut needs_frame = function.copies_back;
        core.walk(function.body, &mut |node| {
            size += 1;
            needs_frame |= match core.exprs[node] {
                // An array.
                Expr::Let(var, _) => core.length(var).is_some(),
                Expr::Define(_) | Expr::Block(_) | Expr::TailCall(_) => true,
                _ => false,
            };
        });
        let has_single_call = self.call_counts.get(id) == Some(&1);
        let largest = if has_single_call { LARGE } else { SMALL };
        if needs_frame || size > largest {
            return None;
        }
        let earliest_position = self.order.earliest_position_for(core, id);
        Some(Candidate { original: id, size, earliest_position, has_single_call })
    }

    /// Inlines a set of mutually recursive functions into each other, one level at a time.
    fn unroll(&mut self, core: &mut Core, component: &[FunId]) {
        // The functions are about to grow, so the copies are made from snapshots of them.
        for &function in component {
            if let Some(candidate) = self.as_candidate(core, function) {
                let snapshot = core.copy_function(function);
                self.candidates.insert(function, Candidate { original: snapshot, ..candidate });
            }
        }
        for &function in component {
            for _ in 0..UNROLLING_LEVELS {
                if self.size_after_inlining(core, function) > UNROLLED_SIZE {
                    break;
                }
                self.inline_calls_in(core, Some(function));
            }
        }
        // A recursive function is not inlined anywhere else.
        for &function in component {
            self.candidates.remove(function);
        }
    }

    fn size_after_inlining(&self, core: &Core, function: FunId) -> usize {
        let mut size = 0;
        core.walk(core.functions[function].body, &mut |id| match core.exprs[id] {
            Expr::Call(callee, _) if let Some(candidate) = self.candidates.get(callee) => {
                size += candidate.size;
            }
            _ => size += 1,
        });
        size
    }

    /// Inlines the calls in a function, or in the main program for `None`. The calls inside the
    /// new copies are left as they are.
    fn inline_calls_in(&mut self, core: &mut Core, caller: Option<FunId>) {
        let position = self.order.start_of(caller);
        let mut site = CallSite { position, may_repeat: caller.is_some() };
        match caller {
            Some(function) => {
                let body = core.functions[function].body;
                core.functions[function].body = self.rewrite(core, body, &mut site);
            }
            None => core.main = self.rewrite(core, core.main, &mut site),
        }
    }

    fn rewrite(&mut self, core: &mut Core, id: ExprId, site: &mut CallSite) -> ExprId {
        let outer_may_repeat = site.may_repeat;
        match core.exprs[id] {
            // A nested function has its own turn.
            Expr::Define(_) => return id,
            Expr::While(..) => site.may_repeat = true,
            _ => {}
        }
        let id = core.map_children(id, &mut |core, child| self.rewrite(core, child, site));
        site.may_repeat = outer_may_repeat;
        let node = core.exprs[id];
        match node {
            Expr::Let(var, _) => site.position = site.position.max(self.order.after(var)),
            Expr::Call(callee, args) if let Some(copy) = self.copy_for(core, callee, *site) => {
                return core.derive(id, Expr::Inlined(copy, args));
            }
            // An inlined tail call becomes a plain `return`. No candidate makes a tail call itself,
            // so this cannot make the stack grow without bound.
            Expr::TailCall(call) if let Expr::Inlined(..) = core.exprs[call] => {
                return core.derive(id, Expr::Return(call));
            }
            _ => {}
        }
        id
    }

    /// A fresh copy of `callee` for a call at `site`, if inlining it there is possible and pays.
    fn copy_for(&mut self, core: &mut Core, callee: FunId, site: CallSite) -> Option<FunId> {
        let candidate = self.candidates.get(callee)?;
        let pays = candidate.has_single_call || site.may_repeat;
        if !pays || site.position < candidate.earliest_position {
            return None;
        }
        self.budget = self.budget.checked_sub(candidate.size)?;
        let copy = core.copy_function(candidate.original);
        core.functions[copy].method = None;
        core.functions[copy].is_closed = false;
        Some(copy)
    }
}
