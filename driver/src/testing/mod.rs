//! The runner behind `slpc test`: programs that carry their own expectations.
//!
//! ```no_run
//! use slpc::Pipeline;
//! use slpc::testing::Suite;
//!
//! let mut suite = Suite::default();
//! suite.settings.options.optimise = true;
//! let summary = suite.run(&Pipeline::standard(), &["programs"])?;
//! assert!(summary.is_success(), "{summary}");
//! # Ok::<(), std::io::Error>(())
//! ```

mod case;
mod directives;
mod discover;
mod foreign;
mod generate;
mod judge;
mod pins;
mod problem;
mod progress;
mod record;
pub(crate) mod report;
mod results;
mod suite;
mod summary;
mod workers;

pub use directives::{DirectiveError, Directives};
pub(crate) use foreign::{Foreign, ForeignFlags};
pub use generate::RandomProgram;
pub(crate) use results::Results;
pub use suite::Suite;
pub use summary::{FailedTest, Summary};
