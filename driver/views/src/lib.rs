//! The ways to look at a program: the debugger, the figures and the walk page.
//! They need no file, process or terminal, so that they also run in a browser.
//!
//! This crate is a part of `slpc`, and changes with it. Use what the `slpc` crate re-exports.

// This crate also runs in a browser. `clippy.toml` lists what it must do without.
#![cfg_attr(not(test), deny(clippy::disallowed_methods, clippy::disallowed_types))]
#![cfg_attr(not(test), deny(clippy::print_stdout, clippy::print_stderr))]

pub mod debugger;
pub mod draw;
pub mod walk;
