//! The one definition of the pipeline. Running, dumping, verifying, timing, `slpc passes`, the walk
//! page and the golden tests all follow it, so a new pass needs one line here and nothing else.

use crate::back::*;
use crate::exercises::on_core;
use crate::front::*;
use crate::middle::*;
use crate::optimise::*;
use crate::pipeline::chain::Chain;
use crate::pipeline::registry::Pipeline;

impl Pipeline {
    /// slpc's own passes. Each takes the IR that the one before gives, or this does not compile.
    pub fn standard() -> Pipeline {
        let main_line = Chain::new()
            .then(Parse)
            .then(Resolve)
            .then(Typecheck)
            .then(CheckOverrides)
            .then(CheckReturns)
            .then(CheckConstruction)
            .then(CheckInitOrder)
            .then(WarnStaticDispatch)
            .then(WarnUnused)
            .then(Effects)
            .then(Lower)
            .then(FoldConstants)
            .then(Devirtualise)
            .then(RemoveDeadCode)
            .then(FlattenBlocks)
            .then(TailCalls)
            .then(CopyVarParams)
            .then(InlineCalls)
            .then(PropagateConstants)
            .then(RemoveLeftovers)
            .then(CountReferences)
            .then(BorrowParams)
            .then(CancelCounts)
            .then(PeelBaseCases)
            .then(BranchConditions)
            .then(Layout)
            .then(DirectGlobals)
            .then(Asm)
            .then(KeepOperands)
            .then(Peephole)
            .then(Link);
        Pipeline::new(main_line, on_core::exercises())
    }
}
