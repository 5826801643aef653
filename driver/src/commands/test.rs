//! `slpc test PATH...`: the command line of [`crate::testing`].

use std::io;
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;

use crate::cli::session::Session;
use crate::failure::Failure;
use crate::files::output::print;
use crate::testing::{Foreign, Suite};

#[derive(Args, Debug)]
pub(super) struct Test {
    /// Programs, or folders to search
    #[arg(required = true, value_name = "PATH")]
    pub(super) paths: Vec<PathBuf>,
    /// Refresh .golden files; --dump-after adds more
    #[arg(long, conflicts_with = "with")]
    bless: bool,
    /// Test another compiler; {} stands for the file
    #[arg(long, value_name = "CMD")]
    with: Option<String>,
    /// The time that CMD has for a file [default: 10]
    #[arg(long, value_name = "SECONDS", requires = "with", value_parser = parse_seconds)]
    timeout: Option<Duration>,
}

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);

impl Test {
    pub(super) fn run(&self, session: &mut Session) -> Result<(), Failure> {
        let suite = self.suite(session)?;
        let summary = suite.run(&session.pipeline, &self.paths);
        suite.foreign.iter().for_each(Foreign::obey_signal);
        let summary = summary.map_err(Failure::usage)?;
        session.reporter.record(&summary.to_string());
        match print(&summary.report(session.flags.colours(io::stdout()))) {
            // Failed tests have failed even if nobody reads about them.
            Ok(()) | Err(Failure::ClosedPipe) if !summary.is_success() => Err(Failure::Rejected),
            printed => printed,
        }
    }

    fn suite(&self, session: &Session) -> Result<Suite, Failure> {
        let dump_after = session.flags.dump_after.clone();
        if !self.bless && !dump_after.is_empty() {
            let failure = Failure::usage("with `test`, `--dump-after` needs `--bless`");
            return Err(failure.help("together they pin each program's dump in a .golden file"));
        }
        let known: Vec<_> = session.pipeline.passes().map(|pass| pass.name).collect();
        if let Some(name) = dump_after.iter().find(|it| *it != "all" && !known.contains(&&it[..])) {
            let failure = Failure::usage(format_args!("there is no pass `{name}`"));
            return Err(failure.help(format_args!("the passes are: {}", known.join(", "))));
        }
        let time_limit = self.timeout.unwrap_or(DEFAULT_TIMEOUT);
        let foreign = self.with.as_ref().map(|command| Foreign::new(command, time_limit));
        let foreign = foreign.transpose().map_err(Failure::usage)?;
        let settings = session.settings.clone();
        Ok(Suite { settings, bless: self.bless, dump_after, progress: true, foreign })
    }
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("expected a number of seconds above 0")
}
