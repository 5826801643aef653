//! `--with`: runs another compiler on a test program, without a shell and within limits.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use signal_hook::consts::TERM_SIGNALS;
use wait_timeout::ChildExt;

use super::problem::Problem;
use crate::failure::cannot;

/// How often a running command is looked at.
const POLL: Duration = Duration::from_millis(20);

/// A command that writes more than this to standard error is stopped.
const MESSAGE_BYTES: u64 = 16 << 20;

/// Another compiler's command line, in which `{}` stands for the program.
#[derive(Clone, Debug)]
pub(crate) struct Foreign {
    words: Vec<String>,
    time_limit: Duration,
    /// The signal, such as Ctrl-C, that has asked slpc to end; or 0.
    signal: Arc<AtomicUsize>,
}

/// What the other compiler did.
#[derive(Debug)]
pub(super) struct Answer {
    pub(super) status: ExitStatus,
    pub(super) output: String,
    pub(super) messages: String,
}

impl Foreign {
    /// Splits a command into words as a shell would. Without a `{}`, the program goes last.
    pub(crate) fn new(command: &str, time_limit: Duration) -> io::Result<Foreign> {
        let mut words =
            shlex::split(command).filter(|words| !words.is_empty()).ok_or_else(|| {
                io::Error::other("`--with` needs a command, with every quotation mark closed")
            })?;
        if !words.iter().any(|word| word.contains("{}")) {
            words.push("{}".to_owned());
        }
        // The commands run in groups of their own, which Ctrl-C would not reach.
        let signal = Arc::default();
        for &number in TERM_SIGNALS {
            signal_hook::flag::register_usize(number, Arc::clone(&signal), number as usize)?;
        }
        Ok(Foreign { words, time_limit, signal })
    }

    /// Ends the process as the signal would have, if one came while commands were running.
    pub(crate) fn obey_signal(&self) {
        if let number @ 1.. = self.signal.load(Ordering::Relaxed) {
            let _ = signal_hook::low_level::emulate_default_handler(number as i32);
        }
    }

    /// The outer error means that no test can run; the inner, that this one has failed.
    pub(super) fn run(&self, program: &Path, room: usize) -> io::Result<Result<Answer, Problem>> {
        // Files, unlike pipes, keep nobody waiting for a process that the command left behind.
        let (output, messages) = (tempfile::tempfile()?, tempfile::tempfile()?);
        let mut command = self.command(program);
        command.stdin(Stdio::null()).stdout(output.try_clone()?).stderr(messages.try_clone()?);
        let mut child = command.spawn().map_err(|error| {
            io::Error::other(cannot("run", Path::new(command.get_program()), &error))
        })?;
        let is_flooded = || {
            let exceeds = |file: &File, limit| file.metadata().is_ok_and(|it| it.len() > limit);
            exceeds(&output, room as u64) || exceeds(&messages, MESSAGE_BYTES)
        };
        let ended = self.wait(&mut child, is_flooded);
        stop(&mut child);
        let (output, messages) = (read_back(&output, room)?, read_back(&messages, room)?);
        Ok(ended?.map(|status| Answer { status, output, messages }))
    }

    fn command(&self, program: &Path) -> Command {
        // A name that starts with a dash would be taken for an option.
        let is_dashed = program.as_os_str().as_encoded_bytes().starts_with(b"-");
        let program = if is_dashed { Path::new(".").join(program) } else { program.to_owned() };
        let mut words = self.words.iter().map(|word| {
            word.split("{}").map(OsString::from).collect::<Vec<_>>().join(program.as_os_str())
        });
        let mut command = Command::new(words.next().unwrap_or_default());
        command.args(words);
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        command
    }

    fn wait(
        &self,
        child: &mut Child,
        is_flooded: impl Fn() -> bool,
    ) -> io::Result<Result<ExitStatus, Problem>> {
        let start = Instant::now();
        while self.signal.load(Ordering::Relaxed) == 0 {
            if let Some(status) = child.wait_timeout(POLL)? {
                return Ok(Ok(status));
            } else if is_flooded() {
                return Ok(Err(Problem::new("printed far more than expected, and was stopped")));
            } else if start.elapsed() > self.time_limit {
                let seconds = self.time_limit.as_secs_f64();
                return Ok(Err(Problem::new(format_args!(
                    "no answer in the time limit of {seconds} s"
                ))));
            }
        }
        Err(io::ErrorKind::Interrupted.into())
    }
}

/// Ends a command and whatever it started, such as the JVM behind a script.
fn stop(child: &mut Child) {
    #[cfg(unix)]
    {
        use rustix::process::{Pid, Signal, kill_process_group};
        let _ = kill_process_group(Pid::from_child(child), Signal::KILL);
    }
    // Each of these fails only if the process has ended already.
    let _ = child.kill();
    let _ = child.wait();
}

fn read_back(mut file: &File, room: usize) -> io::Result<String> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.take(room as u64).read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
