//! `simplify-ssa`: ssa → ssa. Cranelift's own optimiser.
//!
//! ```text
//! v1 = imul n.0, 8                  v4 = iadd n.0, n.0
//! v2 = imul n.0, 8           →      v5 = ishl v4, 3
//! v3 = iadd v1, v2
//! ```
//!
//! This is what SSA form is for: a value never changes, so equal instructions give equal values
//! wherever they stand.

use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::{Function, Inst, Opcode, SourceLoc};
use slpc_ir::Diagnostic;
use slpc_passes::{Context, Pass, When};

use crate::ir::ssa::Ssa;
use crate::processor::{Simplify, cannot_compile, host};

/// A routine whose loops nest deeper than this is left as it is. Cranelift looks through all the
/// loops around each instruction, which in a deep nest takes more than quadratic time.
const DEEPEST_LOOPS: usize = 100;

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
        for graph in ssa.graphs.iter_mut().filter(|it| it.loop_depth <= DEEPEST_LOOPS) {
            if let Err(error) = simplify(&mut cranelift, &mut graph.function) {
                cx.report(error);
                break;
            }
        }
        ssa
    }
}

fn simplify(
    cranelift: &mut cranelift_codegen::Context,
    function: &mut Function,
) -> Result<(), Diagnostic> {
    let host = host(Simplify::Yes)?;
    cranelift.clear();
    std::mem::swap(&mut cranelift.func, function);
    let result = cranelift.optimize(host, &mut ControlPlane::default());
    std::mem::swap(&mut cranelift.func, function);
    restore_sites(function);
    result.map_err(cannot_compile)
}

/// A rewritten instruction has lost its place in the source, and a shared constant has that of its
/// first mention. Cranelift puts both just before their use, so they take the next one's place.
fn restore_sites(function: &mut Function) {
    let layout = &function.layout;
    let insts: Vec<Inst> = layout.blocks().flat_map(|block| layout.block_insts(block)).collect();
    let mut next = SourceLoc::default();
    for inst in insts.into_iter().rev() {
        let own = function.srcloc(inst);
        if !own.is_default() && function.dfg.insts[inst].opcode() != Opcode::Iconst {
            next = own;
        } else if !next.is_default() {
            function.set_srcloc(inst, next);
        }
    }
}
