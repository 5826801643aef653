//! The options with which `test`, `fuzz` and `reduce` describe another compiler.

use std::path::{Component, PathBuf};
use std::time::Duration;

use clap::Args;
use regex_lite::{Regex, RegexBuilder};
use slpc_common::failure::Failure;

use super::Foreign;
use super::answer::Patterns;
use super::command::Template;
use super::signals::Signals;

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);

// Each description fits one line of `--help`.
#[derive(Args, Debug)]
pub struct ForeignFlags {
    /// Test another compiler; {} stands for the file
    #[arg(long, value_name = "CMD")]
    with: Option<String>,
    /// Run CMD in a fresh folder, on a file so named
    #[arg(long, value_name = "NAME", requires = "with", value_parser = parse_name)]
    input_name: Option<PathBuf>,
    /// Only matching lines, or their group, are output
    #[arg(long, value_name = "REGEX", requires = "with", allow_hyphen_values = true)]
    #[arg(value_parser = parse_pattern, conflicts_with = "assembly")]
    output_pattern: Option<Regex>,
    /// A program is rejected exactly when this matches
    #[arg(long, value_name = "REGEX", requires = "with", allow_hyphen_values = true)]
    #[arg(value_parser = parse_pattern)]
    error_pattern: Option<Regex>,
    /// Run this file of CMD's on slpc's machine
    #[arg(long, value_name = "NAME", requires = "input_name", value_parser = parse_name)]
    assembly: Option<PathBuf>,
    /// The time that CMD has for a file [default: 10]
    #[arg(long, value_name = "SECONDS", requires = "with", value_parser = parse_seconds)]
    timeout: Option<Duration>,
}

impl ForeignFlags {
    /// The compiler that `--with` names, if it is given.
    pub fn compiler(&self) -> Result<Option<Foreign>, Failure> {
        let Some(command) = &self.with else { return Ok(None) };
        if self.assembly.is_some() && self.assembly == self.input_name {
            return Err(Failure::usage("`--assembly` and `--input-name` need different names"));
        }
        Ok(Some(Foreign {
            template: Template::new(command, self.input_name.is_some())?,
            time_limit: self.timeout.unwrap_or(DEFAULT_TIMEOUT),
            input_name: self.input_name.clone(),
            assembly: self.assembly.clone(),
            patterns: Patterns {
                output: self.output_pattern.clone(),
                error: self.error_pattern.clone(),
            },
            signals: Signals::listen().map_err(Failure::usage)?,
        }))
    }
}

/// A name that stays inside the fresh folder.
fn parse_name(text: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(text);
    let name: PathBuf = path.components().filter(|part| *part != Component::CurDir).collect();
    let is_inside = name.components().all(|part| matches!(part, Component::Normal(_)));
    (is_inside && name.file_name().is_some())
        .then_some(name)
        .ok_or("expected a file's name such as prova.fool, with no `..` and no root")
}

/// `^` and `$` match at the ends of every line, as in grep.
fn parse_pattern(text: &str) -> Result<Regex, regex_lite::Error> {
    RegexBuilder::new(text).multi_line(true).crlf(true).build()
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("expected a number of seconds above 0")
}
