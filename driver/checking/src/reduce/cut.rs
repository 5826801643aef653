//! A way to make a program smaller, and the memory of those that have been tried.

use std::collections::HashSet;

use crate::text::{Edit, Place, Tokens, is_name};

/// Edits that are made together.
#[derive(Clone, Debug)]
pub(super) struct Cut {
    pub(super) kind: Kind,
    pub(super) edits: Vec<Edit>,
    /// It may fit later although it does not now, once this number has changed.
    pub(super) blockers: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Removal,
    Constant,
    Effect,
    /// With this for the truth values that are not known.
    Lift(bool),
    Rewrite,
}

impl Cut {
    pub(super) fn new(kind: Kind, edits: impl IntoIterator<Item = Edit>) -> Cut {
        Cut { kind, edits: edits.into_iter().collect(), blockers: 0 }
    }

    /// Leaves only `inner` of `outer`.
    pub(super) fn hoist(outer: Place, inner: Place) -> Cut {
        let sides = [outer.start..inner.start, inner.end..outer.end];
        Cut::new(Kind::Rewrite, sides.into_iter().filter(|it| !it.is_empty()).map(Edit::remove))
    }

    /// Whether it leaves a simpler text. Every cut that is made does, so the search ends.
    pub(super) fn simplifies(&self, text: &str) -> bool {
        let old = self.edits.iter().map(|edit| weight(&text[edit.place.clone()]));
        old.sum::<usize>() > self.edits.iter().map(|edit| weight(&edit.text)).sum()
    }

    pub(super) fn bytes_saved(&self) -> isize {
        self.edits.iter().map(|edit| edit.place.len() as isize - edit.text.len() as isize).sum()
    }

    fn key(&self, is_exact: bool) -> Key {
        let texts = || self.edits.iter().map(|edit| &edit.text[..]).collect();
        let places = self.edits.iter().map(|edit| edit.place.clone()).collect();
        Key { kind: self.kind, places, exactly: is_exact.then(|| (texts(), self.blockers)) }
    }
}

/// A name weighs more than any number, since it needs a declaration.
fn weight(text: &str) -> usize {
    let tokens = Tokens::new(text, false);
    let weights = tokens.words().map(|word| match word.len() {
        _ if is_name(word) => 6,
        3.. if word.starts_with(|c: char| c.is_ascii_digit()) => 2,
        _ => 1,
    });
    weights.sum::<usize>() + tokens.comments.len()
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Key {
    kind: Kind,
    places: Vec<Place>,
    /// Without this, the key stands for every cut of its kind at those places.
    exactly: Option<(String, usize)>,
}

/// The cuts that are not worth trying again. They keep their places as the text changes.
#[derive(Clone, Default)]
pub(super) struct Tried(HashSet<Key>);

impl Tried {
    pub(super) fn has(&self, cut: &Cut) -> bool {
        self.0.contains(&cut.key(false)) || self.0.contains(&cut.key(true))
    }

    /// The cut spoils the program. Finding that out is cheap, so one much like it may be tried.
    pub(super) fn does_not_fit(&mut self, cut: &Cut) {
        self.0.insert(cut.key(true));
    }

    /// The cut takes the fault away. Finding that out took a run of the compiler.
    pub(super) fn loses_the_fault(&mut self, cut: &Cut) {
        self.0.insert(cut.key(false));
    }

    /// Forgets all but the dear lessons that are likely to hold.
    pub(super) fn start_another_round(&mut self) {
        self.0.retain(|key| key.exactly.is_none() && key.kind != Kind::Removal);
    }

    pub(super) fn after(&self, cut: &Cut) -> Tried {
        let moved = |key: &Key| {
            let places = key.places.iter().map(|place| moved(place, &cut.edits));
            Some(Key { places: places.collect::<Option<_>>()?, ..key.clone() })
        };
        Tried(self.0.iter().filter_map(moved).collect())
    }
}

/// Where a place is after some edits, unless one of them has swallowed it or an end of it.
fn moved(place: &Place, edits: &[Edit]) -> Option<Place> {
    let mut new = place.clone();
    for Edit { place: old, text } in edits {
        let shift = |offset: usize| offset.wrapping_add(text.len()).wrapping_sub(old.len());
        if old.end <= place.start {
            new = shift(new.start)..shift(new.end);
        } else if old != place && place.start <= old.start && old.end <= place.end {
            new.end = shift(new.end);
        } else if old.start < place.end {
            return None;
        }
    }
    Some(new)
}
