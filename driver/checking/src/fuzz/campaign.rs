//! One run of `fuzz`, from the first program to the last.

use std::io;
use std::ops::ControlFlow;

use indicatif::ProgressBar;
use rayon::ThreadPool;
use rayon::prelude::*;
use slpc_common::failure::Failure;
use slpc_ir::Dialect;
use slpc_ir::limits::with_deep_stack;
use slpc_passes::kit::counted;

use super::constructs::Constructs;
use super::contested::contested_rule;
use super::findings::{Finding, Findings};
use super::limits::Limits;
use super::programs::{Candidate, Programs};
use super::report::report;
use super::request::{Event, FuzzedLanguage, Request, Totals};
use super::save::save;
use super::unchecked::unchecked_place;
use crate::reduce::{Progress, reduce, repaired};
use crate::trial::{CompilerUnderTest, Fault, Harness, Reference, Symptom, TestProgram};
use crate::{progress, workers};

/// How many programs are made before their results are looked at. This does not depend on `--jobs`,
/// so neither do the findings.
const PROGRAMS_PER_ROUND: usize = 12;

/// A compiler that misses this many planted errors, and catches none, is given no more of them.
const PLANTED_ERRORS_TO_MISS: usize = 4;

type Listener<'a> = &'a mut dyn FnMut(Event) -> Result<(), Failure>;

/// Tries programs on a compiler, and saves a small test for each way in which it goes wrong.
/// An error from `listener` ends the run.
pub fn fuzz(request: &Request<'_>, listener: Listener<'_>) -> Result<Totals, Failure> {
    let &Request { pipeline, foreign, settings, .. } = request;
    let language = FuzzedLanguage::of(pipeline, &settings.options)?;
    let limits = match (foreign, language) {
        (None, _) => Limits::OWN,
        (Some(_), FuzzedLanguage::Dialect(dialect)) => Limits::of_course(dialect),
        (Some(_), FuzzedLanguage::Added(_)) => Limits::OF_ADDED_LANGUAGE,
    };
    let reference = match language {
        FuzzedLanguage::Dialect(dialect) => Reference::of_dialect(dialect, settings, limits.steps),
        FuzzedLanguage::Added(front_end) => {
            Reference::of_front_end(front_end, pipeline, settings, limits.steps)
        }
    };
    let harness = Harness::new(reference, CompilerUnderTest::new(foreign, pipeline), settings)?;
    let mut programs = Programs::new(&harness.reference, limits, request.seed);
    // An added language is its own reference, so it cannot disagree with itself about an error.
    if let (None, FuzzedLanguage::Added(_)) = (foreign, language) {
        programs.stop_planting();
    }
    let mut campaign = Campaign {
        request,
        language,
        harness: &harness,
        programs,
        findings: Findings::default(),
        totals: Totals::default(),
        has_caught_a_planted_error: false,
        bar: progress::bar("fuzzing", request.count, true),
        listener,
    };
    let ended = with_deep_stack(|| campaign.run());
    campaign.bar.finish_and_clear();
    ended.map(|()| campaign.totals)
}

struct Campaign<'a, 'l> {
    request: &'a Request<'a>,
    language: FuzzedLanguage<'a>,
    harness: &'a Harness<'a>,
    programs: Programs<'a>,
    findings: Findings,
    totals: Totals,
    has_caught_a_planted_error: bool,
    bar: ProgressBar,
    listener: Listener<'l>,
}

impl Campaign<'_, '_> {
    fn run(&mut self) -> Result<(), Failure> {
        let &Request { count, seed, jobs, foreign, .. } = self.request;
        let programs = counted(count, &format!("{} program", self.language.name()));
        self.tell(Event::Progress(format!("trying {programs}; `--seed {seed}` repeats this run")))?;
        if !self.try_the_simplest()? {
            return Ok(());
        }
        let workers = workers::pool(PROGRAMS_PER_ROUND, jobs, foreign).map_err(Failure::usage)?;
        while self.totals.tried < count {
            let tried_before = self.totals.tried;
            self.run_round(&workers, PROGRAMS_PER_ROUND.min(count - tried_before))?;
            self.findings.end_round(self.totals.tried == count);
            self.save_new_findings()?;
            self.stop_planting_if_useless()?;
            self.show_progress(tried_before)?;
        }
        Ok(())
    }

