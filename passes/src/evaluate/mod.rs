//! The meaning of the dialects, as a plain tree-walking interpreter.
//!
//! It is not a pass, and shares no code with lowering or code generation: it is what they are
//! tested against. It takes the tree after `typecheck`, so it can also run a program that `effects`
//! rejects, and show what would have gone wrong.

mod calls;
mod expressions;
mod outcome;
mod state;
mod statements;
#[cfg(test)]
mod tests;

use slpc_ir::limits::with_full_stack;
use slpc_ir::typed::Typed;

pub use self::outcome::{Evaluation, Fault, FaultKind};
use self::state::Evaluator;

/// Runs a program for at most `max_steps` steps. A step is one expression or statement.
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
    let mut evaluator = Evaluator::new(program, max_steps);
    let fault = with_full_stack(|| evaluator.block(program.body)).err();
    Evaluation { output: evaluator.output, fault }
}
