//! A dialect is data: one table of switchable rules and fixed traits.

mod choices;
mod rule;
mod table;

pub use choices::*;
// The reference shows these at the top of the crate.
#[doc(hidden)]
pub use {rule::Rule, table::Rules};
