//! Takes a program all the way from its text to its outcome.

use slpc_ir::Source;
use slpc_passes::{Pipeline, UsageError, Watch};

use crate::outcome::{Outcome, capture};
use crate::run_each;
use crate::settings::Settings;

/// Compiles a program and runs it, keeping what it prints.
///
/// A rejected program is an `Ok`; `Err` means that the settings do not fit the source. Set
/// [`Settings::max_steps`] if the program might never end.
pub fn run(
    pipeline: &Pipeline,
    source: &Source,
    settings: &Settings,
) -> Result<Outcome, UsageError> {
    settings.check_run(pipeline)?;
    let compilation = run_each::around(source, settings, Watch::default(), |watch| {
        pipeline.compile(source, &settings.options, watch)
    })?;
    Ok(capture(compilation, source, settings, usize::MAX))
}
