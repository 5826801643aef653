//! `slpc walk FILE [-o OUT]`: one page with every stage and the run.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use clap::Args;

use crate::cli::session::Session;
use crate::failure::Failure;
use crate::files::{is_stream, own};
use crate::render::message::{Level, Message};
use crate::walk;

#[derive(Args, Debug)]
pub(super) struct Walk {
    /// A source or assembly file; - is standard input
    pub(super) file: PathBuf,
    /// Write to OUT, not beside FILE; - is stdout
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

impl Walk {
    pub(super) fn run(&self, session: &mut Session) -> Result<(), Failure> {
        session.flags.refuse_dumps_and_traces("walk")?;
        let source = session.read_program(&self.file)?;
        let output = self.output.clone().unwrap_or_else(|| self.usual_output());
        let destination = session.destination(&output, &[&self.file], own::is_output)?;
        let watch = walk::watch(&source, &session.passes_for(&source)?);
        let compilation = session.try_compile(&source, &session.settings.options, watch)?;
        session.reporter.diagnostics(&source, &compilation.diagnostics);
        destination.save(&walk::page(session, &source, &compilation)?)?;
        if !is_stream(&output) && io::stderr().is_terminal() {
            let note = format!("wrote `{}`; open it in a browser", output.display());
            session.reporter.say(&Message::bare(Level::Note, &note));
        }
        if compilation.is_accepted() { Ok(()) } else { Err(Failure::Rejected) }
    }

    fn usual_output(&self) -> PathBuf {
        if is_stream(&self.file) { self.file.clone() } else { self.file.with_extension("html") }
    }
}
