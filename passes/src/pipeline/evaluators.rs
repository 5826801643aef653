//! The evaluators that a pipeline knows, each for one IR.

use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use slpc_ir::checked::Checked;
use slpc_ir::{Ir, Stage};

use super::step::IrType;
use crate::evaluate::{Evaluation, Fault, FaultKind, Runtime, run_core, run_typed};

type Interpreter = dyn Fn(Ir, &mut Runtime) -> Result<(), Fault> + Send + Sync;

/// An evaluator whose IR's type has been erased, so that one list can hold them all.
#[derive(Clone)]
pub(super) struct Evaluator {
    pub(super) ir: IrType,
    interpret: Arc<Interpreter>,
}

impl Evaluator {
    pub(super) fn new<T: Stage>(
        interpret: impl Fn(&T, &mut Runtime) -> Result<(), Fault> + Send + Sync + 'static,
    ) -> Evaluator {
        let interpret = move |ir, runtime: &mut Runtime| match T::from_ir(ir) {
            Some(program) => interpret(&program, runtime),
            None => Err(runtime.fault(FaultKind::Unsupported)),
        };
        Evaluator { ir: IrType::of::<T>(), interpret: Arc::new(interpret) }
    }

    /// The evaluators for slpc's own IRs.
    pub(super) fn standard() -> Vec<Evaluator> {
        vec![
            Evaluator::new(run_typed),
            Evaluator::new(|checked: &Checked, runtime| run_typed(&checked.typed, runtime)),
            Evaluator::new(run_core),
        ]
    }

    pub(super) fn run(&self, ir: &Ir, max_steps: u64) -> Evaluation {
        Runtime::run(max_steps, |runtime| (self.interpret)(ir.clone(), runtime))
    }
}

// A `Compilation` holds evaluators, and can cross `catch_unwind`. An evaluator is only ever read.
impl UnwindSafe for Evaluator {}
impl RefUnwindSafe for Evaluator {}

impl fmt::Debug for Evaluator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Evaluator").field(&self.ir.name).finish()
    }
}
