//! The framework: what a pass is, how passes are put together, and how they are run.
//!
//! A [`Pipeline`](registry::Pipeline) has a *main line* of passes, from text to code. A front end
//! joins that line and a back end leaves it. A *route* is the list of passes that one program takes.
//!
//! | To see | Read |
//! |---|---|
//! | what a pass is, and how passes are listed | `pass`, `chain`, `step` |
//! | what a pipeline holds, and how to add to it | `registry`, `edit`, `front_end`, `back_end`, `stand_in` |
//! | how a file is compiled | `entry_points`, then `origins` (its language), `route`, and `run` |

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
