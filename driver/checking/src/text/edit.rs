//! Replacing pieces of a text.

use std::cmp::Reverse;
use std::ops::Range;

/// A range of bytes in a text.
pub(crate) type Place = Range<usize>;

/// Puts `text` in the place of some bytes.
#[derive(Clone, Debug)]
pub(crate) struct Edit {
    pub(crate) place: Place,
    pub(crate) text: String,
}

impl Edit {
    /// The new text gets a space on each side, so that it cannot merge with a neighbouring token.
    pub(crate) fn replace(place: Place, text: impl AsRef<str>) -> Edit {
        Edit { place, text: format!(" {} ", text.as_ref()) }
    }

    pub(crate) fn insert(at: usize, text: impl AsRef<str>) -> Edit {
        Edit::replace(at..at, text)
    }

    pub(crate) fn remove(place: Place) -> Edit {
        Edit { place, text: " ".to_owned() }
    }

    pub(crate) fn overlaps(&self, place: &Place) -> bool {
        self.place.start < place.end && place.start < self.place.end
    }
}

/// `text` after the edits. Of two edits that overlap, only the one that starts first is made.
pub(crate) fn edited<'a>(text: &str, edits: impl IntoIterator<Item = &'a Edit>) -> String {
    let mut edits: Vec<_> = edits.into_iter().collect();
    // Among edits that start together, insertions come first, and then the longest.
    edits.sort_by_key(|edit| (edit.place.start, !edit.place.is_empty(), Reverse(edit.place.end)));

    let mut result = String::new();
    let mut copied_up_to = 0;
    for edit in edits {
        if edit.place.start >= copied_up_to {
            result += &text[copied_up_to..edit.place.start];
            result += &edit.text;
            copied_up_to = edit.place.end;
        }
    }
    result + &text[copied_up_to..]
}
