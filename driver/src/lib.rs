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

mod extensions;

// In a browser there is no command line, and `main` answers the playground's page.
#[cfg(not(target_family = "wasm"))]
mod cache;
#[cfg(not(target_family = "wasm"))]
mod cli;
#[cfg(not(target_family = "wasm"))]
mod commands;
#[cfg(not(target_family = "wasm"))]
mod emit;
#[cfg(not(target_family = "wasm"))]
mod explain;
#[cfg(not(target_family = "wasm"))]
mod serve;
#[cfg(not(target_family = "wasm"))]
mod terminal;
#[cfg(not(target_family = "wasm"))]
pub mod testing;

#[cfg(not(target_family = "wasm"))]
pub use commands::main;
pub use extensions::pipeline;
/// ```
/// use slpc::{Ending, Pipeline, Settings, Source};
///
/// let source = Source::new("zero.slp", "{ print 7; print 1 / 0; }");
/// let outcome = slpc::run(&Pipeline::standard(), &source, &Settings::default())?;
/// assert_eq!((outcome.ending, outcome.output.as_str()), (Ending::Trapped, "7\n"));
/// assert!(slpc::render(&source, &outcome.diagnostics).starts_with("error[E0601]"));
/// # Ok::<(), slpc::UsageError>(())
/// ```
pub use slpc_common::execute::run;
pub use slpc_common::outcome::{Ending, Outcome};
/// ```
/// use slpc::ir::{Diagnostic, ErrorCode, Span};
///
/// let source = slpc::Source::new("a.slp", "{ print 1; }");
/// let warning = Diagnostic::new(ErrorCode::warning(9000), "a magic number");
/// let text = slpc::render(&source, &[warning.at(Span::new(8..9), "name it")]);
/// assert!(text.starts_with("warning[W9000]: a magic number\n  ┌─ a.slp:1:9\n"));
/// ```
pub use slpc_common::render::render;
pub use slpc_common::settings::Settings;
pub use slpc_ir::{self as ir, Source};
pub use slpc_passes::{
    self as passes, BackEnd, Chain, Context, FrontEnd, Options, Pass, Passes, Pipeline, UsageError,
    Watch,
};
#[cfg(target_family = "wasm")]
pub use slpc_playground::main;
pub use slpc_vm as vm;
