//! What a correct compiler must do with a program.

use slpc_common::outcome::{Ending, Outcome};
use slpc_ir::{Diagnostic, ErrorCode};

/// A program, and what it means.
#[derive(Clone)]
pub(crate) struct TestProgram {
    pub(crate) text: String,
    pub(crate) meaning: Meaning,
}

#[derive(Clone)]
pub(crate) struct Meaning {
    pub(crate) outcome: Outcome,
    /// What the program does that correct compilers may differ on, in words that can follow "it".
    pub(crate) unspecified: Option<&'static str>,
}

impl Meaning {
    /// The meaning of a program that is rejected with these diagnostics.
    pub(super) fn rejected(diagnostics: Vec<Diagnostic>) -> Meaning {
        let outcome = Outcome::new(Ending::Rejected, String::new(), diagnostics);
        Meaning { outcome, unspecified: None }
    }

    pub(crate) fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.outcome.diagnostics.iter().filter(|diagnostic| diagnostic.is_error())
    }

    /// The first error of a program that must be rejected.
    pub(crate) fn rejection(&self) -> Option<&Diagnostic> {
        self.errors().next().filter(|_| self.outcome.ending == Ending::Rejected)
    }

    /// Whether the reference itself broke down, as one with an added language may.
    pub(crate) fn is_broken(&self) -> bool {
        self.errors().any(|error| error.code == ErrorCode::BROKEN_PASS)
    }
}
