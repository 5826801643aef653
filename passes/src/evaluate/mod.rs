//! What a program means, said by tree-walking interpreters.
//!
//! An evaluator is not a pass, and shares no code with lowering or code generation: it is what
//! they are tested against. slpc has one for the dialects' typed tree and one for core. A language
//! adds its own with [`FrontEnd::with_evaluator`](crate::FrontEnd::with_evaluator).

mod core;
mod outcome;
mod runtime;
mod typed;

use slpc_ir::core::Core;
use slpc_ir::typed::Typed;

pub(crate) use self::core::run_core;
pub use self::outcome::{Evaluation, Fault, FaultKind};
pub use self::runtime::Runtime;
pub(crate) use self::typed::run_typed;

/// Runs a program for at most `max_steps` steps. A step is one expression or statement.
///
/// It takes the tree after `typecheck`, so it can also run a program that `effects` rejects, and
/// show what would have gone wrong.
///
/// ```
/// use slpc_ir::Source;
/// use slpc_passes::evaluate::{FaultKind, evaluate};
/// use slpc_passes::{Options, Pipeline, Watch};
///
/// let source = Source::new("a.simple", "{ int x = 7; print x; delete x; print x; }");
/// let watch = Watch::until("typecheck");
/// let typed = Pipeline::standard().compile(&source, &Options::default(), &watch)?.into_ir();
/// let evaluation = evaluate(&typed.expect("its types are right"), 1000);
/// assert_eq!(evaluation.output, "7\n");
/// assert_eq!(evaluation.fault.map(|fault| fault.kind), Some(FaultKind::Deleted));
/// # Ok::<(), slpc_passes::UsageError>(())
/// ```
pub fn evaluate(program: &Typed, max_steps: u64) -> Evaluation {
    Runtime::run(max_steps, |runtime| run_typed(program, runtime))
}

/// Runs a core program, which must pass its verifier, for at most `max_steps` steps. A step is one
/// node, or one element of a new array.
pub fn evaluate_core(program: &Core, max_steps: u64) -> Evaluation {
    Runtime::run(max_steps, |runtime| run_core(program, runtime))
}
