//! One run of `fuzz`, from the first program to the last.

use std::io;

use indicatif::ProgressBar;
use rayon::prelude::*;
use slpc_common::failure::Failure;
use slpc_passes::kit::counted;

use super::findings::{Finding, Findings};
use super::save::save;
use super::supply::{Candidate, Supply};
use super::{Fuzz, Listener, News, Tally};
use crate::reduce::reduce;
use crate::trial::{Fault, Trial};
use crate::{progress, workers};

/// How many programs are made before their verdicts are heard. It does not depend on `--jobs`, so
/// neither do the findings.
const ROUND: usize = 12;

/// A compiler that lets this many planted errors through, and catches none, gets no more.
const FAIR_CHANCES: usize = 4;

pub(super) struct Campaign<'a, 'l> {
    fuzz: &'a Fuzz<'a>,
    trial: &'a Trial<'a>,
    supply: Supply<'a>,
    findings: Findings,
    tally: Tally,
    has_rejected: bool,
    bar: ProgressBar,
    listener: Listener<'l>,
}

impl<'a, 'l> Campaign<'a, 'l> {
    pub(super) fn new(
        fuzz: &'a Fuzz<'a>,
        trial: &'a Trial<'a>,
        supply: Supply<'a>,
        listener: Listener<'l>,
    ) -> Self {
        let (findings, tally, has_rejected) = Default::default();
        let bar = progress::bar("fuzzing", fuzz.count, true);
        Campaign { fuzz, trial, supply, findings, tally, has_rejected, bar, listener }
    }

    pub(super) fn run(mut self) -> Result<Tally, Failure> {
        let ended = self.try_all();
        self.bar.finish_and_clear();
        ended.map(|()| self.tally)
    }

    fn try_all(&mut self) -> Result<(), Failure> {
        let Fuzz { dialect, count, seed, jobs, subject, .. } = *self.fuzz;
        let programs = counted(count, &format!("{dialect} program"));
        self.tell(News::Progress(format!("trying {programs}; `--seed {seed}` repeats this run")))?;
        if !self.gets_the_simplest_right()? {
            return self.tell(News::Warning(subject.fails_everything()));
        }
        let workers = workers::pool(ROUND, jobs, subject.foreign()).map_err(Failure::usage)?;
        while self.tally.tried < count {
            let (trial, bar, before) = (self.trial, &self.bar, self.tally.tried);
            let length = ROUND.min(count - before);
            let round: Vec<_> = (0..length).map(|_| self.supply.next(&self.findings)).collect();
            let verdicts = workers.install(|| {
                let verdicts = round.par_iter().with_max_len(1).map(|it| trial.examine(&it.sample));
                verdicts.inspect(|_| bar.inc(1)).collect::<io::Result<Vec<_>>>()
            });
            for (candidate, fault) in round.into_iter().zip(verdicts.map_err(Failure::usage)?) {
                self.tally.tried += 1;
                self.tally.planted += usize::from(candidate.plant.is_some());
                self.has_rejected |= candidate.plant.is_some() && fault.is_none();
                fault.map_or(Ok(()), |fault| self.follow_up(candidate, fault))?;
            }
            self.findings.end_round(self.tally.tried == count);
            self.keep_the_new()?;
            if self.tally.planted >= FAIR_CHANCES
                && !self.has_rejected
                && self.supply.stop_planting()
            {
                self.tell(News::Warning(subject.rejects_nothing()))?;
            }
            self.show_progress(before)?;
        }
        Ok(())
    }

    /// A compiler that does not is being called in a way that it does not expect.
    fn gets_the_simplest_right(&mut self) -> Result<bool, Failure> {
        let Some(Candidate { sample, traits, .. }) = self.supply.simplest() else {
            return Ok(true);
        };
        let fault = self.trial.examine(&sample).map_err(Failure::usage)?;
        self.tally.tried += 1;
        self.bar.inc(1);
        let Some(fault) = fault else { return Ok(true) };
        self.tally.wrong += 1;
        self.keep(Finding { sample, fault, traits }).map(|()| false)
    }

    fn follow_up(&mut self, candidate: Candidate, fault: Fault) -> Result<(), Failure> {
        let Candidate { sample, plant, traits } = candidate;
        if self.findings.explain(&traits, &fault) {
            self.tally.wrong += 1;
            return Ok(());
        }
        // A busy computer can make a sound compiler miss its time limit.
        let again = self.trial.examine_under(&fault.settings, &sample).map_err(Failure::usage)?;
        if again.is_none() {
            let (number, what) = (self.tally.tried, fault.headline());
            let warning = format!("program {number} went wrong once, and not again: {what}");
            return self.tell(News::Warning(warning));
        }
        self.tally.wrong += 1;
        let show = |lines| self.bar.set_message(format!("cutting one down: {lines} lines"));
        let (sample, cut_fault) =
            reduce(self.trial, sample, again, &show).map_err(Failure::usage)?;
        let traits = self.supply.traits_of(&sample.text, plant);
        self.findings.add(Finding { sample, fault: cut_fault.unwrap_or(fault), traits });
        self.keep_the_new()
    }

    fn keep_the_new(&mut self) -> Result<(), Failure> {
        self.findings.take_new().into_iter().try_for_each(|finding| self.keep(finding))
    }

    fn keep(&mut self, Finding { sample, fault, traits }: Finding) -> Result<(), Failure> {
        let test = self.trial.as_test(&sample, Some(&fault.settings));
        let path = save(self.fuzz.folder, &traits.name(), self.trial.reference.file_name(), &test)?;
        self.tally.saved += 1;
        self.tell(News::Finding(fault.shown_in(&sample, path)))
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
