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
            // A cleanup must run once for each call, so a function that has one is left alone.
            // That happens only if `copy-var-params` or `count-references` has run first.
            if !core.functions[function].cleanup.is_empty() {
                continue;
            }
            let Function { body, result, copies_back, .. } = core.functions[function];
            let mut frame_vars: FxHashSet<_> =
                core.functions[function].params.iter().copied().collect();
            core.walk(body, &mut |id| frame_vars.extend(core.declared_by(id)));
            let is_void = result == ValueType::Void;
            let rewriter = TailCallRewriter { function, frame_vars, is_void, copies_back };
            core.functions[function].body = rewriter.statement(&mut core, body, is_void);
        }
        core
    }
}

/// Finds and rewrites the calls that one function makes to itself in tail position.
struct TailCallRewriter {
    function: FunId,
    /// The variables in the function's frame.
    frame_vars: FxHashSet<VarId>,
    is_void: bool,
    copies_back: bool,
}

impl TailCallRewriter {
    /// Rewrites the tail calls in a statement. `ends_function` says that the function is `void` and
    /// returns straight after this statement, so that even a plain call here is a tail call.
    fn statement(&self, core: &mut Core, id: ExprId, ends_function: bool) -> ExprId {
        match core.exprs[id] {
            Expr::Seq(items) | Expr::Block(items) => {
                let mut next = 0;
                core.map_children(id, &mut |core, item| {
                    next += 1;
                    let ends_function = match core.exprs[items].get(next) {
                        Some(&following) => self.is_bare_return(core, following),
                        None => ends_function,
                    };
                    self.statement(core, item, ends_function)
                })
            }
            Expr::If(test, ..) => core.map_children(id, &mut |core, part| {
                if part == test { part } else { self.statement(core, part, ends_function) }
            }),
            Expr::While(test, body) => {
                let body = self.statement(core, body, false);
                core.derive(id, Expr::While(test, body))
            }
            Expr::Do(items, value) if ends_function => {
                self.return_from_do(core, id, items, value).unwrap_or(id)
            }
            Expr::Return(value) | Expr::TailCall(value) => {
                self.return_value(core, value).unwrap_or(id)
            }
            Expr::Call(..) if ends_function => self.return_value(core, id).unwrap_or(id),
            _ => id,
        }
    }

    fn is_bare_return(&self, core: &Core, id: ExprId) -> bool {
        self.is_void
            && matches!(core.exprs[id], Expr::Return(value) if core.exprs[value] == Expr::Nothing)
    }

    /// Rewrites `return value` into a statement that jumps, or gives `None` if `value` has no tail
    /// call.
    fn return_value(&self, core: &mut Core, value: ExprId) -> Option<ExprId> {
        let (test, then, otherwise) = match core.exprs[value] {
            Expr::Call(callee, args) if callee == self.function && self.is_safe(core, args) => {
                return Some(self.repeat(core, value, args));
            }
            Expr::Do(items, last) => return self.return_from_do(core, value, items, last),
            Expr::If(test, then, otherwise) => (test, then, otherwise),
            // `a && b` is `if a then b else false`, and `a || b` is `if a then true else b`.
            Expr::ShortCircuit(BinaryOp::And, left, right) => {
                (left, right, core.derive(left, Expr::Int(0)))
            }
            Expr::ShortCircuit(_, left, right) => (left, core.derive(left, Expr::Int(1)), right),
            _ => return None,
        };
        // `return if c then a else b` becomes `if c { return a } else { return b }`.
        let new_then = self.return_value(core, then);
        let new_otherwise = self.return_value(core, otherwise);
        if new_then.is_none() && new_otherwise.is_none() {
            return None;
        }
        let then = new_then.unwrap_or_else(|| core.derive(then, Expr::Return(then)));
        let otherwise =
            new_otherwise.unwrap_or_else(|| core.derive(otherwise, Expr::Return(otherwise)));
        Some(core.derive(value, Expr::If(test, then, otherwise)))
    }

    /// Rewrites `return do { items; value }`. A `Repeat` may not stand inside a `Do`, so the `Do`
    /// becomes a plain scope that ends with the rewritten `return value`.
    fn return_from_do(
        &self,
        core: &mut Core,
        id: ExprId,
        items: List<Expr>,
        value: ExprId,
    ) -> Option<ExprId> {
        let last = self.return_value(core, value)?;
        let items = core.exprs[items].to_vec();
        let items = core.exprs.list(items.into_iter().chain([last]));
        Some(core.derive(id, Expr::Seq(items)))
    }

    /// Whether every address among the arguments stays good when the frame is reused.
    fn is_safe(&self, core: &Core, args: List<Expr>) -> bool {
        let params = &core.functions[self.function].params;
        params.iter().zip(&core.exprs[args]).all(|(&param, &arg)| {
            if core.vars[param].variable.storage == Storage::Value {
                return true;
            }
            // A value-result parameter is copied back only once, so its home must stay the same.
            if self.copies_back {
                return core.exprs[arg] == Expr::Get(Place::Var(param));
            }
            match core.exprs[arg] {
                Expr::AddressOf(var) => !self.frame_vars.contains(&var),
                // An address that came in as a parameter points outside this frame.
                Expr::Get(Place::Var(var)) => {
                    !self.frame_vars.contains(&var) || params.contains(&var)
                }
                _ => false,
            }
        })
    }

    /// The code that gives the parameters their new values and starts the function again.
    ///
    /// This is a parallel assignment: in `f(b, a)`, setting one parameter must not change what the
    /// other argument reads. `Repeat` does that by computing all its values before it stores any.
    /// Plain assignments are cheaper, so the first arguments to run use those where they can.
    fn repeat(&self, core: &mut Core, call: ExprId, args: List<Expr>) -> ExprId {
        // Arguments run from right to left. This loop goes from left to right, so the arguments
        // that it has already seen are those that run later.
        let mut later = Reads::default();
        let mut assignments = Vec::new();
        for index in 0..args.len() {
            let param = core.functions[self.function].params[index];
            let arg = core.exprs[args][index];
            let is_unchanged = core.exprs[arg] == Expr::Get(Place::Var(param)) && !later.anything;
            if !is_unchanged {
                // Overwriting an object would release it, so that is left to `Repeat` too.
                let can_be_plain =
                    !later.anything && !later.vars.contains(&param) && !core.is_object(arg);
                assignments
                    .push((core.derive(call, Expr::Set(Place::Var(param), arg)), can_be_plain));
            }
            later.add(core, arg);
        }
        assignments.reverse();

        let plain_count = assignments.iter().take_while(|&&(_, can_be_plain)| can_be_plain).count();
        let mut items: Vec<_> = assignments.into_iter().map(|(assignment, _)| assignment).collect();
        let parallel = core.exprs.list(items.split_off(plain_count));
        items.push(core.derive(call, Expr::Repeat(parallel)));
        let items = core.exprs.list(items);
        core.derive(call, Expr::Seq(items))
    }
}

/// The variables that some arguments depend on.
#[derive(Default)]
struct Reads {
    vars: FxHashSet<VarId>,
    /// Whether one of them calls or stores, and so might read or change any variable.
    anything: bool,
}

impl Reads {
    fn add(&mut self, core: &Core, arg: ExprId) {
        core.walk(arg, &mut |id| match core.exprs[id] {
            Expr::Get(Place::Var(var) | Place::Deref(var)) => _ = self.vars.insert(var),
            Expr::Call(..) | Expr::Dispatch(..) | Expr::Inlined(..) => self.anything = true,
            Expr::Set(..) | Expr::Swap(..) => self.anything = true,
            _ => {}
        });
    }
}
