//! The passes of slpc, and the pipeline that runs them. There is no I/O here.
//!
//! Start at [`Pipeline::standard`]: it lists every pass in order, and each has a file of its own.

mod assemble;
mod back;
pub mod evaluate;
mod front;
mod middle;
mod optimise;
mod pipeline;
mod spelling;
mod standard;

pub use back::*;
pub use front::*;
pub use middle::*;
pub use optimise::*;
pub use pipeline::compilation::{Compilation, Report, Watch};
pub use pipeline::language::Language;
pub use pipeline::options::{Options, UsageError};
pub use pipeline::pass::{Context, Pass, When};
pub use pipeline::steps::{PassInfo, Pipeline};
