//! `slpc fuzz` and `slpc reduce`, held to stand-ins for students' compilers.
//!
//! This program is the stand-in too: `--student BUG...` makes it one. That needs a `main` of its
//! own, which otherwise behaves as the usual test harness does.

mod compiler;
#[allow(dead_code, reason = "the tests of `cli` use the rest")]
#[path = "../cli/folder.rs"]
mod folder;
mod hunts;

use std::process::ExitCode;

use compiler::Bug;
use libtest_mimic::Arguments;

fn main() -> ExitCode {
    let words: Vec<_> = std::env::args().skip(1).collect();
    if words.first().is_some_and(|word| word == "--student") {
        let bugs = Bug::ALL.into_iter().filter(|bug| words.contains(&format!("{bug:?}")));
        return compiler::main(&bugs.collect::<Vec<_>>());
    }
    libtest_mimic::run(&Arguments::from_args(), hunts::all()).exit_code()
}
