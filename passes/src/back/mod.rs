//! The back end: frames, assembly and resolved code.

pub(crate) mod link;
