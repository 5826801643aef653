//! `check-init-order`: typed → typed. A variable's initialiser may not call a function that reads
//! or assigns a variable which has no value yet.
//!
//! ```text
//! let int x = f(); int y = 2; int f() return y; in …      error: f reads y before it is set
//! ```
//!
//! This can happen only in fool18, where an initialiser can call a function that is declared later.

use la_arena::ArenaMap;
use slpc_ir::ast::{Expr, ExprId, FunId, Stmt, VarId, VarKind};
use slpc_ir::typed::Typed;
use slpc_ir::{Diagnostic, ErrorCode, Span};

use super::call_graph::CallGraph;
use crate::pipeline::pass::{Context, Pass};

/// Rejects a call that may read or assign a variable whose initialiser has not yet run.
#[derive(Clone, Copy, Debug)]
pub struct CheckInitOrder;

impl Pass for CheckInitOrder {
    type Input = Typed;
    type Output = Typed;
    const NAME: &str = "check-init-order";
    const SUMMARY: &str = "no initialiser calls its way to a later variable";
    const DETAILS: &str = "In fool18 a function sees every variable of its `let`, even later ones. \
        For each function this finds the latest variable that it may touch, by itself or through \
        its calls, and checks that no earlier initialiser calls it.";

    fn run(&self, program: Typed, cx: &mut Context<'_>) -> Typed {
        if program.rules.forward_visibility {
            let latest = latest_accesses(&program);
            program.walk_stmts(&program.stmts[program.body], &mut |stmt| {
                if let Stmt::Var(var, Some(value)) = program.stmts[stmt] {
                    check_initialiser(&program, var, value, &latest, cx);
                }
            });
        }
        program
    }
}

/// A place where a variable is read or assigned.
#[derive(Clone, Copy)]
struct Access {
    var: VarId,
    at: Span,
}

/// For each function, the last-declared global that it accesses, by itself or through its calls.
/// If that one has its value at a call, then so do all the others.
fn latest_accesses(program: &Typed) -> ArenaMap<FunId, Access> {
    let mut accesses = Vec::new();
    for (id, function) in program.functions.iter() {
        program.walk_body(function.body, &mut |expr| {
            if let Some(var) = program.as_var(expr)
                && program.owner(var).is_none()
                && program.vars[var].kind == VarKind::Local
            {
                accesses.push((id, Access { var, at: program.exprs.span(expr) }));
            }
        });
    }
    // Each access is passed on to the function's callers, and to theirs. The last-declared
    // variables go first, so the first access that reaches a function is the one to keep.
    accesses.sort_by_key(|(_, access)| std::cmp::Reverse(program.vars[access.var].name.span));
    let callers = CallGraph::to_callers(program);
    let mut latest = ArenaMap::new();
    for (function, access) in accesses {
        callers.label_reachable(function, access, &mut latest);
    }
    latest
}

/// Checks the calls in `value`, which is the initialiser of `var`.
fn check_initialiser(
    program: &Typed,
    var: VarId,
    value: ExprId,
    latest: &ArenaMap<FunId, Access>,
    cx: &mut Context<'_>,
) {
    program.walk_expr(value, &mut |expr| {
        if let Expr::Call(callee, _) = program.exprs[expr]
            && let Some(access) = latest.get(program.function(callee))
            && let accessed = program.vars[access.var].name
            && accessed.span >= program.vars[var].name.span
        {
            let callee = program.spell(program.uses[callee]);
            let name = program.spell(accessed);
            let message = format!("`{callee}` may touch `{name}` before it is initialised");
            let error = Diagnostic::new(ErrorCode::CALLED_TOO_EARLY, message)
                .at(program.exprs.span(expr), "called here")
                .at(access.at, format!("`{name}` is touched here"))
                .at(accessed.span, "but it gets its value only here")
                .help("declare the variable earlier, or move the call after `in`");
            cx.report(error);
        }
    });
}
