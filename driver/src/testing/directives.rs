//! Reads the comments in which a test program says what it expects.

use std::fmt;

use clap::Parser;
use clap::error::{ContextKind, ErrorKind};
use slpc_ir::Source;

use crate::render::printable::readable;
use crate::settings::{SettingFlags, Settings};

const COMMENT_MARKS: [&str; 3] = ["//", "#", ";"];

const NAMES: [&str; 6] =
    ["flags", "expect", "expect-nothing", "expect-error", "expect-trap", "expect-warning"];

/// What the directives of one program say.
///
/// ```
/// use slpc::testing::Directives;
///
/// let source = slpc::Source::new("a.slp", "// flags: -O -m 4K\n{ print 1; }\n// expect: 1\n");
/// let directives = Directives::parse(&source)?;
/// assert!(directives.settings.options.optimise);
/// assert_eq!(directives.settings.memory_bytes, Some(4096));
/// # Ok::<(), slpc::testing::DirectiveError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Directives {
    /// What its `flags` set.
    pub settings: Settings,
    /// The whole of standard output.
    pub(super) output: String,
    pub(super) nothing: bool,
    /// For each `expect-error`, the beginnings of codes that it allows.
    pub(super) errors: Vec<Codes>,
    pub(super) traps: Vec<String>,
    pub(super) warnings: Vec<Codes>,
}

/// Beginnings of codes, any one of which will do. With none, any code does.
pub(super) type Codes = Vec<String>;

/// A directive that is unknown, malformed, or at odds with another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DirectiveError {
    line: usize,
    message: String,
}

impl Directives {
    /// Reads all the directives of a source or assembly file.
    pub fn parse(source: &Source) -> Result<Directives, DirectiveError> {
        let mut directives = Directives::default();
        for (index, line) in source.text().lines().enumerate() {
            if let Some((name, value)) = directive(line) {
                let added = directives.add(name, value).and_then(|()| directives.check_agreement());
                added.map_err(|message| DirectiveError { line: index + 1, message })?;
            }
        }
        Ok(directives)
    }

    /// Whether they say anything about how the program ends.
    pub(super) fn expect_something(&self) -> bool {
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

/// The name and the value on a line that is a directive, or was surely meant to be one.
fn directive(line: &str) -> Option<(&str, &str)> {
    let text = COMMENT_MARKS.iter().find_map(|mark| line.strip_prefix(mark))?.trim_start();
    let is_name_char = |c: char| c.is_ascii_alphabetic() || c == '-' || c == '_';
    let rest = text.trim_start_matches(is_name_char);
    let (name, value) = (&text[..text.len() - rest.len()], rest.strip_prefix(':'));
    let is_slip = || {
        let name = name.to_ascii_lowercase();
        let is_near = |known: &&str| strsim::osa_distance(&name, known) <= 1;
        name.starts_with("expect") || NAMES.iter().any(is_near)
    };
    let is_meant =
        NAMES.contains(&name) || name.starts_with("expect-") || value.is_some() && is_slip();
    is_meant.then(|| (name, value.unwrap_or(rest).trim()))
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

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Result<Directives, String> {
        Directives::parse(&Source::new("a.slp", text)).map_err(|error| error.to_string())
    }

    #[test]
    fn every_comment_mark_starts_a_directive_in_the_first_column_only() {
        let text = "// expect: 1\r\n# expect: 2 \n; expect: 3\n // expect: 4\nx // expect: 5\n";
        assert_eq!(parse(text).unwrap().output, "1\n2\n3\n");
    }

    #[test]
    fn prose_is_not_a_directive() {
        let text = "// expected to be slow\n// note: odd\n// except: none\n// flagship\n";
        assert_eq!(parse(text), Ok(Directives::default()));
    }

    #[test]
    fn a_slip_is_reported_with_its_line() {
        for (text, reason) in [
            ("\n// expect-output: 1", "line 2: unknown directive `expect-output`"),
            ("// expected: 1", "line 1: unknown directive `expected`"),
            ("// flag: -O", "line 1: unknown directive `flag`"),
            ("// expect-error: oops", "line 1: `oops` is not the start of a code"),
            ("// flags: --log x", "line 1: `--log` is not an option that changes"),
            ("// flags: -m lots", "line 1: invalid value 'lots'"),
            ("// expect: 1\n// expect-nothing", "line 2: `expect` and `expect-nothing`"),
            ("// expect-error: E01\n// expect: 1", "line 2: a program with `expect-error`"),
        ] {
            let error = parse(text).unwrap_err();
            assert!(error.starts_with(reason), "{error}");
        }
    }
}
