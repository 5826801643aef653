//! `slpc completions SHELL`.

use clap::{Args, Command};
use clap_complete::Shell;
use slpc_common::failure::Failure;
use slpc_files::output::print;

#[derive(Args, Debug)]
pub(super) struct Completions {
    /// bash, elvish, fish, powershell or zsh
    #[arg(hide_possible_values = true)]
    shell: Shell,
}

impl Completions {
    pub(super) fn run(&self, mut grammar: Command) -> Result<(), Failure> {
        // The generator panics if it cannot write, so it gets a buffer.
        let (name, mut script) = (grammar.get_name().to_owned(), Vec::new());
        clap_complete::generate(self.shell, &mut grammar, name, &mut script);
        print(&String::from_utf8_lossy(&script))
    }
}
