//! A kind of error, and how it is put into a program.

use fastrand::Rng;
use slpc_ir::ErrorCode;

use super::host::{Host, Mutation};
use crate::text::{Outline, edited};
use crate::trial::Reference;

/// How many mutations are tried on one program.
const MUTATIONS_TRIED: usize = 12;

pub(in crate::fuzz) struct ErrorKind {
    /// The check that a compiler lacks if it accepts the program. Where either of two checks may be
    /// to blame, both are named, with a space between. This also names the test's file.
    pub(in crate::fuzz) name: &'static str,
    /// The codes with which slpc may report it.
    codes: &'static [ErrorCode],
    mutations: fn(&Host<'_>) -> Vec<Mutation>,
}

impl ErrorKind {
    pub(super) const fn new(
        name: &'static str,
        codes: &'static [ErrorCode],
        mutations: fn(&Host<'_>) -> Vec<Mutation>,
    ) -> ErrorKind {
        ErrorKind { name, codes, mutations }
    }

    /// A value of the wrong type.
    pub(super) const fn mismatch(
        name: &'static str,
        mutations: fn(&Host<'_>) -> Vec<Mutation>,
    ) -> ErrorKind {
        const CODES: &[ErrorCode] =
            &[ErrorCode::TYPE_MISMATCH, ErrorCode::NO_COMMON_TYPE, ErrorCode::BAD_RETURN];
        ErrorKind::new(name, CODES, mutations)
    }

    /// The correct program `text` with this error in it, if it has a place for one.
    pub(in crate::fuzz) fn plant_in(
        &self,
        text: &str,
        reference: &Reference,
        rng: &mut Rng,
    ) -> Option<String> {
        let program = &reference.typed(text)?;
        let mut mutations =
            (self.mutations)(&Host { program, outline: Outline::new(text, program) });
        rng.shuffle(&mut mutations);
        let mut mutants = mutations.iter().take(MUTATIONS_TRIED).map(|edits| edited(text, edits));
        mutants.find(|mutant| self.is_only_error_of(mutant, reference))
    }

    fn is_only_error_of(&self, text: &str, reference: &Reference) -> bool {
        let Some(meaning) = reference.meaning(text) else { return false };
        let errors: Vec<_> = meaning.errors().collect();
        matches!(errors[..], [error] if self.codes.contains(&error.code))
    }
}
