use std::fmt;

use slpc_ir::{Dialect, Rule, Target};

/// The choices that decide what code a source becomes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// `--dialect`. Without it, the file's name and text decide.
    pub dialect: Option<Dialect>,
    /// `--rule`; a later one wins.
    pub rules: Vec<Rule>,
    /// `--compat`: follow the course's own compiler.
    pub compat: bool,
    /// `-O`: run the optimising passes.
    pub optimise: bool,
    /// `--target`. Without it, the WTM; or for an assembly file, the machine that it is for.
    pub target: Option<Target>,
}

impl Options {
    /// The machine that a source program is compiled for.
    pub fn target(&self) -> Target {
        self.target.unwrap_or(Target::Wtm)
    }
}

/// A request that cannot be met whatever the program says, such as a dump after an unknown pass.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UsageError(pub(crate) String);

impl fmt::Display for UsageError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for UsageError {}
