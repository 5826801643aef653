//! Runs code, in the two ways that the machines offer.

use slpc::ir::code::Code;
use slpc::vm::{self, Config, Machine, RunError, Status, TrapKind};

/// What a run printed, and the error that ended it.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Run {
    pub(super) output: String,
    pub(super) trap: Option<TrapKind>,
}

pub(super) fn config(memory_bytes: u64, max_steps: u64) -> Config {
    let mut config = Config::default();
    (config.memory_bytes, config.max_steps) = (memory_bytes, Some(max_steps));
    // No code that slpc builds for the LCMC machine may raise an alarm.
    config.sanitize = true;
    config
}

/// At full speed.
pub(super) fn run(code: &Code, config: &Config) -> Run {
    let mut output = Vec::new();
    let trap = match vm::run(code, config, &mut output, &mut std::io::sink()) {
        Ok(()) => None,
        Err(RunError::Trap(trap)) => Some(trap.kind()),
        Err(other) => panic!("{other}"),
    };
    Run { output: String::from_utf8_lossy(&output).into_owned(), trap }
}

/// One instruction at a time, as the debugger does.
pub(super) fn step_through(machine: &mut Machine<'_>) -> Run {
    while !machine.step().is_over() {}
    let trap = if let Status::Trapped(kind) = machine.status() { Some(kind) } else { None };
    Run { output: machine.output().to_owned(), trap }
}