    /// Says whether the compiler gets the simplest program right. One that does not is probably
    /// being called in a way that it does not expect, and would get every program wrong.
    fn try_the_simplest(&mut self) -> Result<bool, Failure> {
        let Candidate { program, constructs, .. } = self.programs.simplest()?;
        let trusted = self.harness.reference.trusted_passes(&program.text);
        if let (None, Some(last)) = (self.request.foreign, trusted.last()) {
            self.tell(Event::Warning(format!(
                "{} has no evaluator of its own, so wrong code from its passes up to `{last}` \
                 goes unseen",
                self.language.name()
            )))?;
        }

        let fault = self.harness.test(&program).map_err(Failure::usage)?;
        self.totals.tried += 1;
        self.bar.inc(1);
        let Some(mut fault) = fault else { return Ok(true) };
        self.totals.wrong += 1;
        self.harness.locate(&program, &mut fault).map_err(Failure::usage)?;
        self.save(&Finding { program, fault, constructs, nearest_passing: None, cause: None })?;
        let mut warning = "even the simplest program goes wrong, so no other was tried".to_owned();
        if let Some(foreign) = self.request.foreign {
            warning += &format!("; {}", foreign.setup_advice());
        }
        self.tell(Event::Warning(warning)).map(|()| false)
    }

    fn run_round(&mut self, workers: &ThreadPool, length: usize) -> Result<(), Failure> {
        let round: Vec<Candidate> =
            (0..length).map(|_| self.programs.next(&self.findings)).collect::<Result<_, _>>()?;
        let (harness, bar) = (self.harness, &self.bar);
        let test = |candidate: &Candidate| harness.test(&candidate.program).inspect(|_| bar.inc(1));
        let faults: io::Result<Vec<_>> =
            workers.install(|| round.par_iter().with_max_len(1).map(test).collect());

        for (candidate, fault) in round.into_iter().zip(faults.map_err(Failure::usage)?) {
            self.totals.tried += 1;
            if candidate.planted.is_some() {
                self.totals.planted += 1;
                self.has_caught_a_planted_error |= fault.is_none();
            }
            if let Some(fault) = fault {
                self.investigate(candidate, fault)?;
            }
        }
        Ok(())
    }

    /// Cuts down a program that went wrong, unless a known finding explains it.
    fn investigate(&mut self, candidate: Candidate, fault: Fault) -> Result<(), Failure> {
        if self.findings.explain(&candidate.constructs, &fault) {
            self.totals.wrong += 1;
            return Ok(());
        }
        // A busy computer can make a sound compiler miss its time limit.
        let again = self.harness.test_under(&fault.settings, &candidate.program);
        let Some(fault) = again.map_err(Failure::usage)? else {
            let (number, problem) = (self.totals.tried, fault.headline());
            let warning = format!("program {number} went wrong once, and not again: {problem}");
            return self.tell(Event::Warning(warning));
        };
        self.totals.wrong += 1;
        let finding = self.cut_down(candidate.program, fault, candidate.planted);
        self.findings.add(finding.map_err(Failure::usage)?);
        self.save_new_findings()
    }

    /// The program without its planted error, and its fault, if the compiler crashes on that too.
    /// The crash then has nothing to do with the error.
    fn crash_without_the_error(
        &self,
        program: &TestProgram,
        crash: &Fault,
    ) -> io::Result<Option<(TestProgram, Fault)>> {
        let reference = &self.harness.reference;
        let correct = match crash.symptom {
            Symptom::Message(_) => {
                repaired(reference, program).and_then(|it| reference.program(it))
            }
            _ => None,
        };
        let runs_to_its_end = |it: &TestProgram| {
            it.meaning.errors().next().is_none() && it.meaning.unspecified.is_none()
        };
        let Some(correct) = correct.filter(runs_to_its_end) else { return Ok(None) };
        let fault = self.harness.test_under(&crash.settings, &correct)?;
        let same_crash = fault.filter(|it| it.culprit.is_some() && it.culprit == crash.culprit);
        Ok(same_crash.map(|fault| (correct, fault)))
    }

