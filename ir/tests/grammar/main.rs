//! Grammars, as a crate outside uses them.

mod formats;
mod passes;
mod properties;
mod toy;
