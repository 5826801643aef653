//! A command that does the work of a pass: it reads one IR as JSON, and writes the next.

use std::io;
use std::path::PathBuf;
use std::process::Command;
use std::sync::OnceLock;
use std::time::Duration;

use slpc_common::failure::Failure;
use slpc_common::render::printable::shorten;
use slpc_ir::limits::FILE_BYTES;
use slpc_ir::{Diagnostic, ErrorCode};

use crate::foreign::process::{self, Limits, Ran};
use crate::foreign::{Signals, split_words};

/// How many of the last lines of a command's messages are shown. A stack trace ends in its cause.
const MESSAGE_LINES: usize = 20;

/// How many characters of such a line are shown.
const MESSAGE_WIDTH: usize = 200;

/// A program and its arguments, with the limits that it runs under.
#[derive(Clone, Debug)]
pub struct PassCommand {
    pub(crate) words: Vec<String>,
    /// Where it runs, if not where slpc does.
    pub(crate) folder: Option<PathBuf>,
    pub(crate) time_limit: Duration,
}

/// What a command wrote before it ended well.
#[derive(Debug)]
pub struct Reply {
    /// Its standard output.
    pub json: String,
    /// Its standard error.
    pub messages: String,
}

/// How a command failed to give an answer.
#[derive(Debug)]
pub struct Breakdown {
    /// What it did, in words that can follow "the pass".
    pub(crate) description: String,
    /// Its standard error.
    messages: String,
    /// Whether it ended by itself. If not, it would be slow or useless to run it again.
    pub(crate) has_ended: bool,
}

impl PassCommand {
    /// Splits a command line into words, as `--with` does. No shell is involved.
    pub fn new(line: &str, option: &str, time_limit: Duration) -> Result<PassCommand, Failure> {
        let words = split_words(line).filter(|words| !words.is_empty()).ok_or_else(|| {
            Failure::usage(format!("`{option}` needs a command, with every quotation mark closed"))
        })?;
        Ok(PassCommand { words, folder: None, time_limit })
    }

    /// Runs the command with `input` as its standard input.
    pub fn run(&self, input: &str) -> Result<Reply, Breakdown> {
        let mut command = Command::new(&self.words[0]);
        command.args(&self.words[1..]);
        if let Some(folder) = &self.folder {
            command.current_dir(folder);
        }
        // A pass may indent its output, which makes it several times as long as its input.
        let most_output = FILE_BYTES.max(input.len().saturating_mul(8));
        let limits = Limits { time: self.time_limit, output: Some(most_output) };
        let ran = run_within(command, input, &limits).map_err(|error| Breakdown {
            description: format!("did not start: {error}"),
            messages: String::new(),
            has_ended: false,
        })?;
        let (description, has_ended) = match ran.ended {
            Ok(status) if status.success() && !ran.output.trim().is_empty() => {
                return Ok(Reply { json: ran.output, messages: ran.messages });
            }
            Ok(status) if status.success() => ("wrote nothing to standard output".to_owned(), true),
            Ok(status) => match status.code() {
                Some(code) => (format!("failed with status {code}"), true),
                None => (format!("crashed, with {status}"), true),
            },
            Err(reason) => (reason, false),
        };
        Err(Breakdown { description, messages: ran.messages, has_ended })
    }
}

impl Breakdown {
    /// The error for the pass of this name.
    pub fn diagnostic(&self, pass: &str) -> Diagnostic {
        let message = format!("the pass `{pass}` {}", self.description);
        let error = Diagnostic::new(ErrorCode::BROKEN_PASS, message);
        match last_lines(&self.messages) {
            lines if lines.is_empty() => error,
            lines => error.note(format!("it wrote to standard error:\n{lines}")),
        }
    }
}

/// The end of what a command wrote to standard error.
pub(crate) fn last_lines(messages: &str) -> String {
    let mut lines: Vec<_> = messages.trim_end().lines().rev().take(MESSAGE_LINES).collect();
    lines.reverse();
    lines.iter().map(|line| shorten(line, MESSAGE_WIDTH)).collect::<Vec<_>>().join("\n")
}

/// Runs a command. If slpc is interrupted meanwhile, it ends the command and then itself.
pub(crate) fn run_within(command: Command, input: &str, limits: &Limits) -> io::Result<Ran> {
    // The signal handlers last as long as slpc does, so all commands share one set.
    static SIGNALS: OnceLock<Signals> = OnceLock::new();
    let signals = SIGNALS.get_or_init(|| Signals::listen().unwrap_or_default());
    let ran = signals.held(|| process::run_with_input(command, input.as_bytes(), limits, signals));
    signals.obey_once_idle();
    ran
}
