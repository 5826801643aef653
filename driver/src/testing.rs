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

/// ```
/// use slpc::ir::{Dialect, Rules};
/// use slpc::testing::RandomProgram;
/// use slpc::{Options, Pipeline, Source, Watch};
///
/// let program = RandomProgram::new(Rules::new(Dialect::Slp, false, &[]), 7);
/// let (source, watch) = (Source::new("a.slp", program.text), Watch::until("typecheck"));
/// assert!(Pipeline::standard().compile(&source, &Options::default(), &watch)?.is_accepted());
/// # Ok::<(), slpc::UsageError>(())
/// ```
pub use slpc_checking::RandomProgram;
pub use slpc_checking::reduce::reduce_while;
pub use slpc_checking::{FailedTest, Suite, Summary};
use slpc_common::directives;
pub use slpc_common::directives::DirectiveError;
use slpc_common::settings::Settings;
use slpc_ir::Source;
use slpc_passes::Pipeline;

use crate::extensions::pipeline;

/// What the directives of one program say.
///
/// ```
/// use slpc::testing::Directives;
///
/// let source = slpc::Source::new("a.slp", "// flags: -O -m 4K\n{ print 1; }\n// expect: 1\n");
/// let directives = Directives::parse(&source)?;
/// assert!(directives.settings.options.optimise);
/// assert_eq!(directives.settings.memory_bytes, Some(4096));
/// # Ok::<(), slpc::testing::DirectiveError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Directives {
    /// What its `flags` set.
    pub settings: Settings,
    /// What it expects. Only the test runner looks inside, but equality depends on it.
    expectations: directives::Directives,
}

impl Directives {
    /// Reads all the directives of a source or assembly file.
    pub fn parse(source: &Source) -> Result<Directives, DirectiveError> {
        Directives::parse_for(source, &pipeline())
    }

    /// The same for a file that may be in a language which has been added to `pipeline`.
    pub fn parse_for(source: &Source, pipeline: &Pipeline) -> Result<Directives, DirectiveError> {
        let mut expectations = directives::Directives::parse_for(source, pipeline)?;
        let settings = std::mem::take(&mut expectations.settings);
        Ok(Directives { settings, expectations })
    }
}
