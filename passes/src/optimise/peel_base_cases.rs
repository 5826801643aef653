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
//! To *peel* the base case is to copy its test and its result to each of those calls.
//!
//! Both must be unable to fail. Otherwise the backtrace of the error would lack the call.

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

/// The test with which a recursive function begins, and the result that it then returns at once.
struct BaseCase {
    function: FunId,
    test: ExprId,
    /// What the test gives in the base case.
    test_value: bool,
    result: ExprId,
}

impl BaseCase {
    /// Finds the base case of a function that is worth peeling.
    fn of(core: &mut Core, function: FunId) -> Option<BaseCase> {
        if !is_worth_peeling(core, function) {
            return None;
        }
        // The body must begin with `return if … then … else …`, or with an `if` statement.
        let (&first, rest) = core.statements(core.functions[function].body).split_first()?;
        let after_first = rest.first().copied();
        let (conditional, is_returned) = match core.exprs[first] {
            Expr::Return(value) => (value, true),
            _ => (first, false),
        };
        let (Expr::If(test, then, otherwise) | Expr::Branch(test, then, otherwise)) =
            core.exprs[conditional]
        else {
            return None;
        };
        if !is_simple(core, test) {
            return None;
        }
        for (test_value, branch) in [(true, then), (false, otherwise)] {
            let result = if is_returned {
                Some(branch)
            } else {
                immediate_result(core, function, branch, after_first)
            };
            if let Some(result) = result
                && is_simple(core, result)
            {
                return Some(BaseCase { function, test, test_value, result });
            }
        }
        None
    }

    /// Peels the base case at every recursive call under the node `id`.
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

    /// Rewrites one call to `do { params = args; if test then result else call }`.
    fn peel(&self, core: &mut Core, call: ExprId, args: List<Expr>) -> ExprId {
        // Each argument is needed twice, so it goes in a new variable. They run from right to left.
        let mut copies = ArenaMap::new();
        let mut declarations = Vec::new();
        let mut new_args = Vec::new();
        for index in (0..args.len()).rev() {
            let param = core.functions[self.function].params[index];
            let copy = core.vars.alloc(core.vars[param]);
            copies.insert(param, copy);
            declarations.push(core.derive(call, Expr::Let(copy, core.exprs[args][index])));
            new_args.push(core.derive(call, Expr::Get(Place::Var(copy))));
        }
        let declarations = core.exprs.list(declarations);
        let new_args = core.exprs.list(new_args.into_iter().rev());

        let span = core.exprs.span(call);
        let test = copy_with_renaming(core, self.test, &copies, span);
        let result = copy_with_renaming(core, self.result, &copies, span);
        let new_call = core.derive(call, Expr::Call(self.function, new_args));
        let conditional = if self.test_value {
            Expr::If(test, result, new_call)
        } else {
            Expr::If(test, new_call, result)
        };
        let conditional = core.derive(call, conditional);
        core.derive(call, Expr::Do(declarations, conditional))
    }
}

/// Whether a function calls itself at least twice, takes only values, and has no cleanup to skip.
fn is_worth_peeling(core: &Core, id: FunId) -> bool {
    let function = &core.functions[id];
    let mut recursive_calls = 0;
    core.walk(function.body, &mut |node| {
        if matches!(core.exprs[node], Expr::Call(callee, _) if callee == id) {
            recursive_calls += 1;
        }
    });
    let is_value = |&param: &VarId| core.vars[param].variable.storage == Storage::Value;
    recursive_calls >= 2 && function.params.iter().all(is_value) && function.cleanup.is_empty()
}

/// What a function returns if it takes this branch of its first `if`, provided that it does nothing
/// else. `after_if` is the statement that follows the `if`, where an empty branch leads.
fn immediate_result(
    core: &mut Core,
    function: FunId,
    branch: ExprId,
    after_if: Option<ExprId>,
) -> Option<ExprId> {
    match without_braces(core, branch).or(after_if) {
        Some(statement) => match core.exprs[statement] {
            Expr::Return(value) => Some(value),
            _ => None,
        },
        None if core.functions[function].result == ValueType::Void => {
            Some(core.derive(branch, Expr::Nothing))
        }
        None => None,
    }
}

/// A branch without the scopes that merely wrap a single statement, or `None` if it is empty.
fn without_braces(core: &Core, branch: ExprId) -> Option<ExprId> {
    match (core.exprs[branch], core.statements(branch)) {
        (Expr::Nothing, _) | (Expr::Seq(_), []) => None,
        (Expr::Seq(_), &[only]) => without_braces(core, only),
        _ => Some(branch),
    }
}

/// Whether a test or a result is small, pure, and takes no address. It runs before any local is
/// declared, so the only variables of the function that it can read are the parameters.
fn is_simple(core: &Core, id: ExprId) -> bool {
    let mut size = 0;
    let mut takes_address = false;
    core.walk(id, &mut |id| {
        size += 1;
        takes_address |= matches!(core.exprs[id], Expr::AddressOf(_));
    });
    size <= SMALL && !takes_address && core.is_pure(id)
}

/// Copies a simple expression to `span`, and replaces each parameter in it by its entry in
/// `copies`.
fn copy_with_renaming(
    core: &mut Core,
    id: ExprId,
    copies: &ArenaMap<VarId, VarId>,
    span: Span,
) -> ExprId {
    let id =
        core.map_children(id, &mut |core, child| copy_with_renaming(core, child, copies, span));
    let node = match core.exprs[id] {
        Expr::Get(Place::Var(var)) if let Some(&copy) = copies.get(var) => {
            Expr::Get(Place::Var(copy))
        }
        other => other,
    };
    core.exprs.alloc(node, span)
}
