//! Finds what makes a test unfair: a student's correct compiler may fail it, because the course's
//! grammar or machine cannot take it, or because the language leaves its result open.

use slpc_common::directives::without_directives;
use slpc_common::outcome::{Ending, capture};
use slpc_common::settings::Settings;
use slpc_ir::{Dialect, ErrorCode, Source, Target};
use slpc_passes::{Language, Pipeline, Watch};

use crate::case::{Case, room_for};
use crate::trial::Reference;

/// A warning for each way in which a test is unfair.
pub(crate) fn warnings(case: &Case, pipeline: &Pipeline) -> Vec<String> {
    let Ok(compilation) = case.compile(pipeline, Watch::default()) else { return Vec::new() };
    let language = compilation.language;
    let name = case.source.name();
    let mut warnings = Vec::new();
    let mut warn = |place: &str, reason: &str| {
        warnings
            .push(format!("{name}{place}: this test is unfair to other compilers: it {reason}"));
    };
    let program = without_directives(case.source.text());
    if language == Language::Source(Dialect::Lcmc)
        && let Some(line) = first_line_comment(&program)
    {
        warn(
            &format!(":{line}"),
            "has a `//` comment, and the course's grammar has only `/* … */`",
        );
    }
    if let Language::Source(_) = language
        && let Ok((_, meaning)) =
            Reference::of_source(&Source::new(name, program), pipeline, &case.settings)
        && let Some(open) = meaning.unspecified
    {
        warn("", &format!("{open}, on which correct compilers differ"));
    }
    if let Some(words) = exceeds_the_courses_memory(case, &compilation.origin.to_string(), pipeline)
    {
        let reason = "recurses too deeply or makes too many objects";
        warn("", &format!("{reason} for the course's machine, which has {words} words of memory"));
    }
    warnings
}

/// The number of the first line on which a `//` comment starts.
fn first_line_comment(program: &str) -> Option<usize> {
    let mut rest = program;
    loop {
        rest = &rest[rest.find('/')?..];
        if rest.starts_with("//") {
            let before = &program[..program.len() - rest.len()];
            return Some(before.matches('\n').count() + 1);
        }
        rest = match rest.strip_prefix("/*") {
            Some(comment) => comment.split_once("*/")?.1,
            None => &rest[1..],
        };
    }
}

/// The size of the course's machine in words, if the program runs out of memory there.
fn exceeds_the_courses_memory(case: &Case, dialect: &str, pipeline: &Pipeline) -> Option<u64> {
    // A test that sets its own memory, or expects to fill it, is about just that.
    let expects_it = case.directives.traps.iter().any(|trap| trap.contains("memory"));
    if expects_it || case.directives.settings.memory_bytes.is_some() {
        return None;
    }
    let (words, target) = match dialect {
        "lcmc" => (10_000, Some(Target::Lcmcvm)),
        "fool17" | "hpclan" => (1_000, None),
        "simple" | "fool18" => (10_000, None),
        "slp" => (25_000, None),
        _ => return None,
    };
    let given = &case.settings.options;
    let mut settings = Settings::default();
    settings.options.choose_dialect(dialect);
    settings.options.rules.clone_from(&given.rules);
    settings.options.compat = given.compat;
    settings.options.target = target;
    settings.memory_bytes = Some(4 * words);
    settings.max_steps = case.settings.max_steps;
    let compilation = pipeline.compile(&case.source, &settings.options, &Watch::default()).ok()?;
    let outcome = capture(compilation, &case.source, &settings, room_for(&case.directives.output));
    let is_full = outcome.diagnostics.iter().any(|error| error.code == ErrorCode::OUT_OF_MEMORY);
    (outcome.ending == Ending::Trapped && is_full).then_some(words)
}
