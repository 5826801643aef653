//! Carries what the program prints from its thread to the caller's.
//!
//! The caller's thread looks in at short intervals, so output appears even if the program goes on
//! to loop for ever, and the program never pays for a write.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::SyncSender;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// With this many numbers unwritten, the program waits.
const MOST_WAITING: usize = 1 << 14;

#[derive(Default)]
pub(super) struct Mailbox {
    numbers: Mutex<Vec<i32>>,
    is_closed: AtomicBool,
}

impl Mailbox {
    fn numbers(&self) -> MutexGuard<'_, Vec<i32>> {
        self.numbers.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Writes all that has been printed since the last time.
    pub(super) fn deliver(&self, output: &mut dyn Write) -> io::Result<()> {
        let numbers = std::mem::take(&mut *self.numbers());
        let (mut text, mut digits) = (Vec::with_capacity(8 * numbers.len()), itoa::Buffer::new());
        for number in numbers {
            text.extend_from_slice(digits.format(number).as_bytes());
            text.push(b'\n');
        }
        output.write_all(&text).and_then(|()| output.flush())
    }

    /// Tells the program to stop.
    pub(super) fn close(&self) {
        self.is_closed.store(true, Relaxed);
    }
}

/// The program's end of a [`Mailbox`].
pub(super) struct Printer<'a> {
    pub(super) mailbox: &'a Mailbox,
    /// Wakes the caller's thread, and waits for it. Dropping it does the same.
    pub(super) bell: SyncSender<()>,
}

impl Printer<'_> {
    pub(super) fn print(&self, number: i32) {
        let mut numbers = self.mailbox.numbers();
        numbers.push(number);
        if numbers.len().is_multiple_of(MOST_WAITING) {
            drop(numbers);
            self.bell.send(()).unwrap_or_else(|_| self.mailbox.close());
        }
    }

    pub(super) fn is_unheard(&self) -> bool {
        self.mailbox.is_closed.load(Relaxed)
    }
}
