//! Remembers the cuts that have failed, so that the search does not try them again.

use std::collections::HashSet;

use super::cut::{Cut, Kind};
use crate::text::{Edit, Place};

/// The failed cuts, at the places that they have in the current text.
#[derive(Clone, Default)]
pub(super) struct History(HashSet<Failed>);

#[derive(Clone, PartialEq, Eq, Hash)]
struct Failed {
    kind: Kind,
    places: Vec<Place>,
    /// The cut's new text and its [`Cut::uses`]. Without them, the entry stands for every cut of
    /// its kind at those places.
    details: Option<(String, usize)>,
}

impl History {
    pub(super) fn contains(&self, cut: &Cut) -> bool {
        self.0.contains(&Failed::any_like(cut)) || self.0.contains(&Failed::exactly(cut))
    }

    /// The cut spoilt the program. That was cheap to find out, so a similar cut may still be tried.
    pub(super) fn record_invalid(&mut self, cut: &Cut) {
        self.0.insert(Failed::exactly(cut));
    }

    /// The cut took the fault away. That cost a run of the compiler, so no similar cut is tried.
    pub(super) fn record_lost_fault(&mut self, cut: &Cut) {
        self.0.insert(Failed::any_like(cut));
    }

    /// Other cuts may have made a failed one possible, most of all a removal. So a new round keeps
    /// only the entries that were costly to learn and are likely still to hold.
    pub(super) fn start_new_round(&mut self) {
        self.0.retain(|failed| failed.details.is_none() && failed.kind != Kind::Removal);
    }

    /// The same history for the text as it is after `cut`.
    pub(super) fn after(&self, cut: &Cut) -> History {
        let moved = |failed: &Failed| {
            let places = failed.places.iter().map(|place| place_after(place, &cut.edits));
            let places = places.collect::<Option<_>>()?;
            Some(Failed { kind: failed.kind, places, details: failed.details.clone() })
        };
        History(self.0.iter().filter_map(moved).collect())
    }
}

impl Failed {
    fn any_like(cut: &Cut) -> Failed {
        let places = cut.edits.iter().map(|edit| edit.place.clone()).collect();
        Failed { kind: cut.kind, places, details: None }
    }

    fn exactly(cut: &Cut) -> Failed {
        let new_text = cut.edits.iter().map(|edit| edit.text.as_str()).collect();
        Failed { details: Some((new_text, cut.uses)), ..Failed::any_like(cut) }
    }
}

/// Where a place is after some edits. `None` if an edit has replaced it, or one end of it.
fn place_after(place: &Place, edits: &[Edit]) -> Option<Place> {
    let mut moved = place.clone();
    for Edit { place: edited, text } in edits {
        let shift = |offset: usize| offset.wrapping_add(text.len()).wrapping_sub(edited.len());
        let is_before = edited.end <= place.start;
        let is_inside = edited != place && place.start <= edited.start && edited.end <= place.end;
        if is_before {
            moved = shift(moved.start)..shift(moved.end);
        } else if is_inside {
            moved.end = shift(moved.end);
        } else if edited.start < place.end {
            return None;
        }
    }
    Some(moved)
}
