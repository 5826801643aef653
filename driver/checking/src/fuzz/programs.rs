//! The programs of one run, small ones first. Every third has one planted error.
//!
//! Making a program costs far less than starting a student's compiler, so many are made and thrown
//! away: those that do not fit its machine, and those that would only show a known fault again.

use std::collections::{HashSet, VecDeque};

use fastrand::Rng;
use slpc_common::failure::Failure;
use slpc_common::outcome::Ending;
use slpc_passes::catch_panic;

use super::constructs::Constructs;
use super::findings::Findings;
use super::limits::Limits;
use super::plant::{self, ErrorKind};
use super::unchecked::places_around_error;
use crate::generate::{FULL_SIZE, random_program};
use crate::reduce::reduce_while;
use crate::text::{Notation, Tokens, print_frame};
use crate::trial::{Reference, TestProgram};

/// After so many programs, the size goes up by one.
const PROGRAMS_PER_SIZE: usize = 15;

/// How many programs are made in the hope of one that is new, and that no finding explains.
const TRIES_FOR_A_NEW_PROGRAM: usize = 8;

/// How many programs are tried as the host of an error. If none will do, the dialect has no such
/// error.
const TRIES_FOR_A_HOST: usize = 64;

/// A generator that makes this many useless programs in a row is broken.
const TRIES_FOR_A_CORRECT_PROGRAM: usize = 1_000;

/// A program to try.
pub(super) struct Candidate {
    pub(super) program: TestProgram,
    /// The kind of error that was planted in it.
    pub(super) planted: Option<Constructs>,
    /// Everything in it that may be the cause of a fault.
    pub(super) constructs: Constructs,
}

pub(super) struct Programs<'a> {
    reference: &'a Reference,
    limits: Limits,
    rng: Rng,
    /// The kinds of error take turns, so that a short run has them all.
    error_kinds: VecDeque<&'static ErrorKind>,
    is_planting: bool,
    /// How many programs have been given out, counting the simplest.
    given: usize,
    seen: HashSet<String>,
}

