//! `cancel-counts`: core → core. A retain that is soon undone by a release does nothing.
//!
//! ```text
//! same(retain(a), null)          a == null
//! return retain(node)      →     return node
//! on every way out
//!   release(node)
//! ```

use slpc_ir::BinaryOp;
use slpc_ir::core::{Cleanup, Core, Expr, ExprId, FunId, Place};

use crate::pipeline::pass::{Context, Pass, When};

/// Drops pairs of a retain and a release.
#[derive(Clone, Copy, Debug)]
pub struct CancelCounts;

impl Pass for CancelCounts {
    type Input = Core;
    type Output = Core;
    const NAME: &str = "cancel-counts";
    const SUMMARY: &str = "a retain and the release that undoes it are both dropped";
    const DETAILS: &str = "Comparing two references retains both only to release them at once. \
        Returning a variable retains it just before the function releases it. In both cases \
        nothing can free the object in between, so the pair can go.";
    const WHEN: When = When::Optimising;

    fn run(&self, mut core: Core, _: &mut Context<'_>) -> Core {
        if core.records.is_empty() {
            return core;
        }
        core.rewrite(|core, id| match core.exprs[id] {
            Expr::Same(left, right)
                if let (Some(a), Some(b)) = (uncounted(core, left), uncounted(core, right)) =>
            {
                core.derive(id, Expr::Binary(BinaryOp::Eq, a, b))
            }
            Expr::Release(value) => uncounted(core, value).unwrap_or(id),
            _ => id,
        });
        for function in core.all_functions() {
            move_count_to_result(&mut core, function);
        }
        core
    }
}

/// The `x` of `retain(x)`, or `null`, which has no count. Any other value owns a count that it got
/// from elsewhere, so it gives `None`.
fn uncounted(core: &Core, value: ExprId) -> Option<ExprId> {
    match core.exprs[value] {
        Expr::Null => Some(value),
        Expr::Retain(inner) => Some(inner),
        _ => None,
    }
}

/// If a function's only exit is `return retain(v)` and its cleanup releases `v`, both are dropped.
/// The result then takes over the variable's count.
fn move_count_to_result(core: &mut Core, function: FunId) {
    let body = core.functions[function].body;
    if count_exits(core, body) == 1
        && let Some(&last) = core.statements(body).last()
        && let Expr::Return(value) = core.exprs[last]
        && let Expr::Retain(result) = core.exprs[value]
        && let Expr::Get(Place::Var(var)) = core.exprs[result]
        && let Some(release) =
            core.functions[function].cleanup.iter().position(|&step| step == Cleanup::Release(var))
    {
        core.functions[function].cleanup.remove(release);
        let new_last = core.derive(last, Expr::Return(result));
        core.functions[function].body =
            core.map_children(body, &mut |_, item| if item == last { new_last } else { item });
    }
}

fn count_exits(core: &Core, id: ExprId) -> usize {
    match core.exprs[id] {
        Expr::Return(_) | Expr::Repeat(_) | Expr::TailCall(_) => 1,
        // A `return` in an inlined call leaves only that call.
        Expr::Inlined(..) => 0,
        _ => core.children(id).map(|child| count_exits(core, child)).sum(),
    }
}
