//! Static single assignment form, as Cranelift's functions: each value is made by one instruction,
//! and a block takes parameters where paths with different values meet.
//!
//! Its invariants are Cranelift's: types fit, a block ends with a jump, and a value is made on
//! every path to its uses.

mod print;

use cranelift_codegen::ir::{Function, Value};
use cranelift_codegen::verify_function;
use rustc_hash::FxHashMap;
use slpc_ir::{Dump, Representation, Source, Symbol};

use super::symbols::{Callee, Symbols};
use crate::processor::{Simplify, host};

/// A program in SSA form.
#[derive(Clone, Debug, Default)]
pub struct Ssa {
    /// The routines in order, and then the stubs that they need.
    pub(crate) graphs: Vec<Graph>,
    pub(crate) symbols: Symbols,
}

/// The blocks of one routine or stub.
#[derive(Clone, Debug)]
pub(crate) struct Graph {
    pub(crate) of: Callee,
    pub(crate) function: Function,
    /// The variable that first held a value.
    pub(crate) value_names: FxHashMap<Value, Symbol>,
    /// The parameter that is its access link.
    pub(crate) link: Option<Value>,
}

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
