//! The extensions that the `slpc` command comes with. Nothing else names them.

use slpc_passes::{Pipeline, UsageError};

/// Adds a crate's languages, targets and pages to a pipeline.
type Install = fn(Pipeline) -> Result<Pipeline, UsageError>;

const EXTENSIONS: &[Install] = &[
    slpc_hpclan::install,
    slpc_lambda::install,
    #[cfg(all(feature = "native", not(target_family = "wasm")))]
    slpc_native::install,
];

/// The pipeline of the `slpc` command: [`Pipeline::standard`] with slpc's own extensions.
pub fn pipeline() -> Pipeline {
    let installed = EXTENSIONS.iter().try_fold(Pipeline::standard(), |it, install| install(it));
    installed.expect("slpc's own extensions fit its own pipeline")
}
