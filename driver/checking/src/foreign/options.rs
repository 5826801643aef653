//! The options that describe another compiler, whether they come from the command line, from a
//! project's `slpc.toml`, or from trying the compiler out.

use std::num::NonZeroUsize;
use std::path::{Component, PathBuf};
use std::time::Duration;

use clap::Args;
use regex_lite::{Regex, RegexBuilder};

// Each description fits one line of `--help`.
#[derive(Args, Clone, Debug, Default)]
pub(crate) struct CompilerOptions {
    /// Test another compiler; {} stands for the file
    #[arg(long, value_name = "CMD", group = "other")]
    pub(crate) with: Option<String>,
    /// ANTLR's complete jar, if DIR holds none
    #[arg(long, value_name = "JAR", requires = "compiler")]
    pub(crate) antlr: Option<PathBuf>,
    /// Run CMD in a fresh folder, on a file so named
    #[arg(long, value_name = "NAME", requires = "other", value_parser = parse_name)]
    pub(crate) input_name: Option<PathBuf>,
    /// Only matching lines, or their group, are output
    #[arg(long, value_name = "RE", requires = "other", allow_hyphen_values = true)]
    #[arg(value_parser = parse_pattern, conflicts_with = "assembly")]
    pub(crate) output_pattern: Option<Regex>,
    /// A program is rejected exactly when this matches
    #[arg(long, value_name = "RE", requires = "other", allow_hyphen_values = true)]
    #[arg(value_parser = parse_pattern)]
    pub(crate) error_pattern: Option<Regex>,
    /// Run this file of CMD's on slpc's machine
    #[arg(long, value_name = "NAME", requires = "other", value_parser = parse_name)]
    pub(crate) assembly: Option<PathBuf>,
    /// The time that CMD has for a file [default: 10]
    #[arg(long, value_name = "SECONDS", requires = "other", value_parser = parse_seconds)]
    pub(crate) timeout: Option<Duration>,

    /// The Java class to start. Only `slpc.toml` sets this and the three below, since each command
    /// has its own flags for those.
    #[arg(skip)]
    pub(crate) main_class: Option<String>,
    #[arg(skip)]
    pub(crate) jobs: Option<NonZeroUsize>,
    #[arg(skip)]
    pub(crate) filter: Option<String>,
    #[arg(skip)]
    pub(crate) report: Option<PathBuf>,
}

impl CompilerOptions {
    /// These options, with those of `defaults` wherever they are not set.
    pub(super) fn or(self, mut defaults: CompilerOptions) -> CompilerOptions {
        // The output comes either from a pattern or from assembly, so one replaces the other.
        if self.says_where_output_is() {
            defaults.output_pattern = None;
            defaults.assembly = None;
        }
        CompilerOptions {
            with: self.with.or(defaults.with),
            antlr: self.antlr.or(defaults.antlr),
            input_name: self.input_name.or(defaults.input_name),
            output_pattern: self.output_pattern.or(defaults.output_pattern),
            error_pattern: self.error_pattern.or(defaults.error_pattern),
            assembly: self.assembly.or(defaults.assembly),
            timeout: self.timeout.or(defaults.timeout),
            main_class: self.main_class.or(defaults.main_class),
            jobs: self.jobs.or(defaults.jobs),
            filter: self.filter.or(defaults.filter),
            report: self.report.or(defaults.report),
        }
    }

    /// Whether the program's output is something other than all that the command prints.
    pub(super) fn says_where_output_is(&self) -> bool {
        self.output_pattern.is_some() || self.assembly.is_some()
    }

    /// Fails if the options contradict each other.
    pub(super) fn check(&self) -> Result<(), &'static str> {
        if self.assembly.is_none() {
            Ok(())
        } else if self.input_name.is_none() {
            Err("`--assembly` needs `--input-name`")
        } else if self.assembly == self.input_name {
            Err("`--assembly` and `--input-name` need different names")
        } else if self.output_pattern.is_some() {
            Err("`--assembly` cannot be used with `--output-pattern`")
        } else {
            Ok(())
        }
    }
}

/// Reads a relative path that stays inside the folder in which the compiler runs.
pub(super) fn parse_name(text: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(text);
    let name: PathBuf = path.components().filter(|part| *part != Component::CurDir).collect();
    let is_inside = name.components().all(|part| matches!(part, Component::Normal(_)));
    if is_inside && name.file_name().is_some() {
        Ok(name)
    } else {
        Err("expected a file's name such as prova.fool, with no `..` and no root")
    }
}

/// Reads a regular expression in which `^` and `$` match at the ends of every line, as in grep.
pub(super) fn parse_pattern(text: &str) -> Result<Regex, regex_lite::Error> {
    RegexBuilder::new(text).multi_line(true).crlf(true).build()
}

pub(crate) fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("expected a number of seconds above 0")
}
