//! The threads that run tests.

use std::{io, thread};

use rayon::{ThreadPool, ThreadPoolBuilder};

/// The address space that one worker reserves: a deep stack, a machine's memory and a heap.
const BYTES_PER_WORKER: u64 = 448 << 20;

/// One worker for each core, or as many as `ulimit -v` has room for.
pub(super) fn pool(tests: usize) -> io::Result<ThreadPool> {
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let room = address_space().map_or(usize::MAX, |bytes| (bytes / BYTES_PER_WORKER) as usize);
    let workers = cores.min(room).min(tests).max(1);
    ThreadPoolBuilder::new().num_threads(workers).build().map_err(io::Error::other)
}

#[cfg(target_os = "linux")]
fn address_space() -> Option<u64> {
    rustix::process::getrlimit(rustix::process::Resource::As).current
}

#[cfg(not(target_os = "linux"))]
fn address_space() -> Option<u64> {
    None
}
