//! `slpc test PATH...`: the command line of [`crate::testing`].

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;
use indexmap::IndexSet;
use slpc_checking::{Foreign, ForeignFlags, Suite};
use slpc_common::failure::Failure;
use slpc_passes::{BackEnd, FrontEnd};

use crate::cli::results::{claim_report, publish};
use crate::cli::session::Session;

#[derive(Args, Debug)]
pub(super) struct Test {
    /// Programs, or folders to search
    #[arg(required = true, value_name = "PATH")]
    pub(super) paths: Vec<PathBuf>,
    /// Refresh .golden files; --dump-after adds more
    #[arg(long, conflicts_with_all = ["with", "compiler"])]
    bless: bool,
    /// Append expectations to programs that have none
    #[arg(long, conflicts_with_all = ["with", "compiler"])]
    record: bool,
    /// Run only the tests whose path contains TEXT
    #[arg(long, value_name = "TEXT")]
    filter: Option<String>,
    /// Write a row for each test: .csv, .json or .xml
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// How many tests run at once
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    foreign: Box<ForeignFlags>,
}

impl Test {
    pub(super) fn run(&self, session: &mut Session) -> Result<(), Failure> {
        let suite = self.suite(session)?;
        let report = self.report.as_deref().or(suite.foreign.as_ref().and_then(Foreign::report));
        let report = claim_report(session, report, &self.paths)?;
        let results = suite.results(&session.pipeline, &self.paths);
        suite.foreign.iter().for_each(Foreign::obey_signal);
        publish(&results.map_err(Failure::usage)?, report, session)
    }

    fn suite(&self, session: &mut Session) -> Result<Suite, Failure> {
        let dump_after = session.flags.dump_after.clone();
        if !self.bless && !dump_after.is_empty() {
            let failure = Failure::usage("with `test`, `--dump-after` needs `--bless`");
            return Err(failure.help("together they pin each program's dump in a .golden file"));
        }
        let pipeline = &session.pipeline;
        let added = (pipeline.front_ends().iter().flat_map(FrontEnd::passes))
            .chain(pipeline.back_ends().iter().flat_map(BackEnd::passes));
        let known: IndexSet<_> = pipeline.passes().chain(added).map(|pass| pass.name).collect();
        let known = Vec::from_iter(known);
        if let Some(name) = dump_after.iter().find(|it| *it != "all" && !known.contains(&&it[..])) {
            let failure = Failure::usage(format_args!("there is no pass `{name}`"));
            return Err(failure.help(format_args!("the passes are: {}", known.join(", "))));
        }
        let mut suite = Suite::default();
        suite.settings = session.settings.clone();
        suite.bless = self.bless;
        suite.dump_after = dump_after;
        suite.progress = true;
        suite.record = self.record;
        suite.jobs = self.jobs;
        suite.foreign =
            self.foreign.compiler(&suite.settings, &mut |it| session.reporter.say(it))?;
        let filter = self.filter.as_deref().or(suite.foreign.as_ref().and_then(Foreign::filter));
        suite.filter = filter.unwrap_or_default().to_owned();
        Ok(suite)
    }
}
