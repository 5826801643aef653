//! `tail-calls`: core → core. A function whose last act is to call itself can reuse its frame.
//!
//! ```text
//! function int sum(int n, int total)          function int sum(int n, int total)
//!   if n == 0                                   if n == 0
//!     return total                       →        return total
//!   return sum(n - 1, total + n)                total = total + n
//!                                               n = n - 1
//!                                               repeat()
//! ```
//!
//! It is not safe when an argument is the address of something in that frame, or when a
//! value-result argument would have to be copied back somewhere new.

use rustc_hash::FxHashSet;
use slpc_ir::core::{Core, Expr, ExprId, Form, FunId, Function, Place, VarId};
use slpc_ir::frame::{Storage, ValueType};
use slpc_ir::{BinaryOp, List};

use crate::pipeline::pass::{Context, Pass, When};

/// Turns self tail calls into jumps.
#[derive(Clone, Copy, Debug)]
pub struct TailCalls;

impl Pass for TailCalls {
    type Input = Core;
    type Output = Core;
    const NAME: &str = "tail-calls";
    const SUMMARY: &str = "a function that ends by calling itself jumps back instead";
    const DETAILS: &str = "These languages have no loops, so a loop is written as a function that \
        calls itself last. Nothing in its frame is needed after that call, so the arguments can \
        overwrite the parameters and the code can start again, in constant space.";
    const WHEN: When = When::Optimising;
    const ADDS: &[Form] = &[Form::Repeat];

    fn run(&self, mut core: Core, _: &mut Context<'_>) -> Core {
        if !core.may_have(Form::Repeat) {
            return core;
        }
        for function in core.defined_functions() {
            let Function { body, result, copies_back, .. } = core.functions[function];
            let mut own: FxHashSet<_> = core.functions[function].params.iter().copied().collect();
            core.walk(body, &mut |id| own.extend(core.declared_by(id)));
            // After `copy-var-params` or `count-references`, each call must have its own way out.
            if !core.functions[function].cleanup.is_empty() {
                continue;
            }
            let is_void = result == ValueType::Void;
            let search = Search { function, own, is_void, copies_back };
            core.functions[function].body = search.statement(&mut core, body, is_void);
        }
        core
    }
}

struct Search {
    function: FunId,
    /// The variables in the function's frame.
    own: FxHashSet<VarId>,
    is_void: bool,
    copies_back: bool,
}

impl Search {
    /// `is_last` says that the function returns nothing, straight after this statement.
    fn statement(&self, core: &mut Core, id: ExprId, is_last: bool) -> ExprId {
        match core.exprs[id] {
            Expr::Seq(items) | Expr::Block(items) => {
                let mut next = 0;
                core.map_children(id, &mut |core, item| {
                    next += 1;
                    let is_last = core.exprs[items]
                        .get(next)
                        .map_or(is_last, |&after| self.returns_nothing(core, after));
                    self.statement(core, item, is_last)
                })
            }
            Expr::If(test, ..) => core.map_children(id, &mut |core, part| {
                if part == test { part } else { self.statement(core, part, is_last) }
            }),
            Expr::While(test, body) => {
                let body = self.statement(core, body, false);
                core.derive(id, Expr::While(test, body))
            }
            Expr::Do(items, value) if is_last => self.opened(core, id, items, value).unwrap_or(id),
            Expr::Return(value) | Expr::TailCall(value) => self.result(core, value).unwrap_or(id),
            Expr::Call(..) if is_last => self.result(core, id).unwrap_or(id),
            _ => id,
        }
    }

    fn returns_nothing(&self, core: &Core, id: ExprId) -> bool {
        self.is_void
            && matches!(core.exprs[id], Expr::Return(value) if core.exprs[value] == Expr::Nothing)
    }

