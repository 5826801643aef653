//! What all the IRs share: source text, spans, names, arenas, diagnostics, dumps and limits.
//! The crate's root re-exports it all.

pub(crate) mod diagnostic;
pub(crate) mod docs;
pub(crate) mod dump;
pub(crate) mod error_code;
pub(crate) mod id_map;
pub mod limits;
pub(crate) mod nodes;
pub(crate) mod operator;
pub(crate) mod representation;
pub mod rules;
pub(crate) mod source;
pub(crate) mod span;
pub(crate) mod symbol;
