//! Why a project cannot be used as a compiler.

use std::fmt::Display;
use std::io;

#[derive(Debug)]
pub(crate) struct SetupError {
    /// What is wrong, in one line.
    pub(crate) reason: String,
    /// What a tool such as `javac` said; may be empty.
    pub(crate) detail: String,
    pub(crate) help: Option<String>,
}

impl SetupError {
    pub(crate) fn new(reason: impl Display) -> SetupError {
        SetupError { reason: reason.to_string(), detail: String::new(), help: None }
    }

    pub(super) fn help(self, help: impl Display) -> SetupError {
        SetupError { help: Some(help.to_string()), ..self }
    }
}

impl From<io::Error> for SetupError {
    fn from(error: io::Error) -> SetupError {
        SetupError::new(error)
    }
}
