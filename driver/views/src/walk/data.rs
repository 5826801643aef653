//! All that the page shows of a program. `page/data.js` describes the same data to its script.

use serde::Serialize;
use slpc_common::failure::Failure;
use slpc_common::render::printable::one_line;
use slpc_ir::Ir;
use slpc_passes::Origin;

use super::excerpt::Excerpt;
use super::html;
use super::notices::{Notice, notices};
use super::run::{Trace, record};
use super::stages::{Stage, stages};
use super::subject::Subject;

/// How many instructions the recording in a file holds.
const MAX_STEPS: u64 = 1_000_000;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Walk<'a> {
    file: String,
    /// The language, the machine and the options, in a word or two each.
    tags: Vec<String>,
    is_assembly: bool,
    is_rewritten: bool,
    source: &'a Excerpt,
    notices: Vec<Notice>,
    stages: Vec<Stage>,
    run: Option<Trace>,
}

/// The whole HTML file.
pub fn page(subject: &Subject<'_>) -> Result<String, Failure> {
    html::offline(&gather(subject, MAX_STEPS)?)
}

/// The page's data alone, with a recording of at most `max_steps` instructions.
pub fn to_json(subject: &Subject<'_>, max_steps: u64) -> Result<String, Failure> {
    serde_json::to_string(&gather(subject, max_steps)?).map_err(Failure::usage)
}

fn gather<'a>(subject: &'a Subject<'_>, max_steps: u64) -> Result<Walk<'a>, Failure> {
    let Subject { compilation, original, .. } = subject;
    let run = match (&compilation.ir, &compilation.launcher) {
        (Some(Ir::Code(code)), None) => Some(record(code, subject, max_steps)?),
        _ => None,
    };
    Ok(Walk {
        file: one_line(original.name().rsplit(std::path::is_separator).next().unwrap_or_default()),
        tags: tags(subject),
        is_assembly: matches!(compilation.origin, Origin::Assembly(_)),
        is_rewritten: subject.is_rewritten(),
        source: &subject.excerpt,
        notices: notices(subject, &compilation.diagnostics),
        stages: stages(subject),
        run,
    })
}

fn tags(subject: &Subject<'_>) -> Vec<String> {
    let (options, origin) = (&subject.settings.options, &subject.compilation.origin);
    let mut tags = vec![origin.to_string()];
    tags.extend((!matches!(origin, Origin::Assembly(_))).then(|| options.target_name().to_owned()));
    let level = if options.optimise_more { Some("-O2") } else { options.optimise.then_some("-O") };
    tags.extend(level.into_iter().chain(options.compat.then_some("--compat")).map(str::to_owned));
    tags.extend(options.rules.iter().map(ToString::to_string));
    tags.extend(options.skip.iter().map(|pass| format!("--skip {pass}")));
    tags.extend(subject.is_rewritten().then(|| "as a pass rewrote it".to_owned()));
    tags
}
