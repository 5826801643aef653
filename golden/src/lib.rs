//! What the property tests and the fuzzer share: random programs, and what must hold of them.

mod case;
pub mod check;
pub mod generate;
mod loops;
mod lying_core;
mod mutate;
mod shrink;

pub use case::Case;
pub use loops::loops;
pub use lying_core::lying_core;
pub use mutate::mutate;
