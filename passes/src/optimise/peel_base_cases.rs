//! `peel-base-cases`: core → core. A call that would return at once need not be made.
//!
//! ```text
//! function int fib(int n)          function int fib(int n)
//!   if n < 2                         if n < 2
//!     return n               →         return n
//!   return fib(n - 1) + …            return do { int n = n - 1; if n < 2 then n else fib(n) } + …
//! ```
//!
//! Where a function calls itself twice or more, at least half of all the calls end in a base case.
//! Only a test and a result that cannot fail are peeled, so no error misses the call.

use la_arena::ArenaMap;
use slpc_ir::core::{Core, Expr, ExprId, Form, FunId, Place, VarId};
use slpc_ir::frame::{Storage, ValueType};
use slpc_ir::{List, Span};

use crate::pipeline::pass::{Context, Pass, When};

/// The most nodes in a test, or a result, that is worth copying to every call.
const SMALL: usize = 12;

/// Tests for a recursive function's base case before calling it.
#[derive(Clone, Copy, Debug)]
pub struct PeelBaseCases;

impl Pass for PeelBaseCases {
    type Input = Core;
    type Output = Core;
    const NAME: &str = "peel-base-cases";
    const SUMMARY: &str = "a recursive call that would return at once is not made";
    const DETAILS: &str = "Most calls of a function like fib only find that they have nothing to do, \
        yet each saves and restores registers. If the function begins with a simple test and a \
        simple result, its caller can try those itself.";
    const WHEN: When = When::OptimisingAddedTarget;

    fn run(&self, mut core: Core, _: &mut Context<'_>) -> Core {
        if !(core.may_have(Form::Do) && core.may_have(Form::If)) {
            return core;
        }
        for function in core.defined_functions() {
            if let Some(base) = BaseCase::of(&mut core, function) {
                let body = core.functions[function].body;
                core.functions[function].body = base.peel_in(&mut core, body);
            }
        }
        core
    }
}

struct BaseCase {
    function: FunId,
    test: ExprId,
    /// What the test gives in the base case.
    holds: bool,
    result: ExprId,
}

impl BaseCase {
    fn of(core: &mut Core, function: FunId) -> Option<BaseCase> {
        let (it, mut calls) = (&core.functions[function], 0);
        core.walk(it.body, &mut |id| {
            calls += usize::from(matches!(core.exprs[id], Expr::Call(to, _) if to == function))
        });
        let by_value = it.params.iter().all(|&it| core.vars[it].variable.storage == Storage::Value);
        if calls < 2 || !by_value || !it.cleanup.is_empty() {
            return None;
        }
        let (&first, rest) = core.statements(it.body).split_first()?;
        let (choice, is_value) = match core.exprs[first] {
            Expr::Return(value) => (value, true),
            _ => (first, false),
        };
        let (Expr::If(test, then, otherwise) | Expr::Branch(test, then, otherwise)) =
            core.exprs[choice]
        else {
            return None;
        };
        let (next, is_void) = (rest.first().copied(), it.result == ValueType::Void);
        [(true, then), (false, otherwise)].into_iter().find_map(|(holds, side)| {
            let result = match (is_value, only_statement(core, side).or(next)) {
                (true, _) => side,
                (false, Some(it)) if let Expr::Return(value) = core.exprs[it] => value,
                (false, None) if is_void => core.derive(side, Expr::Nothing),
                _ => return None,
            };
            (is_simple(core, test) && is_simple(core, result)).then_some(BaseCase {
                function,
                test,
                holds,
                result,
            })
        })
    }

    fn peel_in(&self, core: &mut Core, id: ExprId) -> ExprId {
        // A tail call must stay a call, with nothing around it.
        if let Expr::Define(_) | Expr::TailCall(_) = core.exprs[id] {
            return id;
        }
        let id = core.map_children(id, &mut |core, child| self.peel_in(core, child));
        match core.exprs[id] {
            Expr::Call(callee, args) if callee == self.function => self.peel(core, id, args),
            _ => id,
        }
    }

    fn peel(&self, core: &mut Core, call: ExprId, args: List<Expr>) -> ExprId {
        let (mut copies, mut lets, mut reads) = (ArenaMap::new(), Vec::new(), Vec::new());
        for at in (0..args.len()).rev() {
            let (param, arg) = (core.functions[self.function].params[at], core.exprs[args][at]);
            let copy = core.vars.alloc(core.vars[param]);
            copies.insert(param, copy);
            lets.push(core.derive(call, Expr::Let(copy, arg)));
            reads.push(core.derive(call, Expr::Get(Place::Var(copy))));
        }
        let span = core.exprs.span(call);
        let [test, result] = [self.test, self.result].map(|it| moved(core, it, &copies, span));
        let (lets, reads) = (core.exprs.list(lets), core.exprs.list(reads.into_iter().rev()));
        let real = core.derive(call, Expr::Call(self.function, reads));
        let choice =
            if self.holds { Expr::If(test, result, real) } else { Expr::If(test, real, result) };
        let choice = core.derive(call, choice);
        core.derive(call, Expr::Do(lets, choice))
    }
}

/// The statement that a branch begins with, if it has any.
fn only_statement(core: &Core, branch: ExprId) -> Option<ExprId> {
    match (core.exprs[branch], core.statements(branch)) {
        (Expr::Nothing, _) | (Expr::Seq(_), []) => None,
        (Expr::Seq(_), &[only]) => only_statement(core, only),
        _ => Some(branch),
    }
}

/// Whether a node is small and pure. It cannot name a local, since it comes before them all.
fn is_simple(core: &Core, id: ExprId) -> bool {
    let (mut size, mut only_reads) = (0, true);
    core.walk(id, &mut |id| {
        size += 1;
        only_reads &= !matches!(core.exprs[id], Expr::AddressOf(_));
    });
    size <= SMALL && only_reads && core.is_pure(id)
}

/// A copy of a simple node, for a place where other variables stand for the parameters.
fn moved(core: &mut Core, id: ExprId, copies: &ArenaMap<VarId, VarId>, span: Span) -> ExprId {
    let id = core.map_children(id, &mut |core, child| moved(core, child, copies, span));
    let node = match core.exprs[id] {
        Expr::Get(Place::Var(var)) if let Some(&copy) = copies.get(var) => {
            Expr::Get(Place::Var(copy))
        }
        other => other,
    };
    core.exprs.alloc(node, span)
}
