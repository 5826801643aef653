//! Errors for an added language, whose tree is not known here: one name or number is changed.

use fastrand::Rng;

use super::host::UNUSED_NAME;
use crate::text::{Edit, Notation, Tokens, edited, is_name};
use crate::trial::Reference;

const CHANGES_TRIED: usize = 12;

/// The correct program `text` with exactly one error that is not in its syntax, and a name for that
/// kind of error.
pub(in crate::fuzz) fn change_one_token(
    text: &str,
    reference: &Reference,
    rng: &mut Rng,
) -> Option<(String, String)> {
    let notation = Notation::of(text, reference.options());
    let tokens = Tokens::new(text, notation.lexicon());
    let truth = if let Notation::SExpressions = notation { "#t" } else { "true" };
    let is_operand = |&index: &usize| {
        let word = tokens.word(index);
        is_name(word) || word.starts_with(|c: char| c.is_ascii_digit())
    };
    let operands: Vec<_> = (0..tokens.count()).filter(is_operand).collect();

    for _ in 0..CHANGES_TRIED {
        let target = *rng.choice(&operands)?;
        let other_operand = tokens.word(*rng.choice(&operands)?);
        let new = rng.choice([UNUSED_NAME, truth, truth, other_operand, other_operand])?;
        let mutant = edited(text, [&Edit::replace(tokens.places[target].clone(), new)]);
        let Some(meaning) = reference.meaning(&mutant) else { continue };
        // The codes below E02 are for limits, broken passes and syntax.
        if let Some(code) = meaning.rejection().map(|error| error.code.to_string())
            && meaning.errors().count() == 1
            && code.as_str() >= "E02"
        {
            return Some((mutant, format!("missed-{code}")));
        }
    }
    None
}
