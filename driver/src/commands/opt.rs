//! `slpc opt --passes=A,B FILE`: just those passes, on a file of core, assembly or another IR.

use std::path::PathBuf;

use clap::Args;
use slpc_common::failure::Failure;
use slpc_passes::Watch;

use crate::cli::session::Session;
use crate::emit;

#[derive(Args, Debug)]
pub(super) struct Opt {
    /// A .core, .ir or assembly file; - is standard input
    pub(super) file: PathBuf,
    /// The passes to run, in this order
    #[arg(long, value_name = "PASS", value_delimiter = ',')]
    passes: Vec<String>,
    /// Write to OUT [default: standard output]
    #[arg(short, long, value_name = "OUT", default_value = "-", hide_default_value = true)]
    output: PathBuf,
}

impl Opt {
    pub(super) fn run(&self, session: &mut Session) -> Result<(), Failure> {
        session.flags.refuse_dumps_and_traces("opt")?;
        let source = session.read(&self.file)?;
        let passes: Vec<_> = self.passes.iter().filter(|name| !name.is_empty()).collect();
        // These passes run in any order that the user likes, so a wrong one must be caught.
        let mut watch = Watch::default();
        watch.verify_each = true;
        let compilation = session.compile_by(&source, watch, |session, watch| {
            session.pipeline.apply(&source, &passes, &session.settings.options, watch)
        })?;
        let ir = compilation.ir.as_ref().ok_or(Failure::Rejected)?;
        let output = session.destination(&self.output, &[&self.file], emit::kind(ir))?;
        // The file keeps its place in the pipeline, since the passes in between have not run. Only
        // a pass that gives another IR moves it on.
        let passes = compilation.reports.iter().map(|report| report.pass);
        let writer =
            passes.rev().find(|pass| pass.input != pass.output).ok_or(Failure::Rejected)?;
        let format = emit::Format::of(&source);
        output.save(&emit::text(ir, &source, &compilation, writer.name, format))
    }
}
