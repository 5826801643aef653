//! `slpc reduce FILE`: cuts a program down while it still goes wrong in the same way.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;
use slpc_checking::reduce::reduce_file;
use slpc_checking::{Foreign, ForeignFlags, Subject};
use slpc_common::failure::{Complaint, Failure};
use slpc_common::render::message::{Level, Message};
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
        let subject = foreign.as_ref().map_or(Subject::Own(pipeline), Subject::Foreign);
        let reduced = reduce_file(&source, pipeline, subject, settings);
        foreign.iter().for_each(Foreign::obey_signal);
        let reduced = reduced?;
        for message in reduced.notes {
            reporter.say(&Message::complaint(Level::Note, &Complaint { message, help: None }));
        }
        let signature = if is_stream(&self.output) { "" } else { &reduced.signature };
        destination.save(&(reduced.test + signature))
    }
}
