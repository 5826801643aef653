//! `slpc walk`: gathers a program's stages and its run as data, and wraps the page around them.
//!
//! `page/data.js` describes the same data to the script that draws it.

mod excerpt;
mod html;
mod notices;
mod pool;
mod stages;
mod trace;

use serde::Serialize;
use slpc_ir::{Ir, Source};
use slpc_passes::{Compilation, Language, PassInfo, Watch};

use self::excerpt::Excerpt;
use self::notices::{Notice, notices};
use self::stages::{Stage, stages};
use self::trace::Trace;
use crate::cli::session::Session;
use crate::failure::Failure;
use crate::render::printable::one_line;

/// A dump is made whole before it is cut. So a source above the first size is dumped only where
/// its IR changes, and one above the second not at all.
const ALL_DUMPS_BYTES: usize = 512 << 10;
const MAIN_DUMPS_BYTES: usize = 4 << 20;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Walk {
    file: String,
    /// The language, the machine and the options, in a word or two each.
    tags: Vec<String>,
    is_assembly: bool,
    source: Excerpt,
    notices: Vec<Notice>,
    stages: Vec<Stage>,
    run: Option<Trace>,
}

/// What [`page`] needs a compilation to keep.
pub(crate) fn watch(source: &Source, passes: &[PassInfo]) -> Watch {
    let (mut watch, size) = (Watch::default(), source.text().len());
    watch.dump_all = size <= ALL_DUMPS_BYTES;
    let main = passes.iter().filter(|pass| pass.input != pass.output && size <= MAIN_DUMPS_BYTES);
    watch.dump_after = main.map(|pass| pass.name.to_owned()).collect();
    watch
}

/// The whole HTML file.
pub(crate) fn page(
    session: &Session,
    source: &Source,
    compilation: &Compilation,
) -> Result<String, Failure> {
    let (settings, language) = (&session.settings, compilation.language);
    let excerpt = Excerpt::new(source.text());
    let passes = session.pipeline.passes_for(language, &settings.options);
    let run = match &compilation.ir {
        Some(Ir::Code(code)) => Some(trace::record(code, source, &excerpt, settings, language)?),
        _ => None,
    };
    let mut tags = match language {
        Language::Source(dialect) => {
            vec![dialect.to_string(), settings.options.target().to_string()]
        }
        Language::Assembly(machine) => vec![format!("{machine} assembly")],
    };
    tags.extend(settings.options.optimise.then(|| "-O".to_owned()));
    tags.extend(settings.options.compat.then(|| "--compat".to_owned()));
    tags.extend(settings.options.rules.iter().map(ToString::to_string));
    html::wrap(&Walk {
        file: one_line(source.name().rsplit(std::path::is_separator).next().unwrap_or_default()),
        tags,
        is_assembly: matches!(language, Language::Assembly(_)),
        notices: notices(source, &excerpt, &compilation.diagnostics),
        stages: stages(&passes, compilation, &excerpt),
        source: excerpt,
        run,
    })
}
