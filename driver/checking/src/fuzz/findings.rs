//! The kinds of fault that a run has found.
//!
//! One bug spoils many programs, and cutting each of them down would take hours. Whatever is left
//! in a program that has been cut down is needed for its fault. So another that goes wrong, and has
//! all those traits, very likely shows the same bug.

use super::traits::Traits;
use crate::trial::{Fault, Sample};

/// An explanation is put to the test when it has been given this often, and then ever more seldom.
const FIRST_DOUBT: usize = 8;

/// A wild jump or a stray offset can make every line of a program matter. So one that stays longer
/// than this waits, for a few rounds, in case another of its kind comes out shorter.
const FEW_LINES: usize = 8;
const PATIENCE: usize = 6;

/// Cutting down another uses up as much patience as this many rounds.
const COST_OF_A_RIVAL: usize = 3;

/// A program that has been cut down.
#[derive(Clone)]
pub(super) struct Finding {
    pub(super) sample: Sample,
    pub(super) fault: Fault,
    pub(super) traits: Traits,
}

#[derive(Default)]
pub(super) struct Findings {
    /// Each with the number of faults that it has explained. Not all of them were worth saving.
    known: Vec<(Finding, usize)>,
    /// Each with the patience that is left for it.
    waiting: Vec<(Finding, usize)>,
}

impl Findings {
    /// Whether a program with these traits has all that a known fault needs.
    pub(super) fn cover(&self, traits: &Traits) -> bool {
        self.known.iter().any(|(known, _)| traits.include(&known.traits))
    }

    /// Whether a fault can be put down to a known one without a closer look.
    pub(super) fn explain(&mut self, traits: &Traits, fault: &Fault) -> bool {
        let is_cause = |it: &Finding| traits.include(&it.traits) || it.has_site_of(fault);
        self.known.iter_mut().find(|(known, _)| is_cause(known)).is_some_and(|(_, explained)| {
            *explained += 1;
            *explained < FIRST_DOUBT || !explained.is_power_of_two()
        })
    }

    pub(super) fn add(&mut self, new: Finding) {
        let is_short = new.sample.text.lines().count() <= FEW_LINES;
        let rival = self.waiting.iter().position(|(old, _)| old.is_like(&new));
        let (best, patience) = match rival.map(|at| self.waiting.remove(at)) {
            Some((old, patience)) => {
                let best = std::cmp::min_by_key(old, new, |it| it.sample.text.len());
                (best, patience.saturating_sub(COST_OF_A_RIVAL))
            }
            None if self.known.iter().any(|(known, _)| known.is_like(&new)) => (new, 0),
            None => (new, PATIENCE),
        };
        self.waiting.push((best, if is_short { 0 } else { patience }));
    }

    /// After the last round nothing waits any longer.
    pub(super) fn end_round(&mut self, is_last: bool) {
        for (_, patience) in &mut self.waiting {
            *patience = if is_last { 0 } else { patience.saturating_sub(1) };
        }
    }

    /// Those that have waited long enough, and are of a new kind.
    pub(super) fn take_new(&mut self) -> Vec<Finding> {
        let mut new = Vec::new();
        for (finding, _) in self.waiting.extract_if(.., |(_, patience)| *patience == 0) {
            if !self.known.iter().any(|(known, _)| known.is_like(&finding)) {
                new.push(finding.clone());
            }
            self.known.push((finding, 0));
        }
        new
    }
}

impl Finding {
    fn is_like(&self, other: &Finding) -> bool {
        self.traits.are_like(&other.traits) || self.has_site_of(&other.fault)
    }

    fn has_site_of(&self, fault: &Fault) -> bool {
        self.fault.site.is_some() && self.fault.site == fault.site
    }
}
