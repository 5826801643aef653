//! The one definition of the pipeline. Running, dumping, verifying, timing, `slpc passes`, the walk
//! page and the golden tests all follow it, so a new pass needs one line here and nothing else.

use crate::back::*;
use crate::front::*;
use crate::middle::*;
use crate::pipeline::steps::{Chain, Pipeline};

impl Pipeline {
    /// slpc's own passes. Each takes the IR that the one before gives, or this does not compile.
    pub fn standard() -> Pipeline {
        Chain::new()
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
            .then(CopyVarParams)
            .then(CountReferences)
            .then(Layout)
            .then(Asm)
            .then(Link)
            .finish()
    }
}
