//! Runs a command within limits, and leaves nothing of it running.

mod tree;

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::PathBuf;
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use self::tree::ProcessTree;
use super::signals::Signals;
use slpc_common::failure::cannot;

/// How often a running command is looked at.
const POLL: Duration = Duration::from_millis(20);

/// A command that writes more than this to either stream is stopped.
const STREAM_BYTES: usize = 16 << 20;

pub(crate) struct Limits {
    pub(crate) time: Duration,
    /// How many bytes it may write to standard output, where that is known.
    pub(crate) output: Option<usize>,
}

/// What a command left behind.
pub(crate) struct Ran {
    /// Its status, or why it had to be stopped.
    pub(crate) ended: Result<ExitStatus, String>,
    pub(crate) output: String,
    pub(crate) messages: String,
}

/// Runs a command that gets no input.
pub(crate) fn run(command: Command, limits: &Limits, signals: &Signals) -> io::Result<Ran> {
    run_with_input(command, &[], limits, signals)
}

/// Runs a command with these bytes as its standard input.
pub(crate) fn run_with_input(
    mut command: Command,
    input: &[u8],
    limits: &Limits,
    signals: &Signals,
) -> io::Result<Ran> {
    // Files, unlike pipes, keep nobody waiting for a process that the command left behind.
    let output = tempfile::tempfile()?;
    let messages = tempfile::tempfile()?;
    command.stdin(as_stream(input)?).stdout(output.try_clone()?).stderr(messages.try_clone()?);
    let program = PathBuf::from(command.get_program());
    let mut processes = ProcessTree::spawn(command)
        .map_err(|error| io::Error::other(cannot("run", &program, &error)))?;

    let most_output = limits.output.unwrap_or(STREAM_BYTES);
    let prints_too_much = || is_longer(&output, most_output) || is_longer(&messages, STREAM_BYTES);
    let ended = wait(&mut processes, limits.time, signals, prints_too_much);
    drop(processes);

    let most = most_output.max(STREAM_BYTES);
    Ok(Ran {
        ended: ended?,
        output: read_back(&output, most)?,
        messages: read_back(&messages, most)?,
    })
}

fn as_stream(input: &[u8]) -> io::Result<Stdio> {
    if input.is_empty() {
        return Ok(Stdio::null());
    }
    let mut file = tempfile::tempfile()?;
    file.write_all(input)?;
    file.rewind()?;
    Ok(file.into())
}

/// Gives the command's status, or the reason why it must be stopped.
fn wait(
    processes: &mut ProcessTree,
    time_limit: Duration,
    signals: &Signals,
    prints_too_much: impl Fn() -> bool,
) -> io::Result<Result<ExitStatus, String>> {
    let start = Instant::now();
    while !signals.have_come() {
        if let Some(status) = processes.wait_for_command(POLL)? {
            return Ok(Ok(status));
        } else if prints_too_much() {
            return Ok(Err("printed far more than expected, and was stopped".to_owned()));
        } else if start.elapsed() > time_limit {
            let seconds = time_limit.as_secs_f64();
            return Ok(Err(format!("gave no answer in the time limit of {seconds} s")));
        }
    }
    Err(io::ErrorKind::Interrupted.into())
}

fn is_longer(file: &File, bytes: usize) -> bool {
    file.metadata().is_ok_and(|metadata| metadata.len() > bytes as u64)
}

fn read_back(mut file: &File, most: usize) -> io::Result<String> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.take(most as u64).read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
