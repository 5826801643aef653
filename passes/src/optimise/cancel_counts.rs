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
                if let (Some(a), Some(b)) = (read(core, left), read(core, right)) =>
            {
                core.derive(id, Expr::Binary(BinaryOp::Eq, a, b))
            }
            Expr::Release(value) => read(core, value).unwrap_or(id),
            _ => id,
        });
        core.all_functions().into_iter().for_each(|function| hand_over_result(&mut core, function));
        core
    }
}

/// The uncounted reading of a place, or of `null`, if that is all that the value is.
fn read(core: &Core, value: ExprId) -> Option<ExprId> {
    match core.exprs[value] {
        Expr::Null => Some(value),
        Expr::Retain(inner) => Some(inner),
        _ => None,
    }
}

/// A function whose only way out returns one of its own variables can give away that variable's count.
fn hand_over_result(core: &mut Core, function: FunId) {
    let body = core.functions[function].body;
    if let (1, Some(&last)) = (ways_out(core, body), core.statements(body).last())
        && let Expr::Return(value) = core.exprs[last]
        && let Expr::Retain(result) = core.exprs[value]
        && let Expr::Get(Place::Var(var)) = core.exprs[result]
        && let Some(release) =
            core.functions[function].cleanup.iter().position(|&step| step == Cleanup::Release(var))
    {
        core.functions[function].cleanup.remove(release);
        let handed_over = core.derive(last, Expr::Return(result));
        core.functions[function].body =
            core.map_children(body, &mut |_, item| if item == last { handed_over } else { item });
    }
}

fn ways_out(core: &Core, id: ExprId) -> usize {
    match core.exprs[id] {
        Expr::Return(_) | Expr::Repeat(_) | Expr::TailCall(_) => 1,
        // Its returns are its own.
        Expr::Inlined(..) => 0,
        _ => core.children(id).map(|child| ways_out(core, child)).sum(),
    }
}
