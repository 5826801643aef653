//! Property tests on random programs. `docs/contributing.md` says how to run more of them.

mod agreement;
mod core_json;
mod core_text;
mod hpclan;
mod ir_files;
mod lambda;
mod mutations;
mod native;
mod safety;
mod sample;
