//! Which calls are active.
//!
//! Generated code describes its frames, so its calls can be read `from_stack` at any moment.
//! Hand-written code does not, so its calls are known only `from_jumps` that were watched, and
//! its frames only where it keeps to the courses' `convention`.

pub(crate) mod backtrace;
pub(crate) mod convention;
pub(crate) mod from_jumps;
pub(crate) mod from_stack;
pub(crate) mod linkages;
pub(crate) mod tail_calls;
