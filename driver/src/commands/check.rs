//! `slpc check FILE...`: diagnostics only.

use std::path::{Path, PathBuf};

use clap::Args;
use slpc_common::failure::Failure;
use slpc_passes::Watch;

use super::dump;
use crate::cli::session::Session;

#[derive(Args, Debug)]
pub(super) struct Check {
    /// Source or assembly files; - is standard input
    #[arg(required = true, value_name = "FILE")]
    pub(super) files: Vec<PathBuf>,
}

impl Check {
    /// Checks every file, whatever the others do. The worst failure is the result.
    pub(super) fn run(&self, session: &mut Session) -> Result<(), Failure> {
        let failures = self.files.iter().filter_map(|file| {
            let failure = check(session, file).err()?;
            Some(session.reporter.explain(failure))
        });
        failures.max_by_key(Failure::status).map_or(Ok(()), Err)
    }
}

fn check(session: &mut Session, file: &Path) -> Result<(), Failure> {
    let source = session.read_program(file)?;
    if !session.flags.dump_after.is_empty() {
        return dump::run(session, &source);
    }
    // Every pass runs, because one added from outside may report at any stage.
    session.compile(&source, Watch::default()).map(drop)
}
