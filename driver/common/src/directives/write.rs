//! Writes the directives that say what a program does.

use slpc_ir::{Dialect, Target};
use slpc_passes::{Language, Origin, Pipeline};

use super::Directives;
use crate::outcome::{Ending, Outcome};
use crate::settings::Settings;

/// What opens and what closes a comment of one line.
pub type Marks = (&'static str, &'static str);

/// The comments that most of the languages have.
pub const SLASHES: Marks = ("//", "");

/// The words by which run-time errors are known. One that has none is known by its code.
const TRAPS: [&str; 6] =
    ["division by zero", "null", "out of memory", "index", "address", "step limit"];

/// The comments of any language that a pipeline reads.
pub fn marks_in(pipeline: &Pipeline, origin: Origin) -> Marks {
    match origin {
        Origin::FrontEnd(name) if let Some(front_end) = pipeline.front_end(name) => {
            (front_end.line_comment(), "")
        }
        _ => marks_of(origin.language()),
    }
}

/// The comments that a course's own tools read in this language.
pub fn marks_of(language: Language) -> Marks {
    match language {
        Language::Source(Dialect::Lcmc) | Language::Assembly(Target::Lcmcvm) => ("/*", " */"),
        Language::Assembly(Target::Svm) => ("#", ""),
        Language::Assembly(Target::Slpvm) => (";", ""),
        _ => SLASHES,
    }
}

impl Directives {
    /// The expectations that this outcome meets.
    pub fn met_by(outcome: &Outcome) -> Directives {
        let mut directives = Directives { output: outcome.output.clone(), ..Directives::default() };
        match outcome.diagnostics.iter().find(|it| it.is_error()) {
            Some(error) if outcome.ending == Ending::Rejected => {
                directives.errors.push(vec![error.code.to_string()]);
            }
            Some(error) => {
                let known = TRAPS.into_iter().find(|words| error.message.contains(words));
                directives.traps.push(known.map_or(error.code.to_string(), str::to_owned));
            }
            None => directives.nothing = outcome.output.is_empty(),
        }
        directives
    }

    /// The flags, and the expectations of how the program ends, as lines to put after it.
    pub fn written(&self, (open, close): Marks) -> String {
        let flags = Some(flags(&self.settings)).filter(|flags| !flags.is_empty());
        let lines = (flags.iter().map(|flags| format!("flags: {flags}")))
            .chain(self.output.lines().map(|line| format!("expect: {line}")))
            .chain(self.nothing.then(|| "expect-nothing".to_owned()))
            .chain(self.errors.iter().map(|codes| format!("expect-error: {}", codes.join(" "))))
            .chain(self.traps.iter().map(|words| format!("expect-trap: {words}")));
        lines.map(|line| format!("{open} {line}{close}\n")).collect()
    }
}

/// The command line that gives these settings.
pub fn flags(settings: &Settings) -> String {
    let options = &settings.options;
    let level = if options.optimise_more { Some("-O2") } else { options.optimise.then_some("-O") };
    let skipped = (!options.skip.is_empty()).then(|| options.skip.join(","));
    let words = (options.dialect.iter().map(|dialect| format!("--dialect {dialect}")))
        .chain(options.front_end.iter().map(|name| format!("--dialect {name}")))
        .chain(options.rules.iter().map(|rule| format!("--rule {rule}")))
        .chain(options.compat.then(|| "--compat".to_owned()))
        .chain(level.map(str::to_owned))
        .chain(skipped.map(|passes| format!("--skip {passes}")))
        .chain(options.target.map(|target| format!("--target {target}")))
        .chain(options.back_end.iter().map(|name| format!("--target {name}")))
        .chain(settings.memory_bytes.map(|bytes| format!("--memory {bytes}")))
        .chain(settings.max_steps.map(|steps| format!("--max-steps {steps}")))
        .chain(settings.run_each.then(|| "--run-each".to_owned()))
        .chain(settings.sanitize.then(|| "--sanitize".to_owned()));
    words.collect::<Vec<_>>().join(" ")
}
