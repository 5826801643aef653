//! How large a program may be, and how long it may run, to be sure to fit a course's machine.

use slpc_ir::Dialect;

/// A token takes the courses' code templates about three words, and a variable of a far scope more.
const WORDS_PER_TOKEN: usize = 8;

/// Every course's machine holds this many words of code, or more.
const CODE_WORDS: usize = 10_000;

/// The dearest step is a call, which makes a frame. No course frees an object.
const WORDS_PER_STEP: u64 = 4;

#[derive(Clone, Copy, Debug)]
pub(super) struct Room {
    pub(super) tokens: usize,
    /// Steps of the evaluator.
    pub(super) steps: u64,
    /// Whether it may end in a run-time error.
    pub(super) may_trap: bool,
}

impl Room {
    /// For slpc's own machines, of which the smallest has 10,000 words of data.
    pub(super) const AT_HOME: Room =
        Room { tokens: usize::MAX, steps: 10_000 / WORDS_PER_STEP, may_trap: true };

    /// A course's machine meets a run-time error with an exception of Java's, or not at all. That
    /// says nothing about the compiler, and may look like a rejection.
    pub(super) fn of_course(dialect: Dialect) -> Room {
        let data_words = if dialect == Dialect::Fool17 { 1_000 } else { 10_000 };
        let (tokens, steps) = (CODE_WORDS / WORDS_PER_TOKEN, data_words / WORDS_PER_STEP);
        Room { tokens, steps, may_trap: false }
    }
}
