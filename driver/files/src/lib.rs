//! How slpc reads files, and writes them without losing any.
//!
//! Every command writes its result to a [`Destination`], which replaces only an unchanged output of
//! the same [`Kind`].
//!
//! This crate is a part of `slpc`, and changes with it. Use what the `slpc` crate re-exports.

pub mod append;
mod decode;
pub mod destination;
pub mod input;
mod kind;
mod ledger;
mod old_file;
pub mod output;
mod resemblance;
pub mod seal;
pub mod signature;

pub use destination::Destination;
pub use kind::Kind;
pub use output::is_stream;
