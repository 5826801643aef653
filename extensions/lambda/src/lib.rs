//! `lambda`, the typed language with closures of Jeremy Siek's *Essentials of Compilation*, as a
//! front end for slpc. It uses only what any outside crate can.
//!
//! Start at [`grammars`], which declares the language after each pass as a difference from the one
//! before. [`install`] lists the passes. Each has a file of its own, with only the forms it changes.

mod convert_assignments;
mod convert_closures;
mod effects;
mod exercises;
mod generate;
pub mod grammars;
mod lift_lambdas;
mod lower;
mod meaning;
mod parse;
mod remove_complex_operands;
mod resolve;
mod reveal_functions;
mod shrink;
mod typecheck;
mod uncover_free;

use slpc_passes::{Chain, FrontEnd, Pipeline, UsageError};

pub use self::convert_assignments::ConvertAssignments;
pub use self::convert_closures::ConvertClosures;
pub use self::effects::Effects;
use self::grammars::{
    Boxed, Closed, Flat, Lifted, Marked, Resolved, Revealed, Shrunk, Surface, Typed, WithFree,
};
pub use self::lift_lambdas::LiftLambdas;
pub use self::lower::Lower;
use self::meaning::{evaluate, operators};
pub use self::parse::Parse;
pub use self::remove_complex_operands::RemoveComplexOperands;
pub use self::resolve::Resolve;
pub use self::reveal_functions::RevealFunctions;
pub use self::shrink::Shrink;
pub use self::typecheck::Typecheck;
pub use self::uncover_free::UncoverFree;

/// Adds `lambda` to a pipeline, for `.rkt` files and `--dialect lambda`.
pub fn install(pipeline: Pipeline) -> Result<Pipeline, UsageError> {
    let passes = Chain::new()
        .then(Parse)
        .then(Resolve)
        .then(Typecheck)
        .then(Effects)
        .then(Shrink)
        .then(RevealFunctions)
        .then(ConvertAssignments)
        .then(UncoverFree)
        .then(ConvertClosures)
        .then(LiftLambdas)
        .then(RemoveComplexOperands)
        .then(Lower);
    let front_end = FrontEnd::new("lambda", &["rkt"], passes)
        .never_guessed()
        .with_line_comment(";")
        .with_tokens(parse::lexemes)
        .with_generator(generate::program)
        .with_evaluator(evaluate::<Surface>)
        .with_evaluator(evaluate::<Resolved>)
        .with_evaluator(evaluate::<Typed>)
        .with_evaluator(evaluate::<Marked>)
        .with_evaluator(evaluate::<Shrunk>)
        .with_evaluator(evaluate::<Revealed>)
        .with_evaluator(evaluate::<Boxed>)
        .with_evaluator(evaluate::<WithFree>)
        .with_evaluator(evaluate::<Closed>)
        .with_evaluator(evaluate::<Lifted>)
        .with_evaluator(evaluate::<Flat>);
    let mut pipeline = pipeline.add_front_end(front_end)?;
    for exercise in exercises::all() {
        pipeline = pipeline.add_exercise(exercise)?;
    }
    pipeline
        .add_page(parse::UNBALANCED_BRACKET, include_str!("pages/E0170.md"))?
        .add_page(parse::MALFORMED_FORM, include_str!("pages/E0171.md"))?
        .add_page(parse::UNSUPPORTED_FORM, include_str!("pages/E0172.md"))?
        .add_page(operators::WRONG_COUNT, include_str!("pages/E0370.md"))?
        .add_page(operators::BAD_INDEX, include_str!("pages/E0371.md"))?
        .add_page(operators::COMPARED_FUNCTIONS, include_str!("pages/E0372.md"))
}
