//! The kinds of fault that a run has found.
//!
//! One bug spoils many programs, and cutting each of them down would take hours. Whatever is left
//! in a program that has been cut down is needed for its fault. So another that goes wrong, and has
//! all those traits, very likely shows the same bug.

use super::traits::Traits;
use crate::testing::trial::Fault;

/// An explanation is put to the test when it has been given this often, and then ever more seldom.
const FIRST_DOUBT: usize = 8;

#[derive(Default)]
pub(super) struct Findings(Vec<Known>);

/// A program that has been cut down, whether or not it was saved.
struct Known {
    traits: Traits,
    site: Option<String>,
    explained: usize,
}

impl Findings {
    /// Whether a program with these traits has all that a known fault needs.
    pub(super) fn cover(&self, traits: &Traits) -> bool {
        self.0.iter().any(|known| traits.include(&known.traits))
    }

    /// Whether a fault can be put down to a known one without a closer look.
    pub(super) fn explain(&mut self, traits: &Traits, fault: &Fault) -> bool {
        let is_cause = |it: &&mut Known| traits.include(&it.traits) || it.has_site_of(fault);
        self.0.iter_mut().find(is_cause).is_some_and(|known| {
            known.explained += 1;
            known.explained < FIRST_DOUBT || !known.explained.is_power_of_two()
        })
    }

    /// Remembers a program that has been cut down, and says whether it is of a new kind.
    pub(super) fn add(&mut self, traits: Traits, fault: &Fault) -> bool {
        let is_new = !self.0.iter().any(|it| it.traits.are_like(&traits) || it.has_site_of(fault));
        if !self.cover(&traits) || is_new {
            self.0.push(Known { traits, site: fault.site.clone(), explained: 0 });
        }
        is_new
    }
}

impl Known {
    fn has_site_of(&self, fault: &Fault) -> bool {
        self.site.is_some() && self.site == fault.site
    }
}
