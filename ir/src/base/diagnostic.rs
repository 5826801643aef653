//! Errors and warnings.

use std::sync::Arc;

use crate::{ErrorCode, Source, Span};

/// An error or a warning, as data. The driver renders it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The code, which also tells an error from a warning.
    pub code: ErrorCode,
    /// The cause, in one line.
    pub message: String,
    /// The places involved. The first is where the fault is.
    pub remarks: Vec<Remark>,
    /// Facts that help to understand it.
    pub notes: Vec<String>,
    /// What to do about it.
    pub help: Option<String>,
    /// The text that its places are in, if a pass had rewritten the file's own.
    pub rewritten: Option<Arc<Source>>,
}

/// A place in the source, and what a diagnostic says about it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Remark {
    /// The place.
    pub span: Span,
    /// What is written beside it; may be empty.
    pub text: String,
}

impl Diagnostic {
    /// A diagnostic that points nowhere yet.
    pub fn new(code: ErrorCode, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            code,
            message: message.into(),
            remarks: Vec::new(),
            notes: Vec::new(),
            help: None,
            rewritten: None,
        }
    }

    /// Points at a place. The first call names the fault; later ones, the other places involved.
    #[must_use]
    pub fn at(mut self, span: Span, text: impl Into<String>) -> Diagnostic {
        self.remarks.push(Remark { span, text: text.into() });
        self
    }

    /// Adds a note.
    #[must_use]
    pub fn note(mut self, text: impl Into<String>) -> Diagnostic {
        self.notes.push(text.into());
        self
    }

    /// Suggests a fix.
    #[must_use]
    pub fn help(mut self, text: impl Into<String>) -> Diagnostic {
        self.help = Some(text.into());
        self
    }

    /// Where the fault is, if it has a place.
    pub fn span(&self) -> Option<Span> {
        self.remarks.first().map(|remark| remark.span)
    }

    /// Whether it rejects the program.
    pub fn is_error(&self) -> bool {
        self.code.is_error()
    }
}
