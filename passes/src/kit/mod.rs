//! The parts that every front end needs, so that a new language spells out only what is its own.
//!
//! A [`Lexicon`] lists the tokens. A [`Parser`] reads them by recursive descent into a
//! [`Tree`](slpc_ir::tree::Tree), keeps to slpc's limits, and words its errors as the dialects do.
//! [`Scopes`] binds names.

mod demands;
pub(crate) mod errors;
mod forms;
pub(crate) mod lexer;
mod parser;
mod phrases;
mod scopes;
#[cfg(test)]
mod tests;
mod wording;

pub use lexer::{END, Lexicon, NAME, NUMBER};
pub use parser::{Failed, Parsed, Parser};
pub use scopes::Scopes;
pub use wording::{counted, wrong_count};

pub use crate::spelling::nearest;
