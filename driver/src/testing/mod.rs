//! The runner behind `slpc test`, whose programs carry their own expectations; and the random
//! programs behind `slpc fuzz`.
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
pub(crate) mod fuzz;
mod generate;
mod judge;
mod pins;
mod problem;
mod progress;
mod record;
pub(crate) mod reduce;
pub(crate) mod report;
mod results;
mod suite;
mod summary;
mod text;
mod trial;
mod workers;

pub use directives::{DirectiveError, Directives};
pub(crate) use foreign::{Foreign, ForeignFlags};
pub use generate::RandomProgram;
pub(crate) use results::Results;
pub use suite::Suite;
pub use summary::{FailedTest, Summary};
pub(crate) use trial::Subject;
