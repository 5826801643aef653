//! Runs a compiled program, and says how it ended.

use std::io::{self, Write};
use std::time::Duration;

use slpc_ir::code::Code;
use slpc_ir::{Diagnostic, ErrorCode, Ir, Source};
use slpc_passes::{Compilation, Execution, RunResult};
use slpc_vm::{Config, RunError};

use crate::settings::Settings;
use crate::two_machines;

/// What came of compiling and running a program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// How it ended.
    pub ending: Ending,
    /// What it printed.
    pub output: String,
    /// The compiler's errors and warnings, and then the run-time error, if there was one.
    pub diagnostics: Vec<Diagnostic>,
}

impl Outcome {
    /// An outcome that one of slpc's own tools has found in some other way than by running code.
    #[doc(hidden)]
    pub fn new(ending: Ending, output: String, diagnostics: Vec<Diagnostic>) -> Outcome {
        Outcome { ending, output, diagnostics }
    }
}

/// How far a program got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// It ran to its end.
    Finished,
    /// It has errors, and did not run.
    Rejected,
    /// It met a run-time error.
    Trapped,
    /// It was stopped for printing more than could be kept.
    Flooded,
}

/// Runs a compiled program, and stops it if it prints more than `room` bytes.
pub fn capture(
    mut compilation: Compilation,
    source: &Source,
    settings: &Settings,
    room: usize,
) -> Outcome {
    two_machines::compare(&mut compilation, source, settings);
    let mut diagnostics = std::mem::take(&mut compilation.diagnostics);
    if !compilation.is_accepted() {
        return Outcome { ending: Ending::Rejected, output: String::new(), diagnostics };
    }
    let mut kept = Bounded { bytes: Vec::new(), room };
    let config = settings.config(compilation.language);
    let ending = match launch(&mut compilation, source, &config, &mut kept, &mut io::sink()) {
        Ok(None) => {
            kept.bytes.extend(settings.farewell(compilation.language).bytes());
            Ending::Finished
        }
        Ok(Some(error)) => {
            diagnostics.push(error);
            Ending::Trapped
        }
        Err(_) => Ending::Flooded,
    };
    Outcome { ending, output: String::from_utf8_lossy(&kept.bytes).into_owned(), diagnostics }
}

/// Runs an accepted program, on one of slpc's machines or by its own back end.
pub fn launch(
    compilation: &mut Compilation,
    source: &Source,
    config: &Config,
    output: &mut dyn Write,
    log: &mut dyn Write,
) -> RunResult {
    let ir = compilation.ir.take_if(|_| compilation.launcher.is_some());
    let source = compilation.source(source);
    let result = match (&compilation.launcher, ir, &compilation.ir) {
        (Some(launcher), Some(ir), _) => {
            let mut execution = Execution::new(source, output, config.memory_bytes);
            execution.time_limit = config.max_steps.map(time_for);
            launcher.run(ir, &mut execution)
        }
        (_, _, Some(Ir::Code(code))) => Some(execute(code, source, config, output, log)),
        _ => None,
    };
    let unrunnable = || Diagnostic::new(ErrorCode::BROKEN_PASS, "this target runs no programs");
    let mut error = result.unwrap_or_else(|| Ok(Some(unrunnable())))?;
    error.iter_mut().for_each(|error| compilation.place(error));
    Ok(error)
}

/// A back end counts no steps, so it gets several times as long as the WTM would take for them.
fn time_for(steps: u64) -> Duration {
    Duration::from_nanos(steps.saturating_mul(10)).max(Duration::from_secs(1))
}

/// Runs code. Gives its run-time error if it met one, and fails if its output cannot be written.
pub fn execute(
    code: &Code,
    source: &Source,
    config: &Config,
    output: &mut dyn Write,
    log: &mut dyn Write,
) -> io::Result<Option<Diagnostic>> {
    match slpc_vm::run(code, config, output, log) {
        Ok(()) => Ok(None),
        Err(RunError::Trap(trap)) => Ok(Some(trap.diagnostic(source))),
        Err(RunError::Output(error)) => Err(error),
        // What is left is that the system would not give the machine its memory.
        Err(refusal) => {
            let error = Diagnostic::new(ErrorCode::OUT_OF_MEMORY, refusal.to_string());
            Ok(Some(error.help("ask for less with `--memory`")))
        }
    }
}

/// A buffer that refuses to grow past `room` bytes.
struct Bounded {
    bytes: Vec<u8>,
    room: usize,
}

impl Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes.write(&bytes[..bytes.len().min(self.room - self.bytes.len())])
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
