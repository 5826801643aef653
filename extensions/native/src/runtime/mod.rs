//! Runs machine code in this process.
//!
//! The program gets a thread of its own. The caller's thread is the *watcher*: it writes the
//! program's output and watches the clock. To stop the program it raises the stack's limit, which
//! the code checks at every call anyway.

mod guard;
mod load;
mod output;
mod report;
mod services;
mod unchecked;

use std::io::{self, Write};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use slpc_passes::{Execution, RunResult};
use slpc_vm::{Config, MAX_MEMORY_BYTES};

use self::output::{OutputQueue, Printer};
use self::services::Runtime;
use self::unchecked::Data;
use crate::contract::WORD;
use crate::ir::executable::Executable;

/// How often the watcher writes the output and looks at the clock.
const INTERVAL: Duration = Duration::from_millis(20);

pub(crate) fn run(executable: Executable, execution: &mut Execution<'_>) -> RunResult {
    let Execution { source, memory_bytes, time_limit, .. } = *execution;
    let mut config = Config::default();
    config.memory_bytes = memory_bytes.min(MAX_MEMORY_BYTES);
    let words = config.memory_bytes as usize / WORD as usize;
    let Ok(data) = load::data(&executable, words) else {
        return Ok(Some(report::no_memory(&config)));
    };
    let queue = OutputQueue::default();
    let (wake_watcher, wake_ups) = mpsc::sync_channel(0);
    let printer = Printer { queue: &queue, wake_watcher };
    let program = || {
        let Ok(process) = load::process(&executable, &data, words, time_limit.is_some()) else {
            return Some(report::no_memory(&config));
        };
        let mut runtime = Runtime::new(&executable, process, &data, printer, words);
        let end = runtime.run();
        report::error(end, &runtime.process, &executable, source, &config)
    };
    thread::scope(|scope| {
        let Ok(program) = thread::Builder::new().spawn_scoped(scope, program) else {
            return Ok(Some(report::no_memory(&config)));
        };
        watch(wake_ups, &queue, &data, time_limit, execution.output)?;
        Ok(program.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

/// Writes the program's output until it has ended, and stops it if that fails or its time is up.
fn watch(
    wake_ups: Receiver<()>,
    queue: &OutputQueue,
    data: &Data,
    time_limit: Option<Duration>,
    output: &mut dyn Write,
) -> io::Result<()> {
    let start = Instant::now();
    let mut written = Ok(());
    loop {
        let has_ended = wake_ups.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Disconnected);
        written = written.and_then(|()| queue.write_to(output));
        if has_ended {
            return written;
        }
        // The runtime may put the limit back before the code sees it, so it is raised each time.
        if written.is_err() || time_limit.is_some_and(|limit| start.elapsed() > limit) {
            queue.close();
            data.stack_limit().store(usize::MAX, Relaxed);
        }
    }
}
