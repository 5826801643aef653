//! `--record`: the expectations that a program meets today, to be added to its file.

use slpc_common::directives::Directives;
use slpc_common::directives::write::{SLASHES, marks_in};
use slpc_common::outcome::{Ending, capture};
use slpc_common::settings::Settings;
use slpc_ir::{ErrorCode, Source};
use slpc_passes::{Pipeline, Watch};

use super::case::Case;
use super::problem::Problem;

/// A program that prints more than this is taken for one that never ends.
const OUTPUT_BYTES: usize = 1 << 20;

/// The lines to append to a program. With them it passes, even without the `common` settings.
pub(super) fn lines(
    case: &Case,
    pipeline: &Pipeline,
    common: &Settings,
) -> Result<String, Problem> {
    let compilation = case.compile(pipeline, Watch::default())?;
    let marks = marks_in(pipeline, compilation.origin);
    let outcome = capture(compilation, &case.source, &case.settings, OUTPUT_BYTES);
    let met_step_limit = outcome.diagnostics.iter().any(|it| it.code == ErrorCode::STEP_LIMIT);
    if outcome.ending == Ending::Flooded
        || met_step_limit && case.directives.settings.max_steps.is_none()
    {
        return Err(Problem::new("nothing is recorded, since it does not seem to end"));
    }
    let plain = Directives::met_by(&outcome);
    let with_flags = Directives { settings: common.clone(), ..plain.clone() };
    let text = case.source.text();
    let gap = if text.is_empty() || text.ends_with('\n') { "" } else { "\n" };
    // Flags are added only if they matter. `/* … */` would close a comment that was left open.
    let forms = [&plain, &with_flags].into_iter().flat_map(|directives| {
        [marks, SLASHES].map(|marks| gap.to_owned() + &directives.written(marks))
    });
    let passes = |lines: &String| {
        let recorded = Source::new(case.source.name(), text.to_owned() + lines);
        Case::new(recorded, pipeline, &Settings::default()).is_ok_and(|it| {
            it.directives.expect_something()
                && it.compile(pipeline, Watch::default()).and_then(|code| it.judge(code)).is_ok()
        })
    };
    forms.into_iter().find(passes).ok_or_else(|| {
        Problem::new("nothing is recorded, since a comment at its end changes what it does")
    })
}
