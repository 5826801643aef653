//! The two ways to drive a machine: `to_the_end` at full speed, or `stepwise` and back again.

pub(crate) mod config;
pub(crate) mod last_step;
mod queries;
pub(crate) mod status;
pub(crate) mod stepwise;
pub(crate) mod to_the_end;
mod trace;
