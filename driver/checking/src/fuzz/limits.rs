//! How large a program may be, and how long it may run, to be sure that it fits the machine.

use slpc_ir::Dialect;

/// The courses' code templates take about three words for a token, and more for an outer variable.
const CODE_WORDS_PER_TOKEN: usize = 8;

/// The machines of the FOOL and Simple courses hold at least this many words of code.
const CODE_WORDS: usize = 10_000;

/// The step that takes most memory is a call, which makes a frame. No course frees an object.
const DATA_WORDS_PER_STEP: u64 = 4;

#[derive(Clone, Copy, Debug)]
pub(super) struct Limits {
    pub(super) tokens: usize,
    /// Steps of the evaluator.
    pub(super) steps: u64,
    /// If the steps do not bound the memory, the bytes that the program must run in on the WTM.
    pub(super) memory_bytes: Option<u64>,
    /// Whether the program may end in a run-time error.
    pub(super) may_trap: bool,
}

impl Limits {
    /// For slpc's own machines, of which the smallest has 10,000 words of data.
    pub(super) const OWN: Limits = Limits {
        tokens: usize::MAX,
        steps: 10_000 / DATA_WORDS_PER_STEP,
        memory_bytes: None,
        may_trap: true,
    };

    /// For another compiler of an added language. They are set by HPCLan's machine, which holds
    /// 1,000 instructions and 1,000 words. Half of those words are left for larger frames.
    pub(super) const OF_ADDED_LANGUAGE: Limits =
        Limits { tokens: 200, steps: 2_500, memory_bytes: Some(2_000), may_trap: false };

    /// For another compiler of a dialect.
    ///
    /// A course's machine meets a run-time error with an exception of Java's, or not at all. That
    /// says nothing about the compiler, so no program may have one.
    pub(super) fn of_course(dialect: Dialect) -> Limits {
        let data_words = if dialect == Dialect::Fool17 { 1_000 } else { 10_000 };
        Limits {
            tokens: CODE_WORDS / CODE_WORDS_PER_TOKEN,
            steps: data_words / DATA_WORDS_PER_STEP,
            memory_bytes: None,
            may_trap: false,
        }
    }
}
