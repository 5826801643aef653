//! The machines. The meaning of each is one `step` function, in `wtm`, `svm` or `slpvm`.
//!
//! A *processor* is a machine without its memory: its registers and its instructions.

pub(crate) mod code_map;
pub(crate) mod for_target;
pub(crate) mod processor;
mod slpvm;
pub(crate) mod svm;
mod wtm;
