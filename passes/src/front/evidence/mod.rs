//! Guesses which language a text is written in, when no dialect accepts it. The errors that the
//! user sees are those of that language.
//!
//! How far each parser gets says little: one missing `;` stops the right grammar early, while a
//! wrong one may get further by chance. So the whole text is searched for `patterns` of tokens.
//! `signs` weighs those that tell the dialects apart, and `other_editions` recognises the
//! languages that slpc does not implement.

mod other_editions;
mod patterns;
mod signs;

pub(crate) use other_editions::other_edition;
pub(crate) use signs::Signs;
