//! `simplify-ssa`: ssa → ssa. Cranelift's own optimiser.
//!
//! ```text
//! v1 = imul n.0, 8                  v4 = ishl n.0, 3
//! v2 = imul n.0, 8           →      v3 = iadd v4, v4
//! v3 = iadd v1, v2
//! ```
//!
//! This is what SSA form is for: a value never changes, so equal instructions give equal values
//! wherever they stand.

use cranelift_codegen::control::ControlPlane;
use slpc_passes::{Context, Pass, When};

use crate::ir::ssa::Ssa;
use crate::processor::{Simplify, cannot_compile, host};

/// Simplifies SSA form.
#[derive(Clone, Copy, Debug)]
pub struct SimplifySsa;

impl Pass for SimplifySsa {
    type Input = Ssa;
    type Output = Ssa;
    const NAME: &str = "simplify-ssa";
    const SUMMARY: &str = "equal values are shared, and costly instructions become cheap ones";
    const DETAILS: &str = "A value never changes, so what has been computed or loaded once can be \
        used again, and what does not depend on a loop can move out of it. Rules of algebra apply \
        too: a division by a constant becomes a multiplication and shifts.";
    const WHEN: When = When::Optimising;

    fn run(&self, mut ssa: Ssa, cx: &mut Context<'_>) -> Ssa {
        let mut cranelift = cranelift_codegen::Context::new();
        let done = ssa.graphs.iter_mut().try_for_each(|graph| {
            cranelift.clear();
            std::mem::swap(&mut cranelift.func, &mut graph.function);
            let done = cranelift.optimize(host(Simplify::Yes)?, &mut ControlPlane::default());
            std::mem::swap(&mut cranelift.func, &mut graph.function);
            done.map_err(cannot_compile)
        });
        done.unwrap_or_else(|error| cx.report(error));
        ssa
    }
}
