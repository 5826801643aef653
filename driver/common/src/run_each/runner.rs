//! Runs the program as it is after some pass, by way of as few later passes as possible.
//!
//! An evaluator shares no code with the passes, so it is the first choice. A program that is too
//! long for the evaluators goes to the machine, which is far faster.

use slpc_ir::{Dump, Ir, Representation, Source};
use slpc_passes::{Compilation, PassInfo, Report, Watch};
use slpc_vm::Config;

use super::behaviour::Behaviour;
use crate::outcome::capture;
use crate::settings::Settings;

/// How many steps an evaluator gets for the first run, unless `--max-steps` says fewer.
const EVALUATOR_STEPS: u64 = 2_000_000;

/// How many instructions a machine gets for the first run, unless `--max-steps` says otherwise.
const MACHINE_STEPS: u64 = 100_000_000;

/// Once a run has ended, a later one gets this many times the steps, to be sure that it never would.
const PATIENCE: u64 = 10;

/// No step of an evaluator takes a machine more instructions than this.
const INSTRUCTIONS_PER_STEP: u64 = 1_000;

const OUTPUT_BYTES: usize = 16 << 20;

pub(super) struct Runner<'a> {
    compilation: &'a Compilation,
    source: &'a Source,
    settings: &'a Settings,
    /// Whether an evaluator has given up on this program. None is tried after that.
    pub(super) has_outrun_evaluators: bool,
    /// The most steps in which an evaluator has taken the program to its end.
    evaluated_steps: u64,
}

pub(super) struct Run {
    /// The later passes that the program had to go through before it could run.
    pub(super) needed: Vec<PassInfo>,
    pub(super) behaviour: Behaviour,
    /// The IR that ran. Most passes leave it as it was, and then it need not run again.
    program: Dump,
    is_evaluated: bool,
    /// Whether this is the first machine run, and may rightly run out of memory. An evaluator has
    /// no such limit.
    may_lack_memory: bool,
}

impl Run {
    /// What each of the two runs does where they first differ.
    pub(super) fn difference(&self, later: &Run) -> Option<[String; 2]> {
        if later.may_lack_memory && later.behaviour.is_out_of_memory() {
            let [new, old] = later.behaviour.difference(&self.behaviour)?;
            return Some([old, new]);
        }
        self.behaviour.difference(&later.behaviour)
    }
}

impl<'a> Runner<'a> {
    pub(super) fn new(
        compilation: &'a Compilation,
        source: &'a Source,
        settings: &'a Settings,
    ) -> Self {
        Runner { compilation, source, settings, has_outrun_evaluators: false, evaluated_steps: 0 }
    }

    /// Runs the result of the first `done` passes. `None` if nothing can run it.
    pub(super) fn run(&mut self, done: usize, last: Option<&Run>) -> Option<Run> {
        let had_outrun_evaluators = self.has_outrun_evaluators;
        if let Some(report) = self.compilation.reports[..done].last()
            && let Some(run) = self.evaluate(report, &[], last)
        {
            return Some(run);
        }

        let mut watch = Watch::default();
        watch.keep_irs = !self.has_outrun_evaluators;
        let options = &self.settings.options;
        let finished = self.compilation.finish_after(done, self.source, options, &watch)?;
        if let Some(at) = finished.reports.iter().position(Report::has_evaluator)
            && let Some(run) = self.evaluate(&finished.reports[at], &finished.route[..=at], last)
        {
            return Some(run);
        }

        // If an evaluator finished the last IR and not this one, the pass may have made it endless.
        let may_be_endless = self.has_outrun_evaluators && !had_outrun_evaluators && last.is_some();
        self.execute(finished, last, may_be_endless)
    }

    fn evaluate(
        &mut self,
        report: &Report,
        needed: &[PassInfo],
        last: Option<&Run>,
    ) -> Option<Run> {
        if self.has_outrun_evaluators || !report.has_evaluator() {
            return None;
        }
        let ir = report.ir.as_ref()?;
        let program = ir.dump(self.source);
        // The printer of an outside IR may leave out the very thing that a pass has changed.
        let is_same = |last: &Run| last.program == program && !matches!(ir, Ir::Own(_));
        let behaviour = match last {
            Some(last) if last.is_evaluated && is_same(last) => last.behaviour.clone(),
            _ => {
                let steps = self.settings.max_steps.unwrap_or(u64::MAX).min(EVALUATOR_STEPS);
                let evaluation = report.evaluate(steps.max(PATIENCE * self.evaluated_steps))?;
                let steps = evaluation.steps;
                let behaviour = Behaviour::evaluated(evaluation);
                // A program that goes wrong from the start has no meaning for a pass to keep.
                if !behaviour.is_complete() || behaviour.goes_wrong() && last.is_none() {
                    self.has_outrun_evaluators = true;
                    return None;
                }
                self.evaluated_steps = self.evaluated_steps.max(steps);
                behaviour
            }
        };
        let needed = needed.to_vec();
        Some(Run { needed, behaviour, program, is_evaluated: true, may_lack_memory: false })
    }

    fn execute(
        &self,
        finished: Compilation,
        last: Option<&Run>,
        may_be_endless: bool,
    ) -> Option<Run> {
        if finished.launcher.as_ref().is_some_and(|launcher| !launcher.can_run()) {
            return None;
        }
        let program = finished.ir.as_ref()?.dump(self.source);
        let needed = finished.route.clone();
        let behaviour = match last {
            Some(last) if !last.is_evaluated && last.program == program => last.behaviour.clone(),
            _ => {
                let settings = self.machine_settings(last, may_be_endless);
                let farewell = settings.farewell(finished.language);
                let mut outcome = capture(finished, self.source, &settings, OUTPUT_BYTES);
                outcome.output.truncate(outcome.output.trim_end_matches(farewell).len());
                Behaviour::of(outcome)
            }
        };
        let may_lack_memory = !may_be_endless && last.is_some_and(|last| last.is_evaluated);
        Some(Run { needed, behaviour, program, is_evaluated: false, may_lack_memory })
    }

    /// The user's settings, with limits that only a changed program reaches if `last` has ended.
    fn machine_settings(&self, last: Option<&Run>, may_be_endless: bool) -> Settings {
        let mut settings = self.settings.clone();
        let mut steps = settings.max_steps.unwrap_or(MACHINE_STEPS);
        if last.is_some_and(|last| last.behaviour.is_complete()) {
            steps =
                steps.saturating_mul(PATIENCE).max(self.evaluated_steps * INSTRUCTIONS_PER_STEP);
        }
        settings.max_steps = Some(steps);
        if may_be_endless {
            settings.memory_bytes = settings.memory_bytes.max(Some(Config::default().memory_bytes));
        }
        settings
    }
}
