//! How the dialects differ, as data. A pass asks [`Rules`] a question such as "is `bool` a subtype
//! of `int`?", and not which dialect this is. Some of the answers can be changed with `--rule`.

mod choices;
mod rule;
mod table;

pub use choices::*;
// The reference shows these at the top of the crate.
#[doc(hidden)]
pub use {rule::Rule, table::Rules};
