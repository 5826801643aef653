//! Runs a program to its end without recording it, which is many times faster.

use serde::Serialize;
use slpc_common::outcome::{self, capture};
use slpc_ir::ErrorCode;

use crate::walk::notices::{Notice, notices};
use crate::walk::subject::Subject;

/// A program that takes more instructions than this may never end. An unoptimised build of slpc
/// runs far more slowly, so it gives up sooner.
const MAX_STEPS: u64 = if cfg!(debug_assertions) { 20_000_000 } else { 100_000_000 };
const MAX_OUTPUT_BYTES: usize = 256 << 10;

#[derive(Serialize)]
pub(in crate::walk) struct Ending {
    kind: Kind,
    /// All that was printed, from the start.
    output: String,
    error: Option<Notice>,
    /// The most instructions that the run was allowed.
    steps: u64,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    Finished,
    Trapped,
    Flooded,
    Unfinished,
}

pub(in crate::walk) fn run_to_end(subject: &Subject<'_>) -> Ending {
    let mut settings = subject.settings.clone();
    // Reaching the limit of `--max-steps` is the program's error. Reaching the page's own is not.
    let has_own_limit = settings.max_steps.is_some_and(|steps| steps <= MAX_STEPS);
    if !has_own_limit {
        settings.max_steps = Some(MAX_STEPS);
    }
    let compilation = subject.compilation.clone();
    let outcome = capture(compilation, subject.original, &settings, MAX_OUTPUT_BYTES);
    let error = outcome.diagnostics.last().filter(|it| it.is_error());
    let error = error.filter(|it| has_own_limit || it.code != ErrorCode::STEP_LIMIT);
    let kind = match outcome.ending {
        outcome::Ending::Finished => Kind::Finished,
        outcome::Ending::Flooded => Kind::Flooded,
        _ if error.is_some() => Kind::Trapped,
        _ => Kind::Unfinished,
    };
    let error = error.and_then(|error| notices(subject, std::slice::from_ref(error)).pop());
    // A flood is stopped in the middle of a number.
    let whole_lines = outcome.output.rfind('\n').map_or(0, |last| last + 1);
    Ending { kind, output: outcome.output[..whole_lines].to_owned(), error, steps: MAX_STEPS }
}
