//! What the whole programs and the property tests in `golden` do not reach: the edges of the
//! arithmetic, of the memory and of time, and core that would be unsafe to trust.

#![cfg(has_runtime)]

mod growth;
mod lying_core;
mod meaning;
mod memory;
mod stopping;
mod support;
