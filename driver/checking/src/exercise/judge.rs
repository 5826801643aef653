//! Tries a student's pass on one program.
//!
//! The output must be well formed, keep the program's meaning, and do the pass's job. The first of
//! these that fails is the mistake.

use std::sync::{Arc, Mutex, PoisonError};

use slpc_common::failure::Failure;
use slpc_common::outcome::capture;
use slpc_common::render::render;
use slpc_common::run_each::Behaviour;
use slpc_common::settings::Settings;
use slpc_ir::code::Code;
use slpc_ir::{Ir, Representation, Source};
use slpc_passes::{Compilation, Cost, Pipeline, Watch};
use slpc_vm::Machine;

use super::reference::Reference;
use crate::problem::Problem;
use crate::stand_in::{PassCommand, last_lines};

/// A program is used only if the reference's code ends within this many instructions.
const REFERENCE_STEPS: u64 = 100_000;

/// The student's code gets this many, which only an endless run needs.
const STUDENT_STEPS: u64 = 20 * REFERENCE_STEPS;

const MEMORY_BYTES: u64 = 4 << 20;
const OUTPUT_BYTES: usize = 1 << 20;

pub(super) struct Judge<'p> {
    pub(super) reference: Reference<'p>,
    /// The reference's pipeline, with the student's pass in it.
    students_pipeline: Pipeline,
    last_run: Arc<Mutex<LastRun>>,
}

/// What the pipeline does not tell of the last run of the student's command.
#[derive(Default)]
struct LastRun {
    messages: String,
    was_stopped: bool,
}

pub(super) enum Verdict {
    /// The reference rejects the program, or it runs for too long to compare.
    Unfit,
    Right,
    Wrong(Mistake),
}

pub(super) struct Mistake {
    pub(super) kind: MistakeKind,
    pub(super) problem: Problem,
}

/// What stays the same while a program is cut down.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum MistakeKind {
    /// The command did not start, or had to be stopped.
    Stopped,
    Malformed,
    ChangedMeaning,
    JobUndone,
}

/// A mistake before the program and its IRs are added.
struct Finding {
    kind: MistakeKind,
    reason: String,
    difference: String,
}

impl<'p> Judge<'p> {
    pub(super) fn new(reference: Reference<'p>, command: PassCommand) -> Result<Self, Failure> {
        let last_run = Arc::new(Mutex::new(LastRun::default()));
        let (pass, shared) = (reference.pass.name, Arc::clone(&last_run));
        let students_pipeline = reference.pipeline.clone().stand_in(pass, move |input| {
            let reply = command.run(input);
            *shared.lock().unwrap_or_else(PoisonError::into_inner) = LastRun {
                messages: reply.as_ref().map_or(String::new(), |it| last_lines(&it.messages)),
                was_stopped: reply.as_ref().is_err_and(|breakdown| !breakdown.has_ended),
            };
            reply.map(|reply| reply.json).map_err(|breakdown| breakdown.diagnostic(pass))
        })?;
        Ok(Judge { reference, students_pipeline, last_run })
    }

    pub(super) fn examine(&self, text: &str) -> Verdict {
        self.try_examine(&self.reference.source(text)).unwrap_or(Verdict::Unfit)
    }

    fn try_examine(&self, source: &Source) -> Option<Verdict> {
        let reference = &self.reference;
        let own = reference.compile(reference.pipeline, source).filter(Compilation::is_accepted)?;
        let expected = behaviour(&own, source, REFERENCE_STEPS);
        if !expected.is_complete() {
            return None;
        }
        let students = reference.compile(&self.students_pipeline, source)?;
        let last_run = std::mem::take(&mut *self.last_run.lock().ok()?);
        let finding = self
            .check_form(&students, source, &last_run)
            .and_then(|()| check_meaning(&students, source, &expected))
            .and_then(|()| self.check_job(&own, &students, source));
        let Err(Finding { kind, reason, difference }) = finding else {
            return Some(Verdict::Right);
        };

        let dump =
            |ir: Option<&Ir>| ir.map_or(String::new(), |ir| ir.dump(source).text().to_owned());
        let own_output = reference.output(&own).filter(|_| kind == MistakeKind::JobUndone);
        let mut problem = Problem::new(reason);
        for (heading, text) in [
            ("the program", source.text().to_owned()),
            ("before your pass", dump(reference.input(&own))),
            ("after your pass", dump(reference.output(&students))),
            ("after slpc's own", dump(own_output)),
            ("your pass wrote to standard error", last_run.messages),
            ("what is wrong", difference),
        ] {
            if !text.trim().is_empty() {
                let indented: String = text.lines().map(|line| format!("  {line}\n")).collect();
                problem = problem.showing(&format!("{heading}:\n{indented}"));
            }
        }
        Some(Verdict::Wrong(Mistake { kind, problem }))
    }

