//! Runs machine code in this process.
//!
//! The program gets a thread of its own. The caller's thread writes its output and watches the
//! clock, and stops it by raising the stack's limit, which the code checks at every call anyway.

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

use self::output::{Mailbox, Printer};
use self::services::Runtime;
use self::unchecked::Data;
use crate::contract::WORD;
use crate::ir::executable::Executable;

/// How often the caller's thread looks in.
const INTERVAL: Duration = Duration::from_millis(20);

pub(crate) fn run(executable: Executable, execution: &mut Execution<'_>) -> RunResult {
    let (executable, &mut Execution { source, memory_bytes, time_limit, .. }) =
        (&executable, &mut *execution);
    let mut config = Config::default();
    config.memory_bytes = memory_bytes.min(MAX_MEMORY_BYTES);
    let words = config.memory_bytes as usize / WORD as usize;
    let Ok(data) = load::data(executable, words) else { return Ok(Some(report::refused(&config))) };
    let (mailbox, (bell, rings)) = (Mailbox::default(), mpsc::sync_channel(0));
    let printer = Printer { mailbox: &mailbox, bell };
    let program = || {
        let Ok(process) = load::process(executable, &data, words, time_limit.is_some()) else {
            return Some(report::refused(&config));
        };
        let mut runtime = Runtime::new(executable, process, &data, printer, words);
        report::error(runtime.run(), &runtime.process, executable, source, &config)
    };
    thread::scope(|scope| {
        let Ok(program) = thread::Builder::new().spawn_scoped(scope, program) else {
            return Ok(Some(report::refused(&config)));
        };
        watch(rings, &mailbox, &data, time_limit, execution.output)?;
        Ok(program.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

/// Returns when the program has ended.
fn watch(
    rings: Receiver<()>,
    mailbox: &Mailbox,
    data: &Data,
    time_limit: Option<Duration>,
    output: &mut dyn Write,
) -> io::Result<()> {
    let (start, mut written) = (Instant::now(), Ok(()));
    loop {
        let has_ended = rings.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Disconnected);
        written = written.and_then(|()| mailbox.deliver(output));
        if has_ended {
            return written;
        }
        // The program may set the limit again before it notices, so this is done each time.
        if written.is_err() || time_limit.is_some_and(|limit| start.elapsed() > limit) {
            mailbox.close();
            data.stack_limit().store(usize::MAX, Relaxed);
        }
    }
}
