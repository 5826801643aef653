//! A program's routines, each as a graph of blocks.

use cranelift_codegen::ir::{Function, Value};
use rustc_hash::FxHashMap;
use slpc_ir::Symbol;

use crate::ir::symbols::{Callee, Symbols};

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
    /// How deep its loops nest.
    pub(crate) loop_depth: usize,
}

impl Graph {
    /// Names a value after a variable, unless another variable has held it before.
    pub(crate) fn name(&mut self, value: Value, name: Symbol) {
        self.value_names.entry(value).or_insert(name);
    }
}
