//! HPCLan, the 2026 language of the Bologna course, as a front end for slpc.
//!
//! It uses only what any outside crate can.
//! Start at [`install`]: it lists the passes, and each has a file of its own.

mod convert;
mod effects;
mod exercises;
mod expand_mapred;
mod fix_lengths;
mod generate;
mod grammar;
mod lower;
mod order_arguments;
mod parse;
mod recheck;
mod resolve;
mod symbols;
mod syntax;
mod typecheck;
mod warn_grouping;

use slpc_passes::{Chain, FrontEnd, Pipeline, UsageError};

pub use self::effects::{Assignments, Effects};
pub use self::expand_mapred::{ExpandMapred, Plain};
pub use self::fix_lengths::FixLengths;
pub use self::lower::Lower;
pub use self::order_arguments::OrderArguments;
pub use self::parse::Parse;
pub use self::resolve::Resolve;
pub use self::symbols::{Declaration, Symbols};
pub use self::syntax::Syntax;
pub use self::typecheck::{Typecheck, Types};
pub use self::warn_grouping::WarnGrouping;

/// Adds HPCLan to a pipeline, for `.hpc` files and `--dialect hpclan`.
pub fn install(pipeline: Pipeline) -> Result<Pipeline, UsageError> {
    let passes = Chain::new()
        .then(Parse)
        .then(WarnGrouping)
        .then(Resolve)
        .then(Typecheck)
        .then(Effects)
        .then(FixLengths)
        .then(OrderArguments)
        .then(ExpandMapred)
        .then(Lower);
    let front_end = FrontEnd::new("hpclan", &["hpc"], passes)
        .with_tokens(|source| parse::LEXICON.lexemes(source))
        .with_generator(generate::program)
        .with_evidence(parse::evidence);
    pipeline
        .add_front_end(front_end)?
        .add_exercise(exercises::expand_mapred())?
        .add_page(resolve::MISUSED_ARRAY, include_str!("pages/E0260.md"))?
        .add_page(effects::ASSIGNED_CONSTANT, include_str!("pages/E0360.md"))?
        .add_page(fix_lengths::BAD_LENGTH, include_str!("pages/E0361.md"))
}
