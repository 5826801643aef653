//! The framework: what a pass is, how passes are put together, and how they are run.
//!
//! A [`Pipeline`](registry::Pipeline) is a main line of passes. Front ends join it and back ends
//! leave it, and a *route* is the way that one program takes.

pub(crate) mod back_end;
pub(crate) mod chain;
pub(crate) mod compilation;
mod detect;
mod edit;
mod entry_points;
mod evaluators;
mod finish;
pub(crate) mod front_end;
pub(crate) mod grammars;
pub(crate) mod ir_files;
pub(crate) mod language;
pub(crate) mod launcher;
pub(crate) mod options;
mod origins;
pub(crate) mod panics;
pub(crate) mod pass;
mod readers;
pub(crate) mod registry;
mod request;
mod route;
mod run;
mod stand_in;
pub(crate) mod step;
pub(crate) mod target_text;