impl<'a> Programs<'a> {
    pub(super) fn new(reference: &'a Reference, limits: Limits, seed: u64) -> Programs<'a> {
        let mut rng = Rng::with_seed(seed);
        let dialect = reference.options().dialect;
        let error_kinds = dialect.map(|it| plant::kinds(it, &mut rng)).unwrap_or_default().into();
        let seen = HashSet::new();
        Programs { reference, limits, rng, error_kinds, is_planting: true, given: 1, seen }
    }

    /// A program that does nothing but print a number.
    pub(super) fn simplest(&mut self) -> Result<Candidate, Failure> {
        let options = self.reference.options();
        let text = match options.dialect {
            Some(dialect) => print_frame(dialect).join("7"),
            None => {
                let prints = |text: &str| {
                    let outcome = self.reference.meaning(text).map(|meaning| meaning.outcome);
                    Ok(outcome.is_some_and(|outcome| !outcome.output.is_empty()))
                };
                let small = self.correct_program(1)?.program.text;
                reduce_while(&small, options, prints).map_err(Failure::usage)?
            }
        };
        self.candidate(&text, None).map_or_else(|| self.correct_program(1), Ok)
    }

    /// Says whether errors were still being planted.
    pub(super) fn stop_planting(&mut self) -> bool {
        std::mem::take(&mut self.is_planting)
    }

    pub(super) fn next(&mut self, known: &Findings) -> Result<Candidate, Failure> {
        self.given += 1;
        let planted = match self.is_planting && self.given.is_multiple_of(3) {
            true if self.reference.front_end().is_some() => self.with_wrong_token(known)?,
            true => self.with_planted_error(known)?,
            false => None,
        };
        let candidate = planted.map_or_else(|| self.new_correct_program(known), Ok)?;
        self.seen.insert(candidate.program.text.clone());
        Ok(candidate)
    }

    fn new_correct_program(&mut self, known: &Findings) -> Result<Candidate, Failure> {
        let size = match 1 + self.given / PROGRAMS_PER_SIZE {
            size @ ..=FULL_SIZE => size,
            _ => self.rng.usize(FULL_SIZE / 2..=FULL_SIZE),
        };
        let mut candidate = self.correct_program(size)?;
        for _ in 1..TRIES_FOR_A_NEW_PROGRAM {
            if !known.cover(&candidate.constructs) && !self.seen.contains(&candidate.program.text) {
                break;
            }
            candidate = self.correct_program(size)?;
        }
        Ok(candidate)
    }

    /// A program within the limits. Each one that is not makes the next a little smaller.
    fn correct_program(&mut self, mut size: usize) -> Result<Candidate, Failure> {
        for _ in 0..TRIES_FOR_A_CORRECT_PROGRAM {
            let text = self.generate(size)?;
            match self.candidate(&text, None) {
                Some(candidate) if self.is_worth_running(&candidate.program) => {
                    return Ok(candidate);
                }
                _ if size > 1 && self.rng.bool() => size -= 1,
                _ => {}
            }
        }
        let text = self.generate(1)?;
        let meaning = self.reference.meaning(&text);
        let help = match meaning.as_ref().and_then(|meaning| meaning.errors().next()) {
            Some(error) => format!("one of them gets error[{}]: {}", error.code, error.message),
            None => "one of them prints nothing, or its evaluation does not end".to_owned(),
        };
        Err(Failure::usage("the generator makes no program that is accepted and prints").help(help))
    }

    fn generate(&mut self, size: usize) -> Result<String, Failure> {
        let seed = self.rng.u64(..);
        let (pipeline, options) = (self.reference.pipeline(), self.reference.options());
        let text = catch_panic(|| random_program(pipeline, options, seed, size))
            .map_err(|panic| Failure::usage(format_args!("the generator {panic}")))?;
        Ok(text.unwrap_or_default())
    }

    fn is_worth_running(&self, program: &TestProgram) -> bool {
        let outcome = &program.meaning.outcome;
        let fits = |bytes| self.reference.fits_in_memory(&program.text, bytes);
        match outcome.ending {
            Ending::Finished => {
                !outcome.output.is_empty() && self.limits.memory_bytes.is_none_or(fits)
            }
            Ending::Trapped => self.limits.may_trap,
            _ => false,
        }
    }

    /// A program of a dialect with the next kind of error that is not yet known to be missed.
    fn with_planted_error(&mut self, known: &Findings) -> Result<Option<Candidate>, Failure> {
        while let Some(kind) = self.error_kinds.pop_front() {
            let planted = Constructs::of_error(kind.name);
            if known.cover(&planted) {
                continue;
            }
            for attempt in 0..TRIES_FOR_A_HOST {
                let host = self.correct_program(FULL_SIZE.min(2 + attempt / 4))?.program.text;
                let candidate = kind
                    .plant_in(&host, self.reference, &mut self.rng)
                    .and_then(|text| self.candidate(&text, Some(planted.clone())))
                    .filter(|candidate| !known.cover(&candidate.constructs));
                if candidate.is_some() {
                    self.error_kinds.push_back(kind);
                    return Ok(candidate);
                }
            }
        }
        Ok(None)
    }

    /// A program of an added language with one error, which is made by changing one token.
    fn with_wrong_token(&mut self, known: &Findings) -> Result<Option<Candidate>, Failure> {
        for _ in 0..TRIES_FOR_A_NEW_PROGRAM {
            let size = self.rng.usize(2..=FULL_SIZE / 2);
            let host = self.correct_program(size)?.program.text;
            let candidate = plant::change_one_token(&host, self.reference, &mut self.rng)
                .and_then(|(text, kind)| self.candidate(&text, Some(Constructs::of_error(&kind))))
                .filter(|candidate| !known.cover(&candidate.constructs));
            if candidate.is_some() {
                return Ok(candidate);
            }
        }
        Ok(None)
    }

    /// `None` if the text is too long, runs too long, or does something that is unspecified.
    fn candidate(&self, text: &str, planted: Option<Constructs>) -> Option<Candidate> {
        let notation = Notation::of(text, self.reference.options());
        if Tokens::new(text, notation.lexicon()).count() > self.limits.tokens {
            return None;
        }
        let program = self.reference.program(notation.laid_out(text)?)?;
        if program.meaning.unspecified.is_some() {
            return None;
        }
        let constructs = match &planted {
            None => Constructs::of_text(&program.text, self.reference),
            Some(planted) => {
                let places = places_around_error(self.reference, &program);
                let places = places.iter().map(|place| Constructs::of_error(&place.construct()));
                places.fold(planted.clone(), Constructs::union)
            }
        };
        Some(Candidate { program, planted, constructs })
    }
}
