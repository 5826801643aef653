//! Runs a command within limits, and leaves nothing of it running.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use slpc_common::failure::cannot;
use wait_timeout::ChildExt;

use super::signals::Signals;

/// How often a running command is looked at.
const POLL: Duration = Duration::from_millis(20);

/// A command that writes more than this to either stream is stopped.
const STREAM_BYTES: usize = 16 << 20;

pub(super) struct Limits {
    pub(super) time: Duration,
    /// How many bytes it may write to standard output, where that is known.
    pub(super) output: Option<usize>,
}

/// What a command left behind.
pub(super) struct Ran {
    /// Its status, or why it had to be stopped.
    pub(super) ended: Result<ExitStatus, String>,
    pub(super) output: String,
    pub(super) messages: String,
}

pub(super) fn run(mut command: Command, limits: &Limits, signals: &Signals) -> io::Result<Ran> {
    // Files, unlike pipes, keep nobody waiting for a process that the command left behind.
    let (output, messages) = (tempfile::tempfile()?, tempfile::tempfile()?);
    command.stdin(Stdio::null()).stdout(output.try_clone()?).stderr(messages.try_clone()?);
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    let mut child = command.spawn().map_err(|error| {
        io::Error::other(cannot("run", Path::new(command.get_program()), &error))
    })?;
    let room = limits.output.unwrap_or(STREAM_BYTES);
    let is_flooded = || {
        let exceeds = |file: &File, limit| file.metadata().is_ok_and(|it| it.len() > limit as u64);
        exceeds(&output, room) || exceeds(&messages, STREAM_BYTES)
    };
    let ended = wait(&mut child, limits.time, signals, is_flooded);
    stop(&mut child);
    let most = room.max(STREAM_BYTES);
    Ok(Ran {
        ended: ended?,
        output: read_back(&output, most)?,
        messages: read_back(&messages, most)?,
    })
}

fn wait(
    child: &mut Child,
    time_limit: Duration,
    signals: &Signals,
    is_flooded: impl Fn() -> bool,
) -> io::Result<Result<ExitStatus, String>> {
    let start = Instant::now();
    while !signals.have_come() {
        if let Some(status) = child.wait_timeout(POLL)? {
            return Ok(Ok(status));
        } else if is_flooded() {
            return Ok(Err("printed far more than expected, and was stopped".to_owned()));
        } else if start.elapsed() > time_limit {
            let seconds = time_limit.as_secs_f64();
            return Ok(Err(format!("gave no answer in the time limit of {seconds} s")));
        }
    }
    Err(io::ErrorKind::Interrupted.into())
}

/// Ends a command and whatever it started, such as the JVM behind a script.
fn stop(child: &mut Child) {
    // Each of these fails only if the process has ended already.
    #[cfg(unix)]
    {
        use rustix::process::{Pid, Signal, kill_process_group};
        let _ = kill_process_group(Pid::from_child(child), Signal::KILL);
    }
    // Windows finds the descendants through their parent, so that must still be there.
    if cfg!(windows) && matches!(child.try_wait(), Ok(None)) {
        let id = child.id().to_string();
        let _ = Command::new("taskkill").args(["/F", "/T", "/PID", &id]).output();
    }
    let _ = child.kill();
    let _ = child.wait();
}

fn read_back(mut file: &File, most: usize) -> io::Result<String> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.take(most as u64).read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
