//! Test-case reduction: cuts a program down while it still goes wrong in the same way.
//!
//! | File | Holds |
//! |---|---|
//! | `cut` | one way to make a text smaller |
//! | `strategies` | the cuts that a text offers, most promising first |
//! | `search` | the loop that makes cut after cut, and asks an oracle about each result |
//! | `history` | the cuts that have been tried |
//! | `predicate` | the search with any condition as its oracle |
//! | `keep_fault` | the search with a compiler's fault as its oracle |
//! | `repair` | small edits that take an error out of a program |
//! | `file` | `slpc reduce` |

mod cut;
mod file;
mod history;
mod keep_fault;
mod predicate;
mod repair;
mod search;
mod strategies;

pub use self::file::{Reduce, Reduced};
pub(crate) use self::keep_fault::{Progress, reduce};
pub use self::predicate::reduce_while;
pub(crate) use self::repair::repaired;
