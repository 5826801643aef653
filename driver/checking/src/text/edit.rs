//! Replacing pieces of a text.

use std::cmp::Reverse;
use std::ops::Range;

/// A range of bytes.
pub(crate) type Place = Range<usize>;

#[derive(Clone, Debug)]
pub(crate) struct Edit {
    pub(crate) place: Place,
    pub(crate) text: String,
}

impl Edit {
    /// The new text gets a space on each side, so that it cannot join a neighbour.
    pub(crate) fn replace(place: Place, text: impl AsRef<str>) -> Edit {
        Edit { place, text: format!(" {} ", text.as_ref()) }
    }

    pub(crate) fn insert(at: usize, text: impl AsRef<str>) -> Edit {
        Edit::replace(at..at, text)
    }

    pub(crate) fn remove(place: Place) -> Edit {
        Edit { place, text: " ".to_owned() }
    }

    pub(crate) fn touches(&self, place: &Place) -> bool {
        self.place.start < place.end && place.start < self.place.end
    }
}

/// `text` after the edits. Where two overlap, the one that starts first wins.
pub(crate) fn edited<'a>(text: &str, edits: impl IntoIterator<Item = &'a Edit>) -> String {
    let mut edits: Vec<_> = edits.into_iter().collect();
    edits.sort_by_key(|it| (it.place.start, !it.place.is_empty(), Reverse(it.place.end)));
    let (mut result, mut done) = (String::new(), 0);
    for edit in edits {
        if edit.place.start >= done {
            result.extend([&text[done..edit.place.start], &edit.text]);
            done = edit.place.end;
        }
    }
    result + &text[done..]
}
