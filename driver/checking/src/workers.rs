//! The threads that run tests.

use std::num::NonZeroUsize;
use std::{io, thread};

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::foreign::Foreign;

/// The address space that one worker reserves: a deep stack, a machine's memory and a heap.
const BYTES_PER_WORKER: u64 = 448 << 20;

/// As many workers as `--jobs` asks for, or else one for each core; but no more than `ulimit -v`
/// has room for. Another compiler gets just one unless its runs are known to be apart.
pub(super) fn pool(
    tests: usize,
    jobs: Option<NonZeroUsize>,
    foreign: Option<&Foreign>,
) -> io::Result<ThreadPool> {
    let cores = || thread::available_parallelism().ok();
    let wanted = jobs.or(foreign.and_then(Foreign::jobs)).or_else(cores);
    let room = address_space().map_or(usize::MAX, |bytes| (bytes / BYTES_PER_WORKER) as usize);
    let workers = wanted.map_or(1, usize::from).min(room).min(tests).max(1);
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
