//! slpc as a library: compile a string, stop at any IR, run the result, and add passes of your own.
//!
//! What a pass, a language or a target needs is at the top of this crate. [`ir`] has the IRs,
//! [`passes`] has slpc's own passes and the parts for a front end, and [`testing`] runs tests.
//!
//! # Compile and run
//!
//! ```
//! use slpc::{Pipeline, Settings, Source};
//!
//! let source = Source::new("answer.slp", "{ print 6 * 7; }");
//! let outcome = slpc::run(&Pipeline::standard(), &source, &Settings::default())?;
//! assert_eq!(outcome.output, "42\n");
//! # Ok::<(), slpc::UsageError>(())
//! ```
//!
//! # Stop at an IR
//!
//! [`Pipeline::compile`] runs the passes and nothing else. Its [`Watch`] says where to stop.
//!
//! ```
//! use slpc::ir::assembly::Assembly;
//! use slpc::ir::machine::wtm::Instr;
//! use slpc::{Options, Pipeline, Source, Watch};
//!
//! let source = Source::new("answer.slp", "{ print 6 * 7; }");
//! let compiled = Pipeline::standard().compile(&source, &Options::default(), &Watch::until("asm"))?;
//! let Some(Assembly::Wtm(listing)) = compiled.into_ir() else { panic!("rejected") };
//! assert!(listing.instructions().any(|instr| matches!(instr, Instr::Mult(..))));
//! # Ok::<(), slpc::UsageError>(())
//! ```
//!
//! # Add a pass
//!
//! Implement [`Pass`], put it in the pipeline, and hand that to [`main`]. The program then has the
//! whole command line, in which the new pass dumps, verifies and tests like any other.
//!
//! ```no_run
//! use slpc::ir::assembly::Assembly;
//! use slpc::ir::{Diagnostic, ErrorCode, Representation};
//! use slpc::passes::Link;
//! use slpc::{Context, Pass, Pipeline};
//!
//! struct Budget;
//!
//! impl Pass for Budget {
//!     type Input = Assembly;
//!     type Output = Assembly;
//!     const NAME: &str = "budget";
//!     const SUMMARY: &str = "warn about long code";
//!
//!     fn run(&self, assembly: Assembly, cx: &mut Context<'_>) -> Assembly {
//!         if assembly.size() > 1000 {
//!             cx.report(Diagnostic::new(ErrorCode::warning(9000), "over 1000 instructions"));
//!         }
//!         assembly
//!     }
//! }
//!
//! fn main() -> Result<std::process::ExitCode, slpc::UsageError> {
//!     Ok(slpc::main(Pipeline::standard().insert_before(Link, Budget)?))
//! }
//! ```

mod cache;
mod cli;
mod commands;
mod debugger;
mod draw;
mod emit;
mod execute;
mod explain;
mod extensions;
mod failure;
mod files;
mod render;
mod run_each;
mod settings;
pub mod testing;
mod two_machines;
mod walk;

pub use commands::main;
pub use execute::{Ending, Outcome, run};
pub use extensions::pipeline;
pub use render::render;
pub use settings::Settings;
pub use slpc_ir::{self as ir, Source};
pub use slpc_passes::{
    self as passes, BackEnd, Chain, Context, FrontEnd, Options, Pass, Passes, Pipeline, UsageError,
    Watch,
};
pub use slpc_vm as vm;