    fn check_form(
        &self,
        students: &Compilation,
        source: &Source,
        last_run: &LastRun,
    ) -> Result<(), Finding> {
        let Some(error) = students.diagnostics.first().filter(|_| !students.is_accepted()) else {
            return Ok(());
        };
        let reason = match students.failed {
            Some(later) if later.name != self.reference.pass.name => {
                format!("the later pass `{}` cannot work on your pass's output", later.name)
            }
            _ => error.message.clone(),
        };
        let kind = if last_run.was_stopped { MistakeKind::Stopped } else { MistakeKind::Malformed };
        Err(Finding { kind, reason, difference: render(source, std::slice::from_ref(error)) })
    }

    fn check_job(
        &self,
        own: &Compilation,
        students: &Compilation,
        source: &Source,
    ) -> Result<(), Finding> {
        let reference = &self.reference;
        let undone =
            |reason, difference| Finding { kind: MistakeKind::JobUndone, reason, difference };
        if let (Some(expected), Some(found)) = (reference.output(own), reference.output(students)) {
            let checked = reference.exercise.check(expected, found);
            checked.map_err(|complaint| undone(format!("your pass {complaint}"), String::new()))?;
        }
        for &(cost, percent) in &reference.exercise.savings {
            let (best, found) = (measure(cost, own), measure(cost, students));
            if found <= best {
                continue;
            }
            let before = self.without_the_pass(source).map_or(best, |it| measure(cost, &it));
            let allowed = best + before.saturating_sub(best) * (100 - percent) / 100;
            if found > allowed {
                let (reason, unit) = match cost {
                    Cost::CodeSize => ("too much code is left", "instructions in the code"),
                    _ => ("too many instructions run", "instructions run"),
                };
                let difference = format!(
                    "{unit}: {before} without the pass, {found} after yours, {best} after slpc's own\n\
                     at most {allowed} would do"
                );
                return Err(undone(format!("{reason} after your pass"), difference));
            }
        }
        Ok(())
    }

    fn without_the_pass(&self, source: &Source) -> Option<Compilation> {
        let mut options = self.reference.options.clone();
        options.skip.push(self.reference.pass.name.to_owned());
        self.reference.pipeline.compile(source, &options, &Watch::default()).ok()
    }
}

fn check_meaning(
    students: &Compilation,
    source: &Source,
    expected: &Behaviour,
) -> Result<(), Finding> {
    match expected.difference(&behaviour(students, source, STUDENT_STEPS)) {
        None => Ok(()),
        Some([old, new]) => Err(Finding {
            kind: MistakeKind::ChangedMeaning,
            reason: "your pass changes what the program does".to_owned(),
            difference: format!("before it, the program {old}\nafter it, the program {new}"),
        }),
    }
}

fn machine_settings(max_steps: u64) -> Settings {
    let mut settings = Settings::default();
    settings.max_steps = Some(max_steps);
    settings.memory_bytes = Some(MEMORY_BYTES);
    settings
}

fn behaviour(compilation: &Compilation, source: &Source, max_steps: u64) -> Behaviour {
    Behaviour::of(capture(compilation.clone(), source, &machine_settings(max_steps), OUTPUT_BYTES))
}

fn measure(cost: Cost, compilation: &Compilation) -> u64 {
    let Some(Ir::Code(code)) = &compilation.ir else { return 0 };
    match cost {
        Cost::CodeSize => code.size() as u64,
        _ => instructions_run(code, compilation),
    }
}

fn instructions_run(code: &Code, compilation: &Compilation) -> u64 {
    let config = machine_settings(STUDENT_STEPS).config(compilation.language);
    let Ok(mut machine) = Machine::new(code, &config) else { return 0 };
    while !machine.step().is_over() {}
    machine.steps()
}
