//! The tools that check a compiler: `slpc test`, `fuzz`, `reduce`, `suite` and `grade`.
//!
//! This crate is a part of `slpc`, and changes with it. Use what the `slpc` crate re-exports.

mod case;
mod discover;
pub mod exercise;
mod fairness;
mod foreign;
pub mod fuzz;
mod generate;
mod grade;
mod judge;
mod pins;
mod problem;
mod progress;
mod record;
pub mod reduce;
pub mod report;
mod results;
mod shipped;
mod stand_in;
mod suite;
mod summary;
mod text;
mod trial;
mod weights;
mod workers;

pub use foreign::{Foreign, ForeignFlags};
pub use generate::RandomProgram;
pub use grade::{Grading, Progress};
pub use results::Results;
pub use shipped::ShippedSuite;
pub use stand_in::{Breakdown, PassCommand, Reply};
pub use suite::Suite;
pub use summary::{FailedTest, Summary};
