//! Compares what a program did with what its directives expect.

use slpc_common::directives::{Codes, Directives};
use slpc_common::outcome::{Ending, Outcome};
use slpc_common::render::render;
use slpc_ir::{Diagnostic, ErrorCode, Source};
use slpc_passes::Compilation;

use super::foreign::Answer;
use super::problem::Problem;

/// A broken pass fails every test, even one that expects an error.
pub(super) fn soundness(compilation: &Compilation, source: &Source) -> Result<(), Problem> {
    let diagnostics = &compilation.diagnostics;
    let faults = [ErrorCode::BROKEN_PASS, ErrorCode::CHANGED_MEANING];
    if !diagnostics.iter().any(|diagnostic| faults.contains(&diagnostic.code)) {
        return Ok(());
    }
    Err(Problem::new("a pass is broken").showing(&render(source, diagnostics)))
}

/// Judges slpc's own compiler.
pub(super) fn outcome(wanted: &Directives, got: &Outcome, source: &Source) -> Result<(), Problem> {
    let (errors, warnings): (Vec<_>, Vec<_>) =
        got.diagnostics.iter().cloned().partition(Diagnostic::is_error);
    let fail = |reason: String, shown: &[Diagnostic]| {
        Err(Problem::new(reason).showing(&render(source, shown)))
    };
    if got.ending != expected_ending(wanted) {
        return fail(mismatch(expected_ending(wanted), describe(got.ending)), &errors);
    }
    Problem::compare("the output", &wanted.output, &got.output)?;
    if let Some(first) = errors.first() {
        if let Some(codes) = wanted.errors.iter().find(|codes| !allows(codes, first)) {
            let (codes, code) = (codes.join(" or "), first.code);
            return fail(format!("expected the error {codes}, but the first is {code}"), &errors);
        }
        let headline = format!("error[{}]: {}", first.code, first.message).to_lowercase();
        if let Some(text) = wanted.traps.iter().find(|it| !headline.contains(&it.to_lowercase())) {
            return fail(format!("the run-time error does not say `{text}`"), &errors);
        }
    }
    match wanted.warnings.iter().find(|codes| !warnings.iter().any(|it| allows(codes, it))) {
        Some(codes) if codes.is_empty() => fail("expected a warning".to_owned(), &[]),
        Some(codes) => fail(format!("expected the warning {}", codes.join(" or ")), &warnings),
        None => Ok(()),
    }
}

/// Judges another compiler, whose error codes and messages may be anything.
pub(super) fn answer(wanted: &Directives, got: &Answer) -> Result<(), Problem> {
    let expected = expected_ending(wanted);
    if !got.fits.contains(&expected) {
        return Err(Problem::new(mismatch(expected, &got.description)).showing(&got.messages));
    }
    if expected == Ending::Rejected {
        // Many compilers print their errors on standard output, so that is not compared.
        return Ok(());
    }
    Problem::compare("the output", &wanted.output, &got.output).map_err(|problem| {
        if got.unmatched_output.is_empty() {
            return problem;
        }
        // The pattern may be at fault. Indenting the lines keeps them from reading as the diff's.
        let lines = got.unmatched_output.replace('\n', "\n  ");
        problem.showing(&format!("\nno line matches the output pattern; the last are:\n  {lines}"))
    })
}

/// The ending that the directives expect.
fn expected_ending(wanted: &Directives) -> Ending {
    match (&wanted.errors[..], &wanted.traps[..]) {
        ([], []) => Ending::Finished,
        ([], _) => Ending::Trapped,
        _ => Ending::Rejected,
    }
}

/// Whether a diagnostic's code starts with one of the expected ones. With none, any code does.
fn allows(codes: &Codes, diagnostic: &Diagnostic) -> bool {
    let code = diagnostic.code.to_string();
    codes.is_empty() || codes.iter().any(|start| code.starts_with(start))
}

fn mismatch(expected: Ending, what_it_did: &str) -> String {
    let expected = match expected {
        Ending::Rejected => "an error",
        Ending::Trapped => "a run-time error",
        _ => "a normal end",
    };
    format!("expected {expected}, but it {what_it_did}")
}

/// An ending, in words that can follow "it".
fn describe(ending: Ending) -> &'static str {
    match ending {
        Ending::Finished => "ran to its end",
        Ending::Rejected => "was rejected",
        Ending::Trapped => "met a run-time error",
        _ => "printed far more than expected, and was stopped",
    }
}
