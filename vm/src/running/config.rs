//! The options of a run.

/// How a program is run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Config {
    /// The size of the data memory; more than [`MAX_MEMORY_BYTES`](crate::MAX_MEMORY_BYTES) counts
    /// as that much. The default is 40,000,000. The host gives it only as the program touches it.
    pub memory_bytes: u64,
    /// How many instructions may run.
    pub max_steps: Option<u64>,
    /// Whether [`run`](crate::run()) logs each instruction.
    pub trace: bool,
    /// Whether it logs each object that the WTM makes and frees, and those left at the end.
    pub trace_heap: bool,
    /// Whether the LCMC machine stops at the first instruction that breaks the course's
    /// conventions, with a [`TrapKind::BrokenConvention`](crate::TrapKind::BrokenConvention).
    /// The other machines ignore this.
    pub sanitize: bool,
}

impl Default for Config {
    fn default() -> Config {
        Config {
            memory_bytes: 40_000_000,
            max_steps: None,
            trace: false,
            trace_heap: false,
            sanitize: false,
        }
    }
}
