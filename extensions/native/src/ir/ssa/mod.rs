//! Static single assignment form, as Cranelift's functions: each value is made by one instruction,
//! and a block takes parameters where paths with different values meet.
//!
//! Its invariants are Cranelift's: types fit, a block ends with a jump, and a value is made on
//! every path to its uses.

mod print;
mod program;

use cranelift_codegen::verify_function;
use slpc_ir::{Dump, Representation, Source};

pub(crate) use self::program::Graph;
pub use self::program::Ssa;
use crate::processor::{Simplify, host};

impl Representation for Ssa {
    fn dump(&self, source: &Source) -> Dump {
        print::program(self, source)
    }

    fn verify(&self) -> Result<(), String> {
        self.graphs.iter().try_for_each(|graph| {
            verify_function(&graph.function, host(Simplify::No).map_err(|error| error.message)?)
                .map_err(|errors| format!("in `{}`: {errors}", self.symbols.name(graph.of)))
        })
    }

    fn size(&self) -> usize {
        let layouts = self.graphs.iter().map(|graph| &graph.function.layout);
        layouts.flat_map(|it| it.blocks().map(|block| it.block_insts(block).count())).sum()
    }
}

slpc_ir::stage!(Ssa, "ssa");
