//! The `slpc` command, used as a user would. One test binary, because linking is slow.

mod build;
mod cache;
mod core_files;
mod debug;
mod debug_commands;
mod debug_truth;
mod diagnostics;
mod draw;
mod dumps;
mod exercises;
mod folder;
#[cfg(unix)]
mod foreign;
mod fuzzing;
#[cfg(unix)]
mod grading;
mod grammars;
mod input;
mod java;
mod lambda;
mod library;
mod options;
mod overwriting;
#[cfg(unix)]
mod projects;
mod recording;
mod released;
mod reports;
mod serve;
mod shipped;
#[cfg(target_os = "linux")]
mod streams;
mod suite;
mod tail_calls;
mod walk;
