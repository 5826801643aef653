//! The golden tests: a snapshot for each small input to each pass, and whole programs that carry
//! their own expectations. `docs/contributing.md` says how to add one.

mod advice;
mod assembly;
mod broken_passes;
mod case;
mod codes;
mod growth;
mod limits;
mod passes;
mod programs;
mod reference_counts;
mod run_time_errors;
mod snapshot;
