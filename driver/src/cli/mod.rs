//! What all commands share: their options, and the session in which they read, compile and report.

pub(crate) mod arguments;
pub(crate) mod flags;
pub(crate) mod reporter;
pub(crate) mod results;
pub(crate) mod session;
mod stand_ins;
mod timing;
