//! `slpc exercise`: lists the exercises in writing a pass, hands one out, and judges the result.

use std::path::PathBuf;

use clap::{Args, Subcommand};
use slpc_checking::exercise::{self, Marking, Starter};
use slpc_common::failure::Failure;
use slpc_files::output::print;

use crate::cli::results::{claim_report, publish};
use crate::cli::session::Session;

#[derive(Args, Debug)]
#[command(arg_required_else_help = true)]
pub(super) struct Exercise {
    #[command(subcommand)]
    action: Action,
}

#[derive(Debug, Subcommand)]
enum Action {
    /// List the exercises, from the first to do
    List,
    /// Write a folder with a task and a starter
    Start(Start),
    /// Judge the pass in a folder
    Check(Check),
}

#[derive(Args, Debug)]
struct Start {
    /// The exercise
    name: String,
    /// The folder to write [default: NAME]
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// python or rust
    #[arg(long, value_name = "LANGUAGE", default_value = "python", hide_possible_values = true)]
    lang: Starter,
}

#[derive(Args, Debug)]
struct Check {
    /// Folders that `start` wrote
    #[arg(value_name = "DIR", default_value = ".")]
    folders: Vec<PathBuf>,
    /// Run the pass with CMD, in each folder
    #[arg(long, value_name = "CMD")]
    with: Option<String>,
    /// How many programs to generate
    #[arg(long, value_name = "N", default_value = "60")]
    count: u64,
    /// Generate other programs
    #[arg(long, value_name = "S", default_value = "0")]
    seed: u64,
    /// Write a row for each case: .csv, .json or .xml
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
}

impl Exercise {
    pub(super) fn run(&self, session: &mut Session) -> Result<(), Failure> {
        session.flags.refuse_dumps_and_traces("exercise")?;
        if !session.flags.pass.is_empty() {
            let failure = Failure::usage("`--pass` does not apply to `exercise`");
            return Err(failure.help("`exercise check --with CMD` judges a command"));
        }
        match &self.action {
            Action::List => list(session),
            Action::Start(start) => start.run(session),
            Action::Check(check) => check.run(session),
        }
    }
}

fn list(Session { pipeline, .. }: &Session) -> Result<(), Failure> {
    let name_width = pipeline.exercises().map(|it| it.pass.len()).max().unwrap_or(0);
    let dialect_width = pipeline.exercises().map(|it| it.dialect.len()).max().unwrap_or(0);
    let mut table = String::new();
    for exercise in pipeline.exercises() {
        let (name, dialect) = (exercise.pass, exercise.dialect);
        let summary = exercise::summary(pipeline, exercise)?;
        table += &format!("{name:name_width$}  {dialect:dialect_width$}  {summary}\n");
    }
    print(&table)
}

impl Start {
    fn run(&self, Session { pipeline, .. }: &Session) -> Result<(), Failure> {
        let chosen = exercise::find(pipeline, &self.name)?;
        let folder = self.output.clone().unwrap_or_else(|| chosen.pass.into());
        let edited = exercise::start(pipeline, chosen, self.lang, &folder)?;
        let (task, edited) = (folder.join("README.md"), folder.join(edited));
        print(&format!(
            "read {}, edit {}, and then run `slpc exercise check {}`\n",
            task.display(),
            edited.display(),
            folder.display()
        ))
    }
}

impl Check {
    fn run(&self, session: &mut Session) -> Result<(), Failure> {
        let report = claim_report(session, self.report.as_deref(), &self.folders)?;
        let marking = Marking {
            command: self.with.clone(),
            time_limit: session.flags.pass_timeout,
            count: self.count,
            seed: self.seed,
        };
        let results = marking.results(&session.pipeline, &self.folders)?;
        publish(&results, report, session)
    }
}
