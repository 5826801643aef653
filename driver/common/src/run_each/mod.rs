//! `--run-each`: runs the program as it is after every pass, and names the first pass that changes
//! what it does. The verifier finds a pass that breaks its IR; this finds one that is merely wrong.

mod behaviour;
mod coverage;
mod runner;

use slpc_ir::limits::with_deep_stack;
use slpc_ir::{Diagnostic, ErrorCode, Source};
use slpc_passes::{Compilation, PassInfo, UsageError, Watch, catch_panic};

pub use self::behaviour::Behaviour;
pub use self::coverage::Coverage;
use self::runner::{Run, Runner};
use crate::settings::Settings;

/// Calls `compile`. Under `--run-each`, its result is rejected if a pass changed the program.
pub fn around(
    source: &Source,
    settings: &Settings,
    watch: Watch,
    compile: impl FnOnce(&Watch) -> Result<Compilation, UsageError>,
) -> Result<Compilation, UsageError> {
    with_coverage(source, settings, watch, compile).map(|(compilation, _)| compilation)
}

/// Like [`around`], and also says which passes were checked, if none was found to be wrong.
pub fn with_coverage(
    source: &Source,
    settings: &Settings,
    mut watch: Watch,
    compile: impl FnOnce(&Watch) -> Result<Compilation, UsageError>,
) -> Result<(Compilation, Option<Coverage>), UsageError> {
    // A broken IR cannot be run, and the verifier says more about it.
    watch.verify_each |= settings.run_each;
    watch.keep_irs |= settings.run_each;
    let mut compilation = compile(&watch)?;
    if !settings.run_each || !compilation.is_accepted() {
        return Ok((compilation, None));
    }
    match with_deep_stack(|| compare_runs(&compilation, source, settings)) {
        Ok(coverage) => Ok((compilation, Some(coverage))),
        Err(error) => {
            compilation.diagnostics.insert(0, *error);
            compilation.ir = None;
            Ok((compilation, None))
        }
    }
}

/// Runs the program before the first pass and after each, and compares every run with the last.
fn compare_runs(
    compilation: &Compilation,
    source: &Source,
    settings: &Settings,
) -> Result<Coverage, Box<Diagnostic>> {
    let passes: Vec<_> = compilation.reports.iter().map(|report| report.pass).collect();
    let mut coverage = Coverage::new(&passes);
    let mut runner = Runner::new(compilation, source, settings);
    let mut last: Option<Run> = None;
    for done in 0..=passes.len() {
        let run = catch_panic(|| runner.run(done, last.as_ref())).map_err(|panic| {
            let message = format!("running the program for `--run-each` {panic}");
            Diagnostic::new(ErrorCode::BROKEN_PASS, message)
                .note("this is a fault in an evaluator or a back end, not in the program")
        })?;
        let Some(run) = run else { continue };
        if let Some(last) = &last
            && let Some(difference) = last.difference(&run)
        {
            return Err(Box::new(blame(passes[done - 1], last, &run, difference)));
        }
        coverage.add(done, &run);
        last = Some(run);
    }
    coverage.has_outrun_evaluators = runner.has_outrun_evaluators;
    Ok(coverage)
}

/// The error for a pass between two runs that differ. A later pass that only the second run needed
/// is a suspect too.
fn blame(pass: PassInfo, before: &Run, after: &Run, [old, new]: [String; 2]) -> Diagnostic {
    let message = format!("the pass `{}` changes what the program does", pass.name);
    let mut error = Diagnostic::new(ErrorCode::CHANGED_MEANING, message);
    let suspects = after.needed.iter().filter(|later| !before.needed.contains(later));
    let suspects: Vec<_> = suspects.map(|later| format!("`{}`", later.name)).collect();
    if !suspects.is_empty() {
        error =
            error.note(format!("or else {}, which its result needs to run", suspects.join(" or ")));
    }
    error
        .note(format!("before it, the program {old}"))
        .note(format!("after it, the program {new}"))
        .help(format!("`--dump-after={} --diff` shows what it did", pass.name))
}
