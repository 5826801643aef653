//! `slpc draw FIGURE FILE [-o OUT]`: a figure for slides or a report.

use std::path::PathBuf;

use clap::Args;
use slpc_common::failure::Failure;
use slpc_passes::Watch;
use slpc_views::draw::{Format, Kind, Program, Request};

use crate::cli::session::Session;

#[derive(Args, Debug)]
pub(super) struct Draw {
    /// What to draw
    figure: Kind,
    /// A source or assembly file; - is standard input
    pub(super) file: PathBuf,
    /// Write to OUT: SVG, or Graphviz text for OUT.dot
    #[arg(short, long, value_name = "OUT", default_value = "-", hide_default_value = true)]
    output: PathBuf,
    /// svg or dot, whatever OUT is called
    #[arg(long, value_name = "NAME", hide_possible_values = true)]
    format: Option<Format>,
    #[command(flatten)]
    request: Request,
}

impl Draw {
    pub(super) fn run(&self, session: &mut Session) -> Result<(), Failure> {
        session.flags.refuse_dumps_and_traces("draw")?;
        self.request.check(self.figure)?;
        if self.figure == Kind::Memory {
            session.require_own_machine("`draw memory`")?;
        }
        let format = self.format.map_or_else(|| Format::of(&self.output), Ok)?;
        let source = &session.read_program(&self.file)?;
        let destination =
            session.destination(&self.output, &[&self.file], slpc_files::Kind::FIGURE)?;
        let Session { pipeline, settings, .. } = &*session;
        let compilation = &session.try_compile(source, &settings.options, Watch::default())?;
        let program = Program { pipeline, source, settings, compilation };
        let drawn = program.draw(self.figure, &self.request, format);
        // An error in a later stage than the one that is drawn is no obstacle.
        if drawn == Err(Failure::Rejected) {
            session.reporter.diagnostics(source, &compilation.diagnostics);
        }
        destination.save(&drawn?)
    }
}
