//! The passes of slpc, and the pipeline that runs them. There is no I/O here.
//!
//! Start at [`Pipeline::standard`]: it lists every pass in order, and each has a file of its own.

// This crate also runs in a browser. `clippy.toml` lists what it must do without.
#![cfg_attr(not(test), deny(clippy::disallowed_methods, clippy::disallowed_types))]
#![cfg_attr(not(test), deny(clippy::print_stdout, clippy::print_stderr))]

mod assembly_text;
mod back;
mod core_text;
pub mod evaluate;
mod exercises;
mod front;
pub mod kit;
mod middle;
mod optimise;
mod pipeline;
mod spelling;
mod standard;

pub use back::*;
pub use core_text::{CoreFile, is_core_text, read_core, write_core};
pub use exercises::exercise::{Cost, Exercise};
pub use front::*;
pub use middle::*;
pub use optimise::*;
pub use pipeline::back_end::BackEnd;
pub use pipeline::chain::{Chain, Passes, Ran};
pub use pipeline::compilation::{Compilation, Report, Watch};
pub use pipeline::front_end::{FrontEnd, Lexeme};
pub use pipeline::grammars::grammar_after;
#[doc(hidden)]
pub use pipeline::ir_files::is_ir_file;
pub use pipeline::language::{Language, Origin};
pub use pipeline::launcher::{Execution, Launcher, RunResult};
pub use pipeline::options::{Options, UsageError};
pub use pipeline::panics::{Panic, catch_panic};
pub use pipeline::pass::{Context, Pass, When};
pub use pipeline::registry::Pipeline;
pub use pipeline::step::PassInfo;
pub use pipeline::target_text::TargetText;
