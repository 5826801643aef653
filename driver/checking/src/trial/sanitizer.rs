//! Asks the sanitizer where the code that another compiler wrote for the LCMC machine goes wrong.

use slpc_common::outcome::capture;
use slpc_common::render::render;
use slpc_common::settings::Settings;
use slpc_ir::{ErrorCode, Source, Target};
use slpc_passes::{Pipeline, Watch};

const MAX_STEPS: u64 = 1_000_000;
const OUTPUT_BYTES: usize = 1 << 20;

/// The sanitizer's error, with the lines of `assembly` that it points at, if the code raises one.
pub(super) fn alarm_in(assembly: &Source) -> Option<String> {
    let mut settings = Settings::default();
    settings.options.target = Some(Target::Lcmcvm);
    settings.max_steps = Some(MAX_STEPS);
    settings.sanitize = true;
    let code = Pipeline::standard().compile(assembly, &settings.options, &Watch::default()).ok()?;
    let diagnostics = capture(code, assembly, &settings, OUTPUT_BYTES).diagnostics;
    let alarm = diagnostics.into_iter().find(|error| error.code == ErrorCode::BROKEN_CONVENTION)?;
    Some(render(assembly, &[alarm]))
}
