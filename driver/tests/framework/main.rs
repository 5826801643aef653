//! What a crate outside slpc can do with it, through the public interface alone.

mod back_ends;
mod editing;
mod front_ends;
mod own_irs;
mod released_api;
mod run_each;
mod support;
#[allow(dead_code, reason = "its `main` is for the guide")]
#[path = "../../examples/tally.rs"]
mod tally;
mod texts;
