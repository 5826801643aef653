//! What a language's verifier reports.

use crate::{Diagnostic, ErrorCode, Span};

/// A broken invariant. Its span lets an error point into the file that the IR was read from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// What is wrong.
    pub message: String,
    /// The span of the node at fault, if that is known.
    pub span: Option<Span>,
}

impl Violation {
    /// A fault in the node that has this span.
    pub fn at(span: Span, message: impl Into<String>) -> Violation {
        Violation { message: message.into(), span: Some(span) }
    }

    pub(crate) fn into_diagnostic(self, ir: &str) -> Diagnostic {
        let error = Diagnostic::new(ErrorCode::MALFORMED_CORE, self.message)
            .note(format!("later passes rely on this rule of the {ir} IR"));
        match self.span {
            Some(span) => error.at(span, ""),
            None => error,
        }
    }
}

impl From<String> for Violation {
    fn from(message: String) -> Violation {
        Violation { message, span: None }
    }
}
