//! Records a run on the real machine, for as long as the page stays small and quick to make.

mod ending;
mod inlined;
mod instructions;
mod recorder;
mod shapes;
mod tape;

use serde::Serialize;
use slpc_common::failure::Failure;
use slpc_ir::Target;
use slpc_ir::code::Code;
use slpc_vm::lines::{Arrival, Follower, Lines};
use slpc_vm::{Machine, Status};

use self::ending::Ending;
pub(super) use self::ending::run_to_end;
use self::inlined::ResultTypes;
use self::instructions::{Instruction, instructions};
use self::recorder::{Recorder, Recording};
use super::notices::{Notice, notices};
use super::subject::Subject;

/// Besides its limit of steps, a recording ends after so many bytes of data, cells looked at, or
/// places in the code.
const MAX_BYTES: usize = 10_000_000;
const MAX_WORK: usize = 2_000_000;
const MAX_PLACES: usize = 30_000;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Trace {
    registers: Vec<&'static str>,
    /// Whether each address holds a byte, and not a word.
    has_bytes: bool,
    memory_size: i32,
    null: i32,
    code: Vec<Instruction>,
    #[serde(flatten)]
    recording: Recording,
    /// How many instructions ran. The tape has the state before the first, and after each.
    steps: u64,
    output: String,
    /// What is printed after the last step.
    farewell: &'static str,
    /// Whether the program goes on after the last step.
    pub(super) is_cut: bool,
    /// The run-time error that follows the last step.
    error: Option<Notice>,
    /// How a program that goes on ends, once that has been found out.
    pub(super) ending: Option<Ending>,
}

pub(super) fn record(code: &Code, subject: &Subject<'_>, max_steps: u64) -> Result<Trace, Failure> {
    let Subject { settings, compilation, source, .. } = subject;
    let language = compilation.language;
    let refused = |error| Failure::usage(error).help("ask for less with `--memory`");
    let mut machine = Machine::new(code, &settings.config(language)).map_err(refused)?;
    let lines = Lines::new(code, source);
    let recorder = Recorder::new(&machine, source, &lines, ResultTypes::of(subject));
    let recording = follow(&mut machine, recorder, &lines, max_steps);
    let is_cut = !machine.status().is_over();
    let mut error = machine.trap().map(|trap| trap.diagnostic(source));
    error.iter_mut().for_each(|error| compilation.place(error));
    let ran = recording.places.iter().map(|&(pc, _)| pc);
    Ok(Trace {
        registers: machine.registers().iter().map(|it| it.name).collect(),
        has_bytes: code.target() == Target::Slpvm,
        memory_size: machine.memory_size(),
        null: machine.null(),
        code: instructions(code, ran, &machine, &lines, subject),
        recording,
        steps: machine.steps(),
        output: machine.output().to_owned(),
        farewell: if is_cut || error.is_some() { "" } else { settings.farewell(language) },
        is_cut,
        error: notices(subject, error.as_slice()).pop(),
        ending: None,
    })
}

fn follow(
    machine: &mut Machine<'_>,
    mut recorder: Recorder<'_>,
    lines: &Lines<'_>,
    max_steps: u64,
) -> Recording {
    let mut follower = Follower::new(lines, machine);
    recorder.add(machine, lines.start(machine.pc()).map(Arrival::Line));
    while !machine.status().is_over()
        && machine.steps() < max_steps
        && recorder.bytes() < MAX_BYTES
        && recorder.work < MAX_WORK
        && recorder.recording.places.len() < MAX_PLACES
    {
        let status = machine.step();
        if matches!(status, Status::Trapped(_)) {
            break;
        }
        recorder.add(machine, follower.arrival(machine).filter(|_| !status.is_over()));
    }
    recorder.recording
}
