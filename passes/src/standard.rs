//! The one definition of the pipeline. Running, dumping, verifying, timing, `slpc passes`, the walk
//! page and the golden tests all follow it, so a new pass needs one line here and nothing else.

use crate::back::link::Link;
use crate::pipeline::steps::{Chain, Pipeline};

impl Pipeline {
    /// slpc's own passes. Each takes the IR that the one before gives, or this does not compile.
    pub fn standard() -> Pipeline {
        Chain::new().then(Link).finish()
    }
}
