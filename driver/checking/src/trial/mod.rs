//! Holds a compiler to what a program means. `fuzz` and `reduce` are both built on this.

mod fault;
mod open;
mod panics;
mod reference;

use std::io;
use std::sync::atomic::{AtomicUsize, Ordering};

use slpc_passes::{Pipeline, UsageError, Watch};

pub(super) use self::fault::Fault;
pub(super) use self::open::may_have_effect;
pub(super) use self::reference::{Meaning, Reference};
use super::case::{Case, room_for};
use super::foreign::{Foreign, Question};
use super::judge;
use super::problem::Problem;
use slpc_common::directives::Directives;
use slpc_common::directives::write::marks_of;
use slpc_common::settings::Settings;

/// The compiler on trial.
#[derive(Clone, Copy)]
pub enum Subject<'a> {
    Foreign(&'a Foreign),
    Own(&'a Pipeline),
}

impl<'a> Subject<'a> {
    pub(super) fn foreign(self) -> Option<&'a Foreign> {
        if let Subject::Foreign(foreign) = self { Some(foreign) } else { None }
    }

    /// What to say if it gets the simplest program wrong.
    pub(super) fn fails_everything(self) -> String {
        let advice = self.foreign().map(|it| format!("; {}", it.setup_advice()));
        let advice = advice.unwrap_or_default();
        format!("even the simplest program goes wrong, so no other was tried{advice}")
    }

    /// What to say if it lets every planted error through.
    pub(super) fn rejects_nothing(self) -> String {
        let advice =
            self.foreign().map(|_| "; `--error-pattern` must match what it says of an error");
        format!("no planted error was rejected, so no more are tried{}", advice.unwrap_or_default())
    }
}

pub(super) struct Trial<'a> {
    pub(super) reference: Reference,
    subject: Subject<'a>,
    /// The ways in which each program is compiled and run.
    variants: Vec<Settings>,
    runs: AtomicUsize,
}

/// A program, and what it means.
#[derive(Clone)]
pub(super) struct Sample {
    pub(super) text: String,
    pub(super) meaning: Meaning,
}

impl<'a> Trial<'a> {
    /// Fails if the settings fit no program of the reference's language.
    pub(super) fn new(
        reference: Reference,
        subject: Subject<'a>,
        settings: &Settings,
    ) -> Result<Trial<'a>, UsageError> {
        let settings = reference.with_dialect(settings);
        let mut variants = vec![settings.clone()];
        reference.check_options()?;
        if let Subject::Own(pipeline) = subject {
            let mut unlimited = settings.clone();
            unlimited.max_steps = None;
            unlimited.check_run(pipeline)?;
            pipeline.passes_on(&reference.source(""), &settings.options)?;
            // A pass that runs only under `-O` or `-O2` deserves its trial too.
            let passes = |it: &Settings| pipeline.passes_for(reference.language(), &it.options);
            for more in [false, true].into_iter().filter(|_| !settings.options.optimise) {
                let mut optimised = settings.clone();
                (optimised.options.optimise, optimised.options.optimise_more) = (true, more);
                if variants.iter().all(|earlier| passes(earlier) != passes(&optimised)) {
                    variants.push(optimised);
                }
            }
        }
        Ok(Trial { reference, subject, variants, runs: AtomicUsize::new(0) })
    }

    /// How often the compiler has been run.
    pub(super) fn runs(&self) -> usize {
        self.runs.load(Ordering::Relaxed)
    }

    /// The first fault under any of the settings.
    pub(super) fn examine(&self, sample: &Sample) -> io::Result<Option<Fault>> {
        self.variants.iter().find_map(|it| self.examine_under(it, sample).transpose()).transpose()
    }

    pub(super) fn examine_under(
        &self,
        settings: &Settings,
        sample: &Sample,
    ) -> io::Result<Option<Fault>> {
        self.runs.fetch_add(1, Ordering::Relaxed);
        let (source, outcome) = (self.reference.source(&sample.text), &sample.meaning.outcome);
        let mut case =
            Case { source, directives: Directives::met_by(outcome), settings: settings.clone() };
        case.settings.max_steps.get_or_insert(self.reference.machine_steps());
        let verdict = match self.subject {
            Subject::Foreign(foreign) => {
                let (source, settings, room) =
                    (&case.source, &case.settings, room_for(&outcome.output));
                let answer = foreign.ask(&Question { source, path: None, settings, room })?;
                judge::answer(&case.directives, &answer)
            }
            Subject::Own(pipeline) => {
                panics::catch(|| case.judge(case.compile(pipeline, Watch::default())?))
                    .unwrap_or_else(|message| Err(Problem::new(message)))
            }
        };
        Ok(verdict.err().map(|problem| Fault::new(problem, settings)))
    }

    /// The program with the directives that make it a test.
    pub(super) fn as_test(&self, sample: &Sample, settings: Option<&Settings>) -> String {
        let mut directives = Directives::met_by(&sample.meaning.outcome);
        directives.settings = settings.unwrap_or(&self.variants[0]).clone();
        sample.text.clone() + &directives.written(marks_of(self.reference.language()))
    }
}
