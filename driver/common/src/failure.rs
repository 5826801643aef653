//! The ways in which a command can end badly, and the exit status of each.

use std::fmt::Display;
use std::io;
use std::path::Path;

use slpc_passes::UsageError;

/// Why a command did not succeed.
#[derive(Debug, PartialEq, Eq)]
pub enum Failure {
    /// The program was rejected, or a test failed. The reasons have been shown.
    Rejected,
    /// Wrong usage, or a file that cannot be read or written. The reason is still to be shown.
    Usage(Complaint),
    /// Like `Usage`, but the reason has been shown.
    UsageShown,
    /// The program met a run-time error, which has been shown.
    Trapped,
    /// Nobody reads the output any more.
    ClosedPipe,
}

/// What is wrong with a request, as opposed to a program.
#[derive(Debug, PartialEq, Eq)]
pub struct Complaint {
    /// One line that says what is wrong.
    pub message: String,
    /// What to do about it.
    pub help: Option<String>,
}

impl Failure {
    /// Wrong usage, with the reason.
    pub fn usage(message: impl Display) -> Failure {
        Failure::Usage(Complaint { message: message.to_string(), help: None })
    }

    /// A failure to `verb` a file, as in "read" or "write".
    pub fn cannot(verb: &str, path: &Path, error: &io::Error) -> Failure {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Failure::usage(cannot(verb, path, error)),
        }
    }

    /// A failure to write to standard output or standard error.
    pub fn output(error: io::Error) -> Failure {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Failure::usage(format_args!("cannot write the output: {}", cause(&error))),
        }
    }

    /// Adds advice to a reason that is still to be shown.
    pub fn help(mut self, text: impl Display) -> Failure {
        if let Failure::Usage(complaint) = &mut self {
            complaint.help = Some(text.to_string());
        }
        self
    }

    /// The exit status of a command that ends in this way.
    pub fn status(&self) -> u8 {
        match self {
            Failure::ClosedPipe => 0,
            Failure::Rejected => 1,
            Failure::Usage(_) | Failure::UsageShown => 2,
            Failure::Trapped => 3,
        }
    }
}

impl From<UsageError> for Failure {
    fn from(error: UsageError) -> Failure {
        Failure::usage(error)
    }
}

/// Says that a file could not be used, and why.
pub fn cannot(verb: &str, path: &Path, error: &io::Error) -> String {
    format!("cannot {verb} `{}`: {}", path.display(), cause(error))
}

/// The system's words for an error, without its number.
fn cause(error: &io::Error) -> String {
    if error.kind() == io::ErrorKind::IsADirectory {
        return "it is a folder, not a file".to_owned();
    }
    let text = error.to_string();
    text.split_once(" (os error").map_or(text.clone(), |(words, _)| words.to_lowercase())
}
