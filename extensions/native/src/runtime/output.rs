//! Carries what the program prints from its thread to the watcher's.
//!
//! The watcher empties the queue at short intervals, so output appears even if the program goes on
//! to loop for ever, and the program never pays for a write.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::SyncSender;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// With this many numbers unwritten, the program waits.
const MOST_WAITING: usize = 1 << 14;

/// The numbers that have been printed, and not yet written.
#[derive(Default)]
pub(super) struct OutputQueue {
    numbers: Mutex<Vec<i32>>,
    is_closed: AtomicBool,
}

impl OutputQueue {
    fn numbers(&self) -> MutexGuard<'_, Vec<i32>> {
        self.numbers.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Writes all that has been printed since the last time.
    pub(super) fn write_to(&self, output: &mut dyn Write) -> io::Result<()> {
        let numbers = std::mem::take(&mut *self.numbers());
        let mut text = Vec::with_capacity(8 * numbers.len());
        let mut digits = itoa::Buffer::new();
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

/// The program's end of an [`OutputQueue`].
pub(super) struct Printer<'a> {
    pub(super) queue: &'a OutputQueue,
    /// Sending waits until the watcher is awake. Dropping this tells it that the program has ended.
    pub(super) wake_watcher: SyncSender<()>,
}

impl Printer<'_> {
    pub(super) fn print(&self, number: i32) {
        let mut numbers = self.queue.numbers();
        numbers.push(number);
        if numbers.len().is_multiple_of(MOST_WAITING) {
            drop(numbers);
            self.wake_watcher.send(()).unwrap_or_else(|_| self.queue.close());
        }
    }

    /// Whether the watcher has told the program to stop.
    pub(super) fn is_closed(&self) -> bool {
        self.queue.is_closed.load(Relaxed)
    }
}
