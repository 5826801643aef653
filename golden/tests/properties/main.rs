//! Property tests on random programs. `docs/property-tests.md` says how to run more of them.

mod agreement;
mod mutations;
mod safety;
mod sample;
