//! `layout`: core → framed. A frame for each function and block, and a slot for each variable.
//!
//! ```text
//! function void f(int *n)          function f   level 1
//!   int y = *n + x           →       +2  caller's $fp
//!                                    +1  n               var int (address)
//!                                     0  access link     -> program
//!                                    -1  return address
//!                                    -2  y               int
//!
//!                                    int y[0,-2] = *n[0,+1] + x[1,-2]
//! ```
//!
//! `planner` walks the program; `words` and `bytes` are the two shapes that a frame can have.

mod bytes;
mod convention;
mod planner;
mod words;

use slpc_ir::Target;
use slpc_ir::core::Core;
use slpc_ir::framed::Framed;

use self::planner::plan;
use crate::pipeline::pass::{Context, Pass};

/// Decides where everything lives.
#[derive(Clone, Copy, Debug)]
pub struct Layout;

impl Pass for Layout {
    type Input = Core;
    type Output = Framed;
    const NAME: &str = "layout";
    const SUMMARY: &str = "frames and objects get their shapes, and variables their addresses";
    const DETAILS: &str = "Each function and block gets a frame on the stack, and each variable a \
        slot at a fixed offset in it. A variable of an outer frame is reached by following access \
        links, one for each level, so x[1,-2] means: follow one link, then go to offset -2.";

    fn run(&self, core: Core, cx: &mut Context<'_>) -> Framed {
        let target = cx.options.target();
        let (layout, mut placement) = if target == Target::Slpvm {
            plan::<bytes::Bytes>(&core, target)
        } else {
            plan::<words::Words>(&core, target)
        };
        // The SLPVM's functions have no access link to find the globals by.
        placement.has_global_pointer = target == Target::Slpvm;
        Framed { core, layout, placement }
    }
}
