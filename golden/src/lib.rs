//! What the property tests and the fuzzer share: random programs, and what must hold of them.

mod case;
pub mod check;
pub mod generate;
mod lying_core;
mod mutate;

pub use case::Case;
pub use lying_core::lying_core;
pub use mutate::mutate;
