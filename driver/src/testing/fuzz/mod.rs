//! `slpc fuzz`: looks for programs that a compiler gets wrong.
//!
//! [`supply`] makes the programs, and [`plant`] puts an error into some. One that goes wrong is cut
//! down, and kept if [`findings`] has none of its kind; [`traits`] tells the kinds apart.

mod findings;
mod plant;
mod room;
mod save;
mod supply;
#[cfg(test)]
mod tests;
mod traits;

use std::io;
use std::num::NonZeroUsize;
use std::path::Path;

use indicatif::ProgressBar;
use rayon::prelude::*;
use slpc_ir::limits::with_deep_stack;
use slpc_ir::{Dialect, Rules};
use slpc_passes::kit::counted;

use self::findings::Findings;
use self::room::Room;
use self::supply::{Candidate, Supply};
use super::reduce::reduce;
use super::summary::FailedTest;
use super::trial::{Fault, Reference, Subject, Trial};
use super::{progress, workers};
use crate::failure::Failure;
use crate::settings::Settings;

/// How many programs are made before their verdicts are heard. It does not depend on `--jobs`, so
/// neither do the findings.
const ROUND: usize = 12;

/// What to try, and on which compiler.
pub(crate) struct Fuzz<'a> {
    pub(crate) dialect: Dialect,
    pub(crate) subject: Subject<'a>,
    pub(crate) settings: &'a Settings,
    pub(crate) count: usize,
    pub(crate) seed: u64,
    pub(crate) jobs: Option<NonZeroUsize>,
    /// Where the findings are saved. It is made for the first one.
    pub(crate) folder: &'a Path,
}

/// What a run has to tell, as soon as it knows.
pub(crate) enum News {
    /// A test that has been saved.
    Finding(FailedTest),
    Warning(String),
    Progress(String),
}

#[derive(Debug, Default)]
pub(crate) struct Tally {
    pub(crate) tried: usize,
    pub(crate) planted: usize,
    pub(crate) wrong: usize,
    pub(crate) saved: usize,
}

type Listener<'a> = &'a mut dyn FnMut(News) -> Result<(), Failure>;

impl Fuzz<'_> {
    pub(crate) fn run(&self, listener: Listener<'_>) -> Result<Tally, Failure> {
        let (options, foreign) = (&self.settings.options, self.subject.foreign());
        let room = foreign.map_or(Room::AT_HOME, |_| Room::of_course(self.dialect));
        let reference = Reference::of_dialect(self.dialect, self.settings, room.steps);
        let trial = Trial::new(reference, self.subject, self.settings)?;
        let rules = Rules::new(self.dialect, options.compat, &options.rules);
        let mut campaign = Campaign {
            fuzz: self,
            trial: &trial,
            supply: Supply::new(&trial.reference, rules, room, self.seed),
            findings: Findings::default(),
            tally: Tally::default(),
            bar: progress::bar("fuzzing", self.count, true),
            listener,
        };
        let ended = with_deep_stack(|| campaign.run());
        campaign.bar.finish_and_clear();
        ended.map(|()| campaign.tally)
    }
}

struct Campaign<'a, 'l> {
    fuzz: &'a Fuzz<'a>,
    trial: &'a Trial<'a>,
    supply: Supply<'a>,
    findings: Findings,
    tally: Tally,
    bar: ProgressBar,
    listener: Listener<'l>,
}

impl Campaign<'_, '_> {
    fn run(&mut self) -> Result<(), Failure> {
        let Fuzz { dialect, count, seed, jobs, subject, .. } = *self.fuzz;
        let programs = counted(count, &format!("{dialect} program"));
        self.tell(News::Progress(format!("trying {programs}; `--seed {seed}` repeats this run")))?;
        let workers = workers::pool(ROUND, jobs, subject.foreign()).map_err(Failure::usage)?;
        while self.tally.tried < count {
            let (trial, bar, before) = (self.trial, &self.bar, self.tally.tried);
            // The first program goes alone, since nothing is worth trying if even that fails.
            let length = if before == 0 { 1 } else { ROUND.min(count - before) };
            let round: Vec<_> = (0..length).map(|_| self.supply.next(&self.findings)).collect();
            let verdicts = workers.install(|| {
                let verdicts = round.par_iter().with_max_len(1).map(|it| trial.examine(&it.sample));
                verdicts.inspect(|_| bar.inc(1)).collect::<io::Result<Vec<_>>>()
            });
            for (candidate, fault) in round.into_iter().zip(verdicts.map_err(Failure::usage)?) {
                self.tally.tried += 1;
                self.tally.planted += usize::from(candidate.plant.is_some());
                fault.map_or(Ok(()), |fault| self.follow_up(candidate, &fault))?;
            }
            if before == 0 && self.tally.saved > 0 {
                return self.tell(News::Warning(subject.fails_everything()));
            }
            self.show_progress(before)?;
        }
        Ok(())
    }

    fn follow_up(&mut self, candidate: Candidate, fault: &Fault) -> Result<(), Failure> {
        let (trial, number) = (self.trial, self.tally.tried);
        if self.findings.explain(&candidate.traits, fault) {
            self.tally.wrong += 1;
            return Ok(());
        }
        // A busy computer can make a sound compiler miss its time limit.
        let again = trial.examine_under(&fault.settings, &candidate.sample);
        let Some(fault) = again.map_err(Failure::usage)? else {
            let reason = &fault.problem.reason;
            let warning = format!("program {number} went wrong once, and not again: {reason}");
            return self.tell(News::Warning(warning));
        };
        self.tally.wrong += 1;
        let show = |lines| self.bar.set_message(format!("cutting one down: {lines} lines"));
        let (small, cut_fault) =
            reduce(trial, candidate.sample, Some(fault.clone()), &show).map_err(Failure::usage)?;
        let fault = cut_fault.unwrap_or(fault);
        let traits = self.supply.traits_of(&small.text, candidate.plant);
        let name = traits.name();
        if self.findings.add(traits, &fault) {
            let test = trial.as_test(&small, Some(&fault.settings));
            let path = save::save(self.fuzz.folder, &name, trial.reference.file_name(), &test)?;
            self.tally.saved += 1;
            self.tell(News::Finding(fault.shown_in(&small, path)))?;
        }
        Ok(())
    }

    /// Where no bar can be drawn, a line for each fifth of the way stands in for it.
    fn show_progress(&mut self, before: usize) -> Result<(), Failure> {
        let (Tally { tried, saved, .. }, count) = (&self.tally, self.fuzz.count);
        let found = counted(*saved, "finding");
        self.bar.set_message(found.clone());
        let fifth = count.div_ceil(5).max(ROUND);
        if self.bar.is_hidden() && *tried < count && tried / fifth > before / fifth {
            return self.tell(News::Progress(format!("{tried} of {count} programs, {found}")));
        }
        Ok(())
    }

    fn tell(&mut self, news: News) -> Result<(), Failure> {
        self.bar.suspend(|| (self.listener)(news))
    }
}
