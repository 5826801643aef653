//! The options of one compilation, and the error for a request that makes no sense.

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
    /// `-O2`: run the passes of `-O`, and those that go further.
    pub optimise_more: bool,
    /// `--skip`: passes to leave out.
    pub skip: Vec<String>,
    /// `--dialect`, where it names a language that was added to the pipeline.
    pub front_end: Option<String>,
    /// `--target`, where it names one that was added to the pipeline.
    pub back_end: Option<String>,
}

impl Options {
    /// The machine that a source program is compiled for.
    pub fn target(&self) -> Target {
        self.target.unwrap_or(Target::Wtm)
    }

    /// Sets `--dialect`, to one of slpc's own or to an added one.
    pub fn choose_dialect(&mut self, name: &str) {
        self.dialect = name.parse().ok();
        self.front_end = self.dialect.is_none().then(|| name.to_owned());
    }

    /// Sets `--target`, to one of slpc's machines or to an added back end.
    pub fn choose_target(&mut self, name: &str) {
        self.target = name.parse().ok();
        self.back_end = self.target.is_none().then(|| name.to_owned());
    }

    /// What `--target` is, or would be.
    pub fn target_name(&self) -> &str {
        self.back_end.as_deref().unwrap_or(self.target().name())
    }
}

/// A request that cannot be met whatever the program says, such as a dump after an unknown pass.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UsageError(pub(crate) String);

impl UsageError {
    /// An error that says this.
    pub fn new(message: impl Into<String>) -> UsageError {
        UsageError(message.into())
    }

    pub(crate) fn needed(pass: &str) -> UsageError {
        UsageError(format!("the pass `{pass}` carries meaning, so it cannot be left out"))
    }
}

impl fmt::Display for UsageError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for UsageError {}
