//! What a back end does with its last IR: run it, write it to a file, or both.

use std::fmt;
use std::io::{self, Write};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;
use std::time::Duration;

use slpc_ir::{Diagnostic, Ir, Source};

/// What a back end is given to run a program with.
#[non_exhaustive]
pub struct Execution<'a> {
    /// The text that the IR's spans index.
    pub source: &'a Source,
    /// Where the program prints.
    pub output: &'a mut dyn Write,
    /// `--memory`: the bound on the stack and the heap together.
    pub memory_bytes: u64,
    /// When to stop a program that might never end, with `ErrorCode::STEP_LIMIT`. It stands in for
    /// the step limit of `slpc test` and `slpc fuzz`.
    pub time_limit: Option<Duration>,
}

impl<'a> Execution<'a> {
    /// A run with no time limit.
    pub fn new(source: &'a Source, output: &'a mut dyn Write, memory_bytes: u64) -> Execution<'a> {
        Execution { source, output, memory_bytes, time_limit: None }
    }
}

/// The run-time error, if there was one. `Err` means that the output could not be written.
pub type RunResult = io::Result<Option<Diagnostic>>;

type Runner = dyn Fn(Ir, &mut Execution<'_>) -> Option<RunResult> + Send + Sync;
type Writer = dyn Fn(Ir, &Source) -> Option<Vec<u8>> + Send + Sync;

/// A registered [`BackEnd`](crate::BackEnd), as the tools see it.
#[derive(Clone)]
pub struct Launcher {
    pub(super) name: &'static str,
    pub(super) runner: Option<Arc<Runner>>,
    pub(super) writer: Option<(&'static str, Arc<Writer>)>,
}

impl Launcher {
    /// Its name, as `--target` takes it.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Whether it runs programs.
    pub fn can_run(&self) -> bool {
        self.runner.is_some()
    }

    /// The extension of the files that it writes, if it writes any.
    pub fn extension(&self) -> Option<&'static str> {
        self.writer.as_ref().map(|&(extension, _)| extension)
    }

    /// Runs its last IR. `None` if it runs no programs, or the IR is another.
    pub fn run(&self, ir: Ir, execution: &mut Execution<'_>) -> Option<RunResult> {
        (self.runner.as_ref()?)(ir, execution)
    }

    /// Its last IR as a file. `None` if it writes no files, or the IR is another.
    pub fn write(&self, ir: Ir, source: &Source) -> Option<Vec<u8>> {
        (self.writer.as_ref()?.1)(ir, source)
    }
}

// A `Compilation` holds a launcher, and can cross `catch_unwind`. It never calls these functions.
impl UnwindSafe for Launcher {}
impl RefUnwindSafe for Launcher {}

impl fmt::Debug for Launcher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Launcher").field(&self.name).finish()
    }
}

impl fmt::Debug for Execution<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Execution");
        fields.field("memory_bytes", &self.memory_bytes).field("time_limit", &self.time_limit);
        fields.finish_non_exhaustive()
    }
}
