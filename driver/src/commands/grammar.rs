//! `slpc grammar PASS`: the grammar of the IR after a pass, and what the pass changed in it.

use clap::Args;
use slpc_common::failure::Failure;
use slpc_files::output::print;

use crate::cli::session::Session;

#[derive(Args, Debug)]
pub(super) struct Grammar {
    /// A pass, as `slpc passes` lists them
    #[arg(value_name = "PASS")]
    name: String,
}

impl Grammar {
    pub(super) fn run(&self, session: &Session) -> Result<(), Failure> {
        print(&session.pipeline.grammar_after(&self.name, &session.settings.options)?)
    }
}
