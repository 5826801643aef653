//! `slpc walk FILE [-o OUT]`: one page with every stage and the run.
//! `slpc walk --serve [FILE]`: the same with an editor.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::Args;
use slpc_common::failure::Failure;
use slpc_common::render::message::{Level, Message};
use slpc_files::output::print;
use slpc_files::{Kind, is_stream};
use slpc_ir::Source;
use slpc_views::walk::{self, Subject};

use crate::cli::session::Session;

#[derive(Args, Debug)]
pub(super) struct Walk {
    /// A source or assembly file; - is standard input
    #[arg(required_unless_present = "serve")]
    pub(super) file: Option<PathBuf>,
    /// Write to OUT, not beside FILE; - is stdout
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Serve the page with an editor, until Ctrl-C
    #[arg(long, conflicts_with = "output")]
    serve: bool,
}

impl Walk {
    pub(super) fn run(&self, session: &mut Session) -> Result<(), Failure> {
        session.flags.refuse_dumps_and_traces("walk")?;
        match self.file.as_deref() {
            Some(file) if !self.serve => self.write(file, session),
            file => serve(file, session),
        }
    }

    fn write(&self, file: &Path, session: &mut Session) -> Result<(), Failure> {
        let source = session.read_program(file)?;
        let beside = || if is_stream(file) { file.to_owned() } else { file.with_extension("html") };
        let output = self.output.clone().unwrap_or_else(beside);
        let destination = session.destination(&output, &[file], Kind::PAGE)?;
        let watch = walk::watch(&source, &session.passes_for(&source)?);
        let compilation = session.try_compile(&source, &session.settings.options, watch)?;
        session.reporter.diagnostics(&source, &compilation.diagnostics);
        let subject = Subject::new(&session.pipeline, &session.settings, &source, &compilation);
        destination.save(&walk::page(&subject)?)?;
        if !is_stream(&output) && io::stderr().is_terminal() {
            let note = format!("wrote `{}`; open it in a browser", output.display());
            session.reporter.say(&Message::bare(Level::Note, &note));
        }
        if compilation.is_accepted() { Ok(()) } else { Err(Failure::Rejected) }
    }
}

fn serve(file: Option<&Path>, session: &mut Session) -> Result<(), Failure> {
    let source = file.map(|file| read_or_begin(file, session)).transpose()?;
    let Session { pipeline, settings, reporter, .. } = session;
    crate::serve::serve(pipeline, settings, file.zip(source), |address| {
        print(&format!("{address}\n"))?;
        if io::stderr().is_terminal() {
            reporter.say(&Message::bare(Level::Note, "open that in a browser; Ctrl-C stops"));
        }
        Ok(())
    })
}

/// The editor may be given the name of a new file in a folder that exists. Save then makes it.
fn read_or_begin(file: &Path, session: &mut Session) -> Result<Source, Failure> {
    let is_new = !is_stream(file) && matches!(file.try_exists(), Ok(false));
    let has_folder = file.parent().is_some_and(|it| it.as_os_str().is_empty() || it.is_dir());
    if is_new && has_folder {
        return Ok(Source::new(file.to_string_lossy(), ""));
    }
    session.read_program(file)
}
