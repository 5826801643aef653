//! The programs of one run, small ones first. Every third has one planted error.
//!
//! Making a program costs far less than starting a student's compiler, so many are made and thrown
//! away: those that do not fit its machine, and those that would only show a known fault again.

use std::collections::{HashSet, VecDeque};

use fastrand::Rng;
use slpc_common::outcome::Ending;
use slpc_ir::Rules;

use super::findings::Findings;
use super::plant::{self, Plant};
use super::room::Room;
use super::traits::Traits;
use crate::generate::{FULL_SIZE, portable_program};
use crate::reduce::tidied;
use crate::text::{Tokens, printing};
use crate::trial::{Reference, Sample};

/// After so many programs the size goes up by one.
const PROGRAMS_PER_SIZE: usize = 15;

/// How many programs are made in the hope of one that no finding explains.
const DETOURS: usize = 8;

/// How many programs a plant gets to take root in. If none will do, the dialect has no such error.
const BEDS: usize = 64;

pub(super) struct Candidate {
    pub(super) sample: Sample,
    pub(super) plant: Option<&'static Plant>,
    pub(super) traits: Traits,
}

pub(super) struct Supply<'a> {
    reference: &'a Reference,
    rules: Rules,
    room: Room,
    rng: Rng,
    /// The plants take turns, so that a short run has them all.
    plants: VecDeque<&'static Plant>,
    /// How many programs there have been, counting the simplest.
    given: usize,
    seen: HashSet<String>,
}

impl<'a> Supply<'a> {
    pub(super) fn new(reference: &'a Reference, rules: Rules, room: Room, seed: u64) -> Supply<'a> {
        let mut rng = Rng::with_seed(seed);
        let (plants, seen) = (plant::all(rules.dialect, &mut rng).into(), HashSet::new());
        Supply { reference, rules, room, rng, plants, given: 1, seen }
    }

    pub(super) fn simplest(&self) -> Option<Candidate> {
        self.candidate(&printing(self.rules.dialect).join("7"), None)
    }

    /// Says whether any plants were left.
    pub(super) fn stop_planting(&mut self) -> bool {
        !std::mem::take(&mut self.plants).is_empty()
    }

    pub(super) fn next(&mut self, known: &Findings) -> Candidate {
        self.given += 1;
        let planted = self.given.is_multiple_of(3).then(|| self.planted(known)).flatten();
        let candidate = planted.unwrap_or_else(|| self.unexplained(known));
        self.seen.insert(candidate.sample.text.clone());
        candidate
    }

    pub(super) fn traits_of(&self, text: &str, plant: Option<&Plant>) -> Traits {
        match plant {
            Some(plant) => Traits::planted(plant.kind),
            None => self.reference.typed(text).map(|it| Traits::of(&it)).unwrap_or_default(),
        }
    }

    fn unexplained(&mut self, known: &Findings) -> Candidate {
        let size = match 1 + self.given / PROGRAMS_PER_SIZE {
            size @ ..=FULL_SIZE => size,
            _ => self.rng.usize(FULL_SIZE / 2..=FULL_SIZE),
        };
        let mut candidate = self.well_formed(size);
        for _ in 1..DETOURS {
            if known.cover(&candidate.traits) || self.seen.contains(&candidate.sample.text) {
                candidate = self.well_formed(size);
            }
        }
        candidate
    }

    /// A program that fits. Each one that does not makes the next a little smaller.
    fn well_formed(&mut self, mut size: usize) -> Candidate {
        loop {
            let text = portable_program(self.rules, size, &mut self.rng);
            match self.candidate(&text, None).filter(|it| self.is_worth_running(&it.sample)) {
                Some(candidate) => return candidate,
                None => size = (size - usize::from(self.rng.bool())).max(1),
            }
        }
    }

    fn is_worth_running(&self, sample: &Sample) -> bool {
        let outcome = &sample.meaning.outcome;
        match outcome.ending {
            Ending::Finished => !outcome.output.is_empty(),
            ending => ending == Ending::Trapped && self.room.may_trap,
        }
    }

    fn planted(&mut self, known: &Findings) -> Option<Candidate> {
        while let Some(plant) = self.plants.pop_front() {
            if known.cover(&Traits::planted(plant.kind)) {
                continue;
            }
            let found = (0..BEDS).find_map(|attempt| {
                let bed = self.well_formed(FULL_SIZE.min(2 + attempt / 4)).sample.text;
                let text = plant.grow(&bed, self.reference, &mut self.rng)?;
                self.candidate(&text, Some(plant))
            });
            if found.is_some() {
                self.plants.push_back(plant);
                return found;
            }
        }
        None
    }

    fn candidate(&self, text: &str, plant: Option<&'static Plant>) -> Option<Candidate> {
        (Tokens::new(text, false).places.len() <= self.room.tokens).then_some(())?;
        let meaning = self.reference.meaning(text).filter(|it| it.open.is_none())?;
        let text = tidied(self.reference, text);
        let traits = self.traits_of(&text, plant);
        Some(Candidate { sample: Sample { text, meaning }, plant, traits })
    }
}
