//! The framework: what a pass is, how passes are chained, and how a chain is run.

pub(crate) mod compilation;
mod compile;
pub(crate) mod language;
pub(crate) mod options;
pub(crate) mod pass;
mod run;
pub(crate) mod steps;
