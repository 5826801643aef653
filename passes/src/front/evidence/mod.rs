//! What a text that no grammar accepts is evidently written in.
//!
//! How far a parser gets says little: one missing `;` stops the right grammar early, while a wrong
//! one may stumble on. So the whole text is searched for signs of each dialect, and for those of
//! the editions that slpc does not implement.

mod editions;
mod shapes;
mod signs;

pub(crate) use editions::other_edition;
pub(crate) use signs::Signs;
