//! Holds back the signals that would end slpc, until it has ended the commands that it started.
//!
//! Those run in sessions of their own, which neither Ctrl-C nor a closing terminal reaches.

use std::io;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use signal_hook::consts::TERM_SIGNALS;
use signal_hook::flag::{register_conditional_default, register_usize};

#[derive(Clone, Debug, Default)]
pub(crate) struct Signals {
    /// The number of the signal that has come, or 0.
    received: Arc<AtomicUsize>,
    /// While no command runs, a signal has its usual effect.
    is_idle: Arc<AtomicBool>,
    /// How many calls of `held` are running.
    holders: Arc<Mutex<isize>>,
}

impl Signals {
    pub(crate) fn listen() -> io::Result<Signals> {
        let signals = Signals { is_idle: Arc::new(true.into()), ..Signals::default() };
        for number in TERM_SIGNALS.iter().copied().chain(hang_up()) {
            register_usize(number, Arc::clone(&signals.received), number as usize)?;
            register_conditional_default(number, Arc::clone(&signals.is_idle))?;
        }
        Ok(signals)
    }

    /// Holds signals back while `work` runs.
    pub(crate) fn held<T>(&self, work: impl FnOnce() -> T) -> T {
        self.add_holders(1);
        let result = work();
        self.add_holders(-1);
        result
    }

    fn add_holders(&self, change: isize) {
        let mut holders = self.holders.lock().unwrap_or_else(PoisonError::into_inner);
        *holders += change;
        self.is_idle.store(*holders == 0, Ordering::SeqCst);
    }

    /// Whether a signal has been held back.
    pub(crate) fn have_come(&self) -> bool {
        self.received.load(Ordering::Relaxed) != 0
    }

    /// Obeys a signal that was held back, unless another thread has yet to end its command.
    pub(crate) fn obey_once_idle(&self) {
        if self.is_idle.load(Ordering::SeqCst) {
            self.obey();
        }
    }

    /// Lets a signal that was held back have its usual effect, which ends slpc.
    pub(crate) fn obey(&self) {
        if let number @ 1.. = self.received.load(Ordering::Relaxed) {
            let _ = signal_hook::low_level::emulate_default_handler(number as i32);
        }
    }
}

/// SIGHUP, unless it is being ignored, as under `nohup`. A child inherits that setting, so a shell
/// that survives sending itself the signal shows that it is ignored.
#[cfg(unix)]
fn hang_up() -> Option<i32> {
    let child = std::process::Command::new("/bin/sh").args(["-c", "kill -HUP $$"]).output();
    (!child.is_ok_and(|it| it.status.success())).then_some(signal_hook::consts::SIGHUP)
}

#[cfg(not(unix))]
fn hang_up() -> Option<i32> {
    None
}
