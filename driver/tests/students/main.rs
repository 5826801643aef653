//! `slpc fuzz` and `slpc reduce`, held to stand-ins for students' compilers.
//!
//! This program is the stand-in too: `--student BUG...` makes it one. So it has its own `main`,
//! which runs the tests whose names contain any of its other arguments.

mod compiler;
#[allow(dead_code, reason = "the tests of `cli` use the rest")]
#[path = "../cli/folder.rs"]
mod folder;
mod hunts;

use std::process::ExitCode;

use compiler::Bug;

fn main() -> ExitCode {
    let words: Vec<_> = std::env::args().skip(1).collect();
    if words.first().is_some_and(|word| word == "--student") {
        let bugs = Bug::ALL.into_iter().filter(|bug| words.contains(&format!("{bug:?}")));
        return compiler::main(&bugs.collect::<Vec<_>>());
    }
    let filters: Vec<_> = words.iter().filter(|word| !word.starts_with('-')).collect();
    for (name, test) in hunts::ALL {
        if words.iter().any(|word| word == "--list") {
            println!("{name}: test");
        } else if filters.is_empty() || filters.iter().any(|filter| name.contains(*filter)) {
            test();
            println!("test {name} ... ok");
        }
    }
    ExitCode::SUCCESS
}
