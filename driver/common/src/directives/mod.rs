//! Reads the comments in which a test program says what it expects.

mod lines;
#[cfg(test)]
mod tests;
pub mod write;

use std::cell::LazyCell;
use std::fmt;
use std::mem::discriminant;

use clap::Parser;
use clap::error::{ContextKind, ErrorKind};
use slpc_ir::{Dialect, Rule, Source, Target};
use slpc_passes::{Language, Pipeline, Watch};

pub use self::lines::without_directives;
use self::lines::{Line, NAMES, near_miss};
use crate::render::printable::readable;
use crate::settings::{SettingFlags, Settings};

/// What the directives of one program say.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Directives {
    /// What its `flags` set.
    pub settings: Settings,
    /// The whole of standard output.
    pub output: String,
    /// Whether it has `expect-nothing`.
    pub nothing: bool,
    /// For each `expect-error`, the beginnings of codes that it allows.
    pub errors: Vec<Codes>,
    /// For each `expect-trap`, the words that the error must contain.
    pub traps: Vec<String>,
    /// For each `expect-warning`, the beginnings of codes that it allows.
    pub warnings: Vec<Codes>,
}

/// Beginnings of codes, any one of which will do. With none, any code does.
pub type Codes = Vec<String>;

/// A directive that is unknown, malformed, or at odds with another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DirectiveError {
    line: usize,
    message: String,
}

impl Directives {
    /// Reads all the directives of a file in one of the pipeline's languages.
    pub fn parse_for(source: &Source, pipeline: &Pipeline) -> Result<Directives, DirectiveError> {
        Directives::read(source, has_block_directives(source, pipeline))
    }

    fn read(source: &Source, with_blocks: bool) -> Result<Directives, DirectiveError> {
        let mut directives = Directives::default();
        for (index, line) in source.text().lines().enumerate() {
            if let Some(Line { name, value, is_block }) = Line::read(line)
                && (with_blocks || !is_block)
            {
                let added = directives.add(name, value).and_then(|()| directives.check_agreement());
                added.map_err(|message| DirectiveError { line: index + 1, message })?;
            }
        }
        Ok(directives)
    }

    /// A warning for each comment that looks like a directive, and is none.
    pub fn ignored_in(source: &Source, pipeline: &Pipeline) -> Vec<String> {
        let with_blocks = has_block_directives(source, pipeline);
        let warning = |(index, line): (usize, &str)| {
            let reason = match Line::read(line) {
                Some(Line { is_block: true, .. }) if !with_blocks => {
                    "only lcmc and its machine have directives in `/* … */`"
                }
                Some(_) => return None,
                None => near_miss(line)?,
            };
            let (name, line) = (source.name(), index + 1);
            Some(format!("{name}:{line}: this is not a directive, and is ignored: {reason}"))
        };
        source.text().lines().enumerate().filter_map(warning).collect()
    }

    /// A source's `flags` as they are written, if they ask for anything that `given` does not settle.
    pub fn flags_beyond(source: &Source, pipeline: &Pipeline, given: &Settings) -> Option<String> {
        if !source.text().contains("flags") {
            return None;
        }
        let lines = source.text().lines().filter_map(Line::read).filter(|it| it.name == "flags");
        let with_blocks = LazyCell::new(|| has_block_directives(source, pipeline));
        let lines = lines.filter(|line| !line.is_block || *with_blocks);
        let written = lines.map(|line| line.value).collect::<Vec<_>>().join(" ");
        let mut asked = flags(&written).ok()?;
        let is_settled = |rule: &Rule| {
            given.options.rules.iter().any(|other| discriminant(other) == discriminant(rule))
        };
        asked.options.rules.retain(|rule| !is_settled(rule));
        (asked.then(given) != *given).then_some(written)
    }

    /// Whether they say anything about how the program ends.
    pub fn expect_something(&self) -> bool {
        self.expects_a_run() || !self.errors.is_empty() || !self.warnings.is_empty()
    }

    fn expects_a_run(&self) -> bool {
        self.nothing || !self.output.is_empty() || !self.traps.is_empty()
    }

    fn add(&mut self, name: &str, value: &str) -> Result<(), String> {
        match name {
            "flags" => self.settings = self.settings.clone().then(&flags(value)?),
            "expect" => self.output.extend([value, "\n"]),
            "expect-nothing" if value.is_empty() => self.nothing = true,
            "expect-nothing" => return Err("nothing may follow `expect-nothing`".to_owned()),
            "expect-error" => self.errors.push(codes(value, 'E')?),
            "expect-trap" => self.traps.push(value.to_owned()),
            "expect-warning" => self.warnings.push(codes(value, 'W')?),
            _ => {
                return Err(format!("unknown directive `{name}`; use one of {}", NAMES.join(", ")));
            }
        }
        Ok(())
    }

    fn check_agreement(&self) -> Result<(), String> {
        if self.nothing && !self.output.is_empty() {
            Err("`expect` and `expect-nothing` contradict each other".to_owned())
        } else if !self.errors.is_empty() && self.expects_a_run() {
            Err("a program with `expect-error` never runs, so it can expect no output".to_owned())
        } else {
            Ok(())
        }
    }
}

/// Whether `/* … */` can be a directive in this file. It can in lcmc and on its machine, whose
/// course has no other comments. Anywhere else it stays the plain comment that it always was.
fn has_block_directives(source: &Source, pipeline: &Pipeline) -> bool {
    let lines = || source.text().lines().filter_map(Line::read);
    let is_lcmc = |language| {
        matches!(language, Language::Source(Dialect::Lcmc) | Language::Assembly(Target::Lcmcvm))
    };
    if !lines().any(|line| line.is_block) {
        return false;
    }
    let options = Directives::read(source, false).unwrap_or_default().settings.options;
    if lines().any(|line| !line.is_block && line.name != "flags") {
        // It is a test without them, so only the language that it is really in can tell.
        let compiled = pipeline.compile(source, &options, &Watch::default());
        return compiled.is_ok_and(|it| is_lcmc(it.language));
    }
    pipeline.origins(source, &options).is_ok_and(|all| all.iter().any(|it| is_lcmc(it.language())))
}

fn codes(value: &str, letter: char) -> Result<Codes, String> {
    let words = value.split([' ', '\t', ',']).filter(|word| !word.is_empty());
    let code = |word: &str| match word.strip_prefix(letter) {
        Some(digits) if digits.len() <= 4 && digits.bytes().all(|it| it.is_ascii_digit()) => {
            Ok(word.to_owned())
        }
        _ => Err(format!("`{word}` is not the start of a code, such as {letter}04")),
    };
    words.map(code).collect()
}

#[derive(Parser)]
#[command(no_binary_name = true, args_override_self = true, disable_help_flag = true)]
struct FlagsDirective {
    #[command(flatten)]
    flags: SettingFlags,
}

fn flags(value: &str) -> Result<Settings, String> {
    let parsed = FlagsDirective::try_parse_from(value.split_whitespace());
    parsed.map(|it| it.flags.into()).map_err(|error| match error.get(ContextKind::InvalidArg) {
        Some(flag) if error.kind() == ErrorKind::UnknownArgument => {
            format!("`{flag}` is not an option that changes how a program compiles or runs")
        }
        _ => error.to_string().lines().next().unwrap_or_default().replacen("error: ", "", 1),
    })
}

impl fmt::Display for DirectiveError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, readable(&self.message))
    }
}

impl std::error::Error for DirectiveError {}
