//! The parts that every front end needs, so that a new language spells out only what is its own.
//!
//! A [`Lexicon`] lists the tokens. A [`Parser`] reads them by recursive descent into a
//! [`Tree`](slpc_ir::tree::Tree), keeps to slpc's limits, and words its errors as the dialects do.
//! [`Scopes`] is the symbol table.
//!
//! slpc's own parsers are built on the same parts as these. The five dialects, core text and
//! assembly all read their tokens through `cursor`, and the first two bind names with
//! `symbol_table`.

mod constructs;
pub(crate) mod cursor;
pub(crate) mod depth;
pub(crate) mod errors;
mod expect;
mod forms;
pub(crate) mod lexer;
mod parser;
mod scopes;
pub(crate) mod symbol_table;
#[cfg(test)]
mod tests;
mod wording;

pub use cursor::{Failed, Parsed};
pub use lexer::{END, Lexicon, NAME, NUMBER};
pub use parser::Parser;
pub use scopes::Scopes;
pub use wording::{counted, wrong_count};

pub use crate::spelling::nearest;
