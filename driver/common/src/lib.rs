//! What all of slpc's tools share: the settings, running a program, and rendering a diagnostic.
//! Nothing here needs a file, a process or a terminal.
//!
//! This crate is a part of `slpc`, and changes with it. Use what the `slpc` crate re-exports.

// This crate also runs in a browser. `clippy.toml` lists what it must do without.
#![cfg_attr(not(test), deny(clippy::disallowed_methods, clippy::disallowed_types))]
#![cfg_attr(not(test), deny(clippy::print_stdout, clippy::print_stderr))]

pub mod directives;
pub mod execute;
pub mod failure;
pub mod outcome;
pub mod render;
pub mod run_each;
pub mod settings;
pub mod two_machines;
pub mod typos;
