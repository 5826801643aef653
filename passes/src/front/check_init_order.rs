//! `check-init-order`: typed → typed. No initialiser may call its way to a later variable.
//!
//! ```text
//! let int x = f(); int y = 2; int f() return y; in …      error: f reads y before it is set
//! ```
//!
//! This can only happen where a function sees the variables declared after it.

use la_arena::ArenaMap;
use slpc_ir::ast::{Expr, ExprId, FunId, Stmt, VarId, VarKind};
use slpc_ir::typed::Typed;
use slpc_ir::{Diagnostic, ErrorCode, Span};

use super::call_graph::callers;
use crate::pipeline::pass::{Context, Pass};

/// Rejects a call that may touch a variable whose initialiser has not yet run.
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
            let latest = latest_touches(&program);
            program.walk_stmts(&program.stmts[program.body], &mut |stmt| {
                if let Stmt::Var(var, Some(value)) = program.stmts[stmt] {
                    check_initialiser(&program, var, value, &latest, cx);
                }
            });
        }
        program
    }
}

#[derive(Clone, Copy)]
struct Touch {
    var: VarId,
    at: Span,
}

/// For each function, the last-declared outer variable that it or its callees touch.
fn latest_touches(program: &Typed) -> ArenaMap<FunId, Touch> {
    let (mut touches, callers) = (Vec::new(), callers(program));
    for (id, function) in program.functions.iter() {
        program.walk_body(function.body, &mut |expr| {
            if let Some(var) = program.as_var(expr)
                && program.owner(var).is_none()
                && program.vars[var].kind == VarKind::Local
            {
                touches.push((id, Touch { var, at: program.exprs.span(expr) }));
            }
        });
    }
    // Spreading the latest first, each function is reached once.
    touches.sort_by_key(|(_, touch)| std::cmp::Reverse(program.vars[touch.var].name.span));
    let mut latest = ArenaMap::new();
    for (function, touch) in touches {
        let mut waiting = vec![function];
        while let Some(function) = waiting.pop() {
            if !latest.contains_idx(function) {
                latest.insert(function, touch);
                waiting.extend(callers.get(function).into_iter().flatten());
            }
        }
    }
    latest
}

fn check_initialiser(
    program: &Typed,
    var: VarId,
    value: ExprId,
    latest: &ArenaMap<FunId, Touch>,
    cx: &mut Context<'_>,
) {
    program.walk_expr(value, &mut |expr| {
        if let Expr::Call(callee, _) = program.exprs[expr]
            && let Some(touch) = latest.get(program.function(callee))
            && let late = program.vars[touch.var].name
            && late.span >= program.vars[var].name.span
        {
            let (callee, name) = (program.spell(program.uses[callee]), program.spell(late));
            let message = format!("`{callee}` may touch `{name}` before it is initialised");
            let error = Diagnostic::new(ErrorCode::CALLED_TOO_EARLY, message)
                .at(program.exprs.span(expr), "called here");
            let error = error
                .at(touch.at, format!("`{name}` is touched here"))
                .at(late.span, "but it gets its value only here");
            cx.report(error.help("declare the variable earlier, or move the call after `in`"));
        }
    });
}
