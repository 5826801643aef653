//! A dialect is data: one table of switchable rules and fixed traits.

mod choices;
mod rule;
mod table;

pub use choices::*;
pub use rule::Rule;
pub use table::Rules;
