//! `slpc reduce FILE`: cuts a program down while it still goes wrong in the same way.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;
use slpc_checking::ForeignFlags;
use slpc_checking::reduce;
use slpc_common::failure::Failure;
use slpc_files::{Kind, is_stream};

use crate::cli::session::Session;

#[derive(Args, Debug)]
pub(super) struct Reduce {
    /// The program that goes wrong, or - for standard input
    pub(super) file: PathBuf,
    /// Where to write the small one, as a test
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,
    /// As for test; but each run waits for the last
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    foreign: Box<ForeignFlags>,
}

impl Reduce {
    pub(super) fn run(&self, session: &mut Session) -> Result<(), Failure> {
        session.flags.refuse_dumps_and_traces("reduce")?;
        let source = session.read(&self.file)?;
        let destination = session.destination(&self.output, &[&self.file], Kind::REDUCED_TEST)?;
        let Session { pipeline, settings, reporter, .. } = session;
        let foreign = self.foreign.compiler(settings, &mut |it| reporter.say(it))?;
        let request =
            reduce::Reduce { source: &source, pipeline, foreign: foreign.as_ref(), settings };
        request.run(&mut |message| reporter.say(message), |reduced| {
            let signature = if is_stream(&self.output) { "" } else { &reduced.signature };
            destination.save(&(reduced.test + signature))
        })
    }
}
