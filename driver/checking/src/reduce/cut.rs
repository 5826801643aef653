//! One way to make a program smaller.

use crate::text::{Edit, Lexicon, Place, Tokens, is_name};

/// Edits that are made together.
#[derive(Clone, Debug)]
pub(super) struct Cut {
    pub(super) kind: Kind,
    pub(super) edits: Vec<Edit>,
    /// How many uses the declaration has that the cut removes. A cut that has spoilt the program is
    /// tried again once this number has changed.
    pub(super) uses: usize,
}

/// Two cuts of one kind, at the same places, are taken to have the same effect on a fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Removal,
    /// A constant takes the place of an expression.
    Constant,
    /// A `print` takes the place of an expression.
    Print,
    /// This truth value takes the place of some whose value is not known.
    Guess(bool),
    Rewrite,
}

impl Cut {
    pub(super) fn new(kind: Kind, edits: impl IntoIterator<Item = Edit>) -> Cut {
        Cut { kind, edits: edits.into_iter().collect(), uses: 0 }
    }

    pub(super) fn removal(place: Place) -> Cut {
        Cut::new(Kind::Removal, [Edit::remove(place)])
    }

    pub(super) fn constant(place: Place, constant: impl AsRef<str>) -> Cut {
        Cut::new(Kind::Constant, [Edit::replace(place, constant)])
    }

    /// Puts `inner` in the place of `outer`, which contains it.
    pub(super) fn hoist(outer: Place, inner: Place) -> Cut {
        let sides = [outer.start..inner.start, inner.end..outer.end];
        Cut::new(Kind::Rewrite, sides.into_iter().filter(|side| !side.is_empty()).map(Edit::remove))
    }

    /// Whether the cut leaves a simpler text. The search makes no other cut, so it must end.
    pub(super) fn simplifies(&self, text: &str, lexicon: Lexicon) -> bool {
        let removed = self.edits.iter().map(|edit| complexity(&text[edit.place.clone()], lexicon));
        let added = self.edits.iter().map(|edit| complexity(&edit.text, lexicon));
        removed.sum::<usize>() > added.sum()
    }

    pub(super) fn bytes_saved(&self) -> isize {
        self.edits.iter().map(|edit| edit.place.len() as isize - edit.text.len() as isize).sum()
    }
}

/// A weighted count of tokens. A name weighs most, because it needs a declaration too.
fn complexity(text: &str, lexicon: Lexicon) -> usize {
    let tokens = Tokens::new(text, lexicon);
    let weight = |word: &str| {
        let is_long_number = word.len() >= 3 && word.starts_with(|c: char| c.is_ascii_digit());
        if is_name(word) {
            6
        } else if is_long_number {
            2
        } else {
            1
        }
    };
    tokens.words().map(weight).sum::<usize>() + tokens.comments.len()
}
