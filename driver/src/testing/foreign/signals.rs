//! Holds back the signals that would end slpc, until it has ended the commands that it started.
//!
//! Those run in process groups of their own, which neither Ctrl-C nor a closing terminal reaches.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use signal_hook::consts::TERM_SIGNALS;

/// The number of the signal that has come, or 0.
#[derive(Clone, Debug)]
pub(super) struct Signals(Arc<AtomicUsize>);

impl Signals {
    pub(super) fn listen() -> io::Result<Signals> {
        let received = Arc::default();
        for number in TERM_SIGNALS.iter().copied().chain(hang_up()) {
            signal_hook::flag::register_usize(number, Arc::clone(&received), number as usize)?;
        }
        Ok(Signals(received))
    }

    pub(super) fn have_come(&self) -> bool {
        self.0.load(Ordering::Relaxed) != 0
    }

    pub(super) fn obey(&self) {
        if let number @ 1.. = self.0.load(Ordering::Relaxed) {
            let _ = signal_hook::low_level::emulate_default_handler(number as i32);
        }
    }
}

/// SIGHUP, unless it is being ignored, as under `nohup`. A child inherits that, and so can tell.
#[cfg(unix)]
fn hang_up() -> Option<i32> {
    let child = std::process::Command::new("/bin/sh").args(["-c", "kill -HUP $$"]).output();
    (!child.is_ok_and(|it| it.status.success())).then_some(signal_hook::consts::SIGHUP)
}

#[cfg(not(unix))]
fn hang_up() -> Option<i32> {
    None
}
