//! All that the page shows of a program. `page/data.js` describes the same data to its script.

use serde::Serialize;
use slpc_common::failure::Failure;
use slpc_common::render::printable::one_line;
use slpc_ir::{Dialect, Ir};
use slpc_passes::Origin;

use super::excerpt::Excerpt;
use super::html;
use super::names::{Name, names};
use super::notices::{Notice, notices};
use super::run::{Trace, record, run_to_end};
use super::stages::{Stage, stages};
use super::subject::{Subject, optimisation_level};

/// How many instructions the recording in a file holds.
const MAX_STEPS: u64 = 1_000_000;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Walk<'a> {
    file: String,
    /// The usual one for the language.
    extension: &'static str,
    /// The language, the machine and the options, in a word or two each.
    tags: Vec<String>,
    is_assembly: bool,
    is_rewritten: bool,
    source: &'a Excerpt,
    notices: Vec<Notice>,
    names: Vec<Name>,
    stages: Vec<Stage>,
    run: Option<Trace>,
}

/// The whole HTML file.
pub fn page(subject: &Subject<'_>) -> Result<String, Failure> {
    let mut walk = gather(subject, MAX_STEPS)?;
    if let Some(run) = walk.run.as_mut().filter(|run| run.is_cut) {
        run.ending = Some(run_to_end(subject));
    }
    html::offline(&walk)
}

/// The page's data alone, with a recording of at most `max_steps` instructions.
pub(super) fn gather<'a>(subject: &'a Subject<'_>, max_steps: u64) -> Result<Walk<'a>, Failure> {
    let Subject { compilation, original, .. } = subject;
    let run = match (&compilation.ir, &compilation.launcher) {
        (Some(Ir::Code(code)), None) => Some(record(code, subject, max_steps)?),
        _ => None,
    };
    Ok(Walk {
        file: one_line(original.name().rsplit(std::path::is_separator).next().unwrap_or_default()),
        extension: extension(subject),
        tags: tags(subject),
        is_assembly: matches!(compilation.origin, Origin::Assembly(_)),
        is_rewritten: subject.is_rewritten(),
        source: &subject.excerpt,
        notices: notices(subject, &compilation.diagnostics),
        names: names(subject),
        stages: stages(subject),
        run,
    })
}

fn extension(subject: &Subject<'_>) -> &'static str {
    match subject.compilation.origin {
        Origin::Dialect(Dialect::Simple) => "simple",
        Origin::Dialect(Dialect::Slp) => "slp",
        Origin::Dialect(_) => "fool",
        Origin::Assembly(machine) => machine.extension(),
        Origin::Core => "core",
        Origin::FrontEnd(name) => {
            let front_end = subject.pipeline.front_end(name);
            front_end.and_then(|it| it.extensions().first()).unwrap_or(&"txt")
        }
        _ => "txt",
    }
}

fn tags(subject: &Subject<'_>) -> Vec<String> {
    let options = &subject.settings.options;
    let origin = subject.compilation.origin;
    let mut tags = vec![origin.to_string()];
    if !matches!(origin, Origin::Assembly(_)) {
        tags.push(options.target_name().to_owned());
    }
    match optimisation_level(options) {
        0 => {}
        1 => tags.push("-O".to_owned()),
        level => tags.push(format!("-O{level}")),
    }
    if options.compat {
        tags.push("--compat".to_owned());
    }
    tags.extend(options.rules.iter().map(ToString::to_string));
    tags.extend(options.skip.iter().map(|pass| format!("--skip {pass}")));
    if subject.is_rewritten() {
        tags.push("as a pass rewrote it".to_owned());
    }
    tags
}
