//! What to watch while a program is compiled, and what comes out.

use std::time::Duration;

use slpc_ir::{Diagnostic, Dump, Ir, Stage};

use super::language::Language;
use super::steps::PassInfo;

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
}

impl Compilation {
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