    fn cut_down(
        &self,
        program: TestProgram,
        fault: Fault,
        planted: Option<Constructs>,
    ) -> io::Result<Finding> {
        let mut show = |progress: Progress| {
            self.bar.set_message(format!("cutting one down: {} lines", progress.lines));
            ControlFlow::Continue(())
        };
        let reduction = reduce(self.harness, program, Some(fault.clone()), &mut show)?;
        if reduction.was_interrupted {
            return Err(io::ErrorKind::Interrupted.into());
        }
        let (program, fault) = (reduction.program, reduction.fault.unwrap_or(fault));
        if let Some((correct, crash)) = self.crash_without_the_error(&program, &fault)? {
            return self.cut_down(correct, crash, None);
        }
        let place = unchecked_place(self.harness, &program, &fault)?;
        let constructs = match (place, planted) {
            (Some(place), _) => Constructs::of_error(&place.construct()),
            (None, Some(planted)) => planted,
            (None, None) => Constructs::of_text(&program.text, &self.harness.reference),
        };
        let cause = place.map(|place| format!("it checks no types in {}", place.description));
        Ok(Finding {
            program,
            fault,
            constructs,
            nearest_passing: reduction.nearest_passing,
            cause,
        })
    }

    fn save_new_findings(&mut self) -> Result<(), Failure> {
        self.findings.take_new().iter().try_for_each(|finding| self.save(finding))
    }

    fn save(&mut self, finding: &Finding) -> Result<(), Failure> {
        let test = self.harness.as_test(&finding.program, Some(&finding.fault));
        let name = match (self.request.foreign, &finding.fault.culprit) {
            (None, Some(pass)) => pass.replace(|c: char| !c.is_alphanumeric(), "-"),
            _ => finding.constructs.file_name(),
        };
        let path = save(self.request.folder, &name, self.harness.reference.file_name(), &test)?;
        let is_a_students_lcmc = self.request.foreign.is_some()
            && matches!(self.language, FuzzedLanguage::Dialect(Dialect::Lcmc));
        let contested = contested_rule(finding).filter(|_| is_a_students_lcmc);
        self.totals.saved += 1;
        self.totals.contested += usize::from(contested.is_some());
        self.tell(Event::Finding(report(finding, contested, path)))
    }

    fn stop_planting_if_useless(&mut self) -> Result<(), Failure> {
        let is_useless =
            self.totals.planted >= PLANTED_ERRORS_TO_MISS && !self.has_caught_a_planted_error;
        if !is_useless || !self.programs.stop_planting() {
            return Ok(());
        }
        let mut warning = "no planted error was rejected, so no more are tried".to_owned();
        if self.request.foreign.is_some() {
            warning += "; `--error-pattern` must match what it says of an error";
        }
        self.tell(Event::Warning(warning))
    }

    /// Where no bar can be drawn, a line for each fifth of the way stands in for it.
    fn show_progress(&mut self, tried_before: usize) -> Result<(), Failure> {
        let (tried, count) = (self.totals.tried, self.request.count);
        let found = counted(self.totals.saved, "finding");
        self.bar.set_message(found.clone());
        let fifth = count.div_ceil(5).max(PROGRAMS_PER_ROUND);
        if self.bar.is_hidden() && tried < count && tried / fifth > tried_before / fifth {
            return self.tell(Event::Progress(format!("{tried} of {count} programs, {found}")));
        }
        Ok(())
    }

    fn tell(&mut self, event: Event) -> Result<(), Failure> {
        self.bar.suspend(|| (self.listener)(event))
    }
}
