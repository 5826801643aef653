//! Runs commands, and notes their time and memory.

use std::ffi::OsStr;
use std::io::Read;
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

use crate::Outcome;

pub(crate) const SLPC: &str = env!("CARGO_BIN_EXE_slpc");

pub(crate) struct Cost {
    pub(crate) seconds: f64,
    pub(crate) megabytes: f64,
    pub(crate) output: String,
}

pub(crate) fn command(program: &str, flags: &[&str], last: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    command.args(flags).arg(last);
    command
}

/// The fastest of so many runs of each command. They take turns, so that a busy moment on the
/// machine does not fall on just one of them.
pub(crate) fn fastest<const N: usize>(rounds: usize, commands: [Command; N]) -> Outcome<[Cost; N]> {
    fastest_with_status(0, rounds, commands)
}

/// The same, for commands that must end with this status.
pub(crate) fn fastest_with_status<const N: usize>(
    status: i32,
    rounds: usize,
    mut commands: [Command; N],
) -> Outcome<[Cost; N]> {
    let mut best =
        [(); N].map(|()| Cost { seconds: f64::INFINITY, megabytes: 0.0, output: String::new() });
    for _ in 0..rounds {
        for (command, best) in commands.iter_mut().zip(&mut best) {
            let cost = once(command, status)?;
            if cost.seconds < best.seconds {
                *best = cost;
            }
        }
    }
    Ok(best)
}

fn once(command: &mut Command, status: i32) -> Outcome<Cost> {
    let (start, mut output) = (Instant::now(), String::new());
    let child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn();
    let mut child = child
        .map_err(|error| format!("cannot run {}: {error}", command.get_program().display()))?;
    child.stdout.take().ok_or("no pipe")?.read_to_string(&mut output)?;
    let end = child.wait4()?;
    if end.status.code() != Some(status) {
        return Err(format!("{command:?} ended with {}", end.status).into());
    }
    Ok(Cost {
        seconds: start.elapsed().as_secs_f64(),
        megabytes: end.rusage.maxrss as f64 / 1e6,
        output,
    })
}