    /// A statement that returns this value, if there is a tail call in it.
    fn result(&self, core: &mut Core, value: ExprId) -> Option<ExprId> {
        let (test, then, otherwise) = match core.exprs[value] {
            Expr::Call(callee, args) if callee == self.function && self.is_safe(core, args) => {
                return Some(self.repeat(core, value, args));
            }
            Expr::Do(items, last) => return self.opened(core, value, items, last),
            Expr::If(test, then, otherwise) => (test, then, otherwise),
            Expr::ShortCircuit(BinaryOp::And, left, right) => {
                (left, right, core.derive(left, Expr::Int(0)))
            }
            Expr::ShortCircuit(_, left, right) => (left, core.derive(left, Expr::Int(1)), right),
            _ => return None,
        };
        let (first, second) = (self.result(core, then), self.result(core, otherwise));
        first.or(second)?;
        let [then, otherwise] = [(first, then), (second, otherwise)]
            .map(|(done, value)| done.unwrap_or_else(|| core.derive(value, Expr::Return(value))));
        Some(core.derive(value, Expr::If(test, then, otherwise)))
    }

    /// No `Repeat` may leave a `Do`, so one whose value has a tail call becomes a plain scope.
    fn opened(
        &self,
        core: &mut Core,
        id: ExprId,
        items: List<Expr>,
        value: ExprId,
    ) -> Option<ExprId> {
        let last = self.result(core, value)?;
        let items = core.exprs[items].to_vec();
        let items = core.exprs.list(items.into_iter().chain([last]));
        Some(core.derive(id, Expr::Seq(items)))
    }

    fn is_safe(&self, core: &Core, args: List<Expr>) -> bool {
        let params = &core.functions[self.function].params;
        params.iter().zip(&core.exprs[args]).all(|(&param, &arg)| match core.exprs[arg] {
            _ if core.vars[param].variable.storage == Storage::Value => true,
            passed if self.copies_back => passed == Expr::Get(Place::Var(param)),
            Expr::AddressOf(var) => !self.own.contains(&var),
            Expr::Get(Place::Var(var)) => !self.own.contains(&var) || params.contains(&var),
            _ => false,
        })
    }

    /// Sets the parameters and starts again. One that no later argument reads is set at once;
    /// the others must wait until all the arguments have run.
    fn repeat(&self, core: &mut Core, call: ExprId, args: List<Expr>) -> ExprId {
        let pairs: Vec<_> = core.functions[self.function]
            .params
            .iter()
            .copied()
            .zip(core.exprs[args].iter().copied())
            .collect();
        // Arguments run from the last to the first, so `later` holds what those to the left read.
        let (mut later, mut may_call) = (Reads::default(), false);
        let mut sets = Vec::new();
        for (param, arg) in pairs {
            if core.exprs[arg] != Expr::Get(Place::Var(param)) || may_call {
                let is_free = !may_call && !later.contains(&param) && !core.is_object(arg);
                sets.push((core.derive(call, Expr::Set(Place::Var(param), arg)), is_free));
            }
            may_call |= note_reads(core, arg, &mut later);
        }
        let mut waiting: Vec<_> = sets.iter().rev().map(|&(set, _)| set).collect();
        let mut items: Vec<_> = waiting
            .drain(..sets.iter().rev().take_while(|&&(_, is_free)| is_free).count())
            .collect();
        let waiting = core.exprs.list(waiting);
        items.push(core.derive(call, Expr::Repeat(waiting)));
        let items = core.exprs.list(items);
        core.derive(call, Expr::Seq(items))
    }
}

type Reads = FxHashSet<VarId>;

/// Adds the variables that an argument reads. Tells whether it calls or stores, and so may touch any.
fn note_reads(core: &Core, arg: ExprId, reads: &mut Reads) -> bool {
    let mut calls = false;
    core.walk(arg, &mut |id| match core.exprs[id] {
        Expr::Get(Place::Var(var) | Place::Deref(var)) => _ = reads.insert(var),
        Expr::Call(..)
        | Expr::Dispatch(..)
        | Expr::Inlined(..)
        | Expr::Set(..)
        | Expr::Swap(..) => calls = true,
        _ => {}
    });
    calls
}
