//! The three IRs between core and a run, each with its printer and its verifier.

pub(crate) mod executable;
pub(crate) mod placed;
pub(crate) mod sites;
pub(crate) mod ssa;
pub(crate) mod symbols;
