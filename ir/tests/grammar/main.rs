//! Grammars, as a crate outside uses them.

mod formats;
mod mistakes;
mod passes;
mod properties;
mod rustc;
mod toy;
