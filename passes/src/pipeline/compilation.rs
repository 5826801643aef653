//! What to watch while a program is compiled, and what comes out.

use std::sync::Arc;
use std::time::Duration;

use slpc_ir::{Diagnostic, Dump, Ir, Source, Stage};

use super::evaluators::Evaluator;
use super::language::{Language, Origin};
use super::launcher::Launcher;
use super::step::{PassInfo, Step, Steps, infos};
use crate::evaluate::Evaluation;

/// What to record on the way through the pipeline. None of it changes the code.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Watch {
    /// Stop after the pass of this name, and not after the last.
    pub stop_after: Option<String>,
    /// Keep a dump after each of the passes with these names.
    pub dump_after: Vec<String>,
    /// Keep a dump after every pass that runs.
    pub dump_all: bool,
    /// Check the IR's invariants after every pass.
    pub verify_each: bool,
    /// Measure the IR after every pass.
    pub sizes: bool,
    /// Keep a copy of the IR after every pass.
    pub keep_irs: bool,
}

impl Watch {
    /// Stops after the named pass, so that its IR is the result.
    pub fn until(pass: &str) -> Watch {
        Watch { stop_after: Some(pass.to_owned()), ..Watch::default() }
    }
}

/// The outcome of running a pipeline on a source.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Compilation {
    /// What the source was read as.
    pub language: Language,
    /// The errors of the pass that failed, if one did, and then all warnings; each in source order.
    pub diagnostics: Vec<Diagnostic>,
    /// The passes that succeeded, in order.
    pub reports: Vec<Report>,
    /// The pass that rejected the program.
    pub failed: Option<PassInfo>,
    /// The last IR, unless the program was rejected.
    pub ir: Option<Ir>,
    /// What the source was read as, where [`language`](Self::language) cannot say.
    pub origin: Origin,
    /// The passes that were to run, whether or not it got so far.
    pub route: Vec<PassInfo>,
    /// How to run or write the result, if the target is an added one.
    pub launcher: Option<Launcher>,
    /// The text that a pass on text left, if that is not the file's own.
    pub(super) rewritten: Option<Arc<Source>>,
    /// The passes of the `route` themselves.
    pub(super) steps: Steps,
    pub(super) evaluators: Vec<Evaluator>,
}

/// What one pass did.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The pass.
    pub pass: PassInfo,
    /// How long it ran, without dumping or verifying.
    pub time: Duration,
    /// The nodes or instructions of its result, if [`Watch::sizes`] asked.
    pub size: Option<usize>,
    /// Its result as text, if the [`Watch`] asked.
    pub dump: Option<Dump>,
    /// Its result, if [`Watch::keep_irs`] asked.
    pub ir: Option<Ir>,
    /// The evaluator for its result.
    evaluator: Option<Evaluator>,
}

impl Report {
    pub(super) fn new(pass: PassInfo, time: Duration, evaluator: Option<Evaluator>) -> Report {
        Report { pass, time, size: None, dump: None, ir: None, evaluator }
    }

    /// Whether the IR that the pass gives has an evaluator.
    pub fn has_evaluator(&self) -> bool {
        self.evaluator.is_some()
    }

    /// Runs the pass's result, if it [was kept](Watch::keep_irs) and has an evaluator.
    pub fn evaluate(&self, max_steps: u64) -> Option<Evaluation> {
        Some(self.evaluator.as_ref()?.run(self.ir.as_ref()?, max_steps))
    }
}

impl Compilation {
    pub(super) fn new(origin: Origin, steps: &[Step]) -> Self {
        Compilation {
            language: origin.language(),
            diagnostics: Vec::new(),
            reports: Vec::new(),
            failed: None,
            ir: None,
            origin,
            route: infos(steps),
            launcher: None,
            rewritten: None,
            steps: Steps(steps.to_vec()),
            evaluators: Vec::new(),
        }
    }

    /// Runs the last IR, if the program was accepted and that IR has an evaluator.
    pub fn evaluate(&self, max_steps: u64) -> Option<Evaluation> {
        Some(self.reports.last()?.evaluator.as_ref()?.run(self.ir.as_ref()?, max_steps))
    }

    /// The text that the spans of the IRs index: `original`, unless a pass rewrote it.
    pub fn source<'a>(&'a self, original: &'a Source) -> &'a Source {
        self.rewritten.as_deref().unwrap_or(original)
    }

    /// Makes a diagnostic about the last IR, such as a run-time error, show the right text.
    pub fn place(&self, diagnostic: &mut Diagnostic) {
        if let (Some(rewritten), Some(_)) = (&self.rewritten, diagnostic.span()) {
            diagnostic.rewritten = Some(Arc::clone(rewritten));
            diagnostic.notes.push("this is the text as a pass rewrote it".to_owned());
        }
    }

    /// Whether a parser, or another pass on text, rejected the program.
    pub(super) fn is_unparsed(&self) -> bool {
        self.failed.is_some_and(|pass| pass.input == Source::NAME)
    }

    /// Whether there are no errors.
    pub fn is_accepted(&self) -> bool {
        self.ir.is_some()
    }

    /// Takes out the last IR, if the program was accepted and the IR is a `T`.
    pub fn into_ir<T: Stage>(self) -> Option<T> {
        T::from_ir(self.ir?)
    }

    /// The dump after the named pass, if one was kept.
    pub fn dump_after(&self, pass: &str) -> Option<&Dump> {
        self.reports.iter().find(|report| report.pass.name == pass)?.dump.as_ref()
    }
}
