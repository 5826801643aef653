//! The faults that a run has found, one of each kind.
//!
//! One bug spoils many programs, and cutting each of them down would take hours. Every construct
//! that is left in a program after cutting is needed for its fault. So another program that goes
//! wrong, and has all those constructs, very likely shows the same bug.

use super::constructs::Constructs;
use crate::trial::{Fault, TestProgram};

/// When a finding has explained this many faults, the next is cut down anyway, in case it has
/// another cause. That happens again each time that the count has doubled.
const EXPLANATIONS_BEFORE_A_CHECK: usize = 8;

/// A wild jump or a stray offset can make every line of a program matter. So a finding with more
/// lines than this is held back, in case another of its kind comes out shorter.
const SHORT_FINDING_LINES: usize = 8;
const ROUNDS_HELD_BACK: usize = 6;

/// Cutting down another of the same kind shortens the wait by this many rounds.
const ROUNDS_PER_RETRY: usize = 3;

/// A program that has been cut down, and what is known of its fault.
#[derive(Clone)]
pub(super) struct Finding {
    pub(super) program: TestProgram,
    pub(super) fault: Fault,
    /// The constructs that the fault needs.
    pub(super) constructs: Constructs,
    pub(super) nearest_passing: Option<TestProgram>,
    /// The cause in words, where an experiment has shown it.
    pub(super) cause: Option<String>,
}

#[derive(Default)]
pub(super) struct Findings {
    /// This includes the duplicates, which were not saved but may explain other programs.
    known: Vec<Known>,
    held_back: Vec<HeldBack>,
}

struct Known {
    finding: Finding,
    faults_explained: usize,
}

struct HeldBack {
    finding: Finding,
    rounds_left: usize,
}

impl Findings {
    /// Whether a program with these constructs has all that some known fault needs.
    pub(super) fn cover(&self, constructs: &Constructs) -> bool {
        self.known.iter().any(|known| constructs.include(&known.finding.constructs))
    }

    /// Whether a fault can be put down to a known one, without cutting its program down.
    pub(super) fn explain(&mut self, constructs: &Constructs, fault: &Fault) -> bool {
        let explains = |finding: &Finding| {
            let has_its_constructs = constructs.include(&finding.constructs);
            have_one_culprit(&finding.fault, fault)
                || (has_its_constructs && finding.fault.may_share_a_cause_with(fault))
        };
        let Some(known) = self.known.iter_mut().find(|known| explains(&known.finding)) else {
            return false;
        };
        known.faults_explained += 1;
        let count = known.faults_explained;
        count < EXPLANATIONS_BEFORE_A_CHECK || !count.is_power_of_two()
    }

    pub(super) fn add(&mut self, new: Finding) {
        let is_short = new.program.text.lines().count() <= SHORT_FINDING_LINES;
        let alike = self.held_back.iter().position(|old| old.finding.is_like(&new));
        let mut held = match alike.map(|index| self.held_back.remove(index)) {
            Some(old) => HeldBack {
                finding: std::cmp::min_by_key(old.finding, new, |it| it.program.text.len()),
                rounds_left: old.rounds_left.saturating_sub(ROUNDS_PER_RETRY),
            },
            None if self.is_known(&new) => HeldBack { finding: new, rounds_left: 0 },
            None => HeldBack { finding: new, rounds_left: ROUNDS_HELD_BACK },
        };
        if is_short {
            held.rounds_left = 0;
        }
        self.held_back.push(held);
    }

    /// After the last round, nothing is held back any longer.
    pub(super) fn end_round(&mut self, is_last: bool) {
        for held in &mut self.held_back {
            held.rounds_left = if is_last { 0 } else { held.rounds_left.saturating_sub(1) };
        }
    }

    /// The findings that have waited long enough, and are of a new kind.
    pub(super) fn take_new(&mut self) -> Vec<Finding> {
        let ready: Vec<_> = self.held_back.extract_if(.., |held| held.rounds_left == 0).collect();
        let mut new = Vec::new();
        for HeldBack { finding, .. } in ready {
            if !self.is_known(&finding) {
                new.push(finding.clone());
            }
            self.known.push(Known { finding, faults_explained: 0 });
        }
        new
    }

    fn is_known(&self, finding: &Finding) -> bool {
        self.known.iter().any(|known| known.finding.is_like(finding))
    }
}

impl Finding {
    /// Whether two findings seem to have one cause.
    fn is_like(&self, other: &Finding) -> bool {
        let look_alike = self.constructs.are_like(&other.constructs);
        have_one_culprit(&self.fault, &other.fault)
            || (look_alike && self.fault.may_share_a_cause_with(&other.fault))
    }
}

fn have_one_culprit(one: &Fault, other: &Fault) -> bool {
    one.culprit.is_some() && one.culprit == other.culprit
}
