//! The command line. Each command has a file of its own, and a line in each `match` below.

mod build;
mod check;
mod completions;
mod debug;
mod draw;
mod dump;
mod exercise;
mod explain;
mod fuzz;
mod grade;
mod grammar;
mod opt;
mod passes;
mod reduce;
mod run;
mod suite;
mod test;
mod walk;

use std::path::PathBuf;
use std::process::ExitCode;
use std::slice;

use clap::error::ErrorKind;
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use slpc_checking::Grading;
use slpc_common::failure::Failure;
use slpc_common::render::message::{Level, Message};
use slpc_common::render::printable::printable;
use slpc_common::render::{Format, Style};
use slpc_common::settings::{SettingFlags, offer_names};
use slpc_files::output::{print, tell};
use slpc_passes::Pipeline;

use crate::cli::arguments::{command_first, parse};
use crate::cli::flags::Flags;
use crate::cli::reporter::Reporter;
use crate::cli::session::Session;

/// Runs the whole `slpc` command line, on this process's arguments, with the given passes.
///
/// Return the result from your own `main`: the last IR is left for the system to free.
pub fn main(pipeline: Pipeline) -> ExitCode {
    let result =
        parse_arguments(&pipeline).and_then(|cli| cli.map_or(Ok(()), |cli| cli.run(pipeline)));
    // These are the failures that came before the options were known, or after the log was saved.
    if let Err(Failure::Usage(complaint)) = &result {
        let style = Style { format: Format::Human, colour: false };
        tell(&style.render(&Message::complaint(Level::Error, complaint)));
    }
    result.err().map_or(ExitCode::SUCCESS, |failure| failure.status().into())
}

const EXAMPLES: &str = "\
Examples:
  slpc fib.slp                       compile and run
  slpc --dump-after=layout fib.slp   see the frames
  slpc build -O fib.slp              write fib.wtm
  slpc walk fib.slp                  write a page with every stage
  slpc test exercises/               check a folder of programs";

/// Compile and run Simple, SimpLanPlus, FOOL and HPCLan, one small pass at a time
#[derive(Debug, Parser)]
#[command(name = "slpc", version, args_override_self = true, after_help = EXAMPLES)]
#[command(override_usage = "slpc [OPTIONS] [COMMAND] <FILE>")]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    settings: SettingFlags,
    #[command(flatten)]
    flags: Flags,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Compile and run a program, or run assembly (the default)
    Run(run::Run),
    /// Report errors and warnings only
    Check(check::Check),
    /// Write labelled assembly, or the IR after a pass
    Build(build::Build),
    /// Run just some passes on a file that holds an IR
    Opt(opt::Opt),
    /// Step through a program and inspect its memory
    Debug(debug::Debug),
    /// Write a web page with every stage and the run
    Walk(walk::Walk),
    /// Draw tokens, a tree, frames, flow or memory
    Draw(draw::Draw),
    /// Check programs against the expectations written in them
    Test(test::Test),
    /// Find programs that a compiler gets wrong
    Fuzz(fuzz::Fuzz),
    /// Cut a program down while it still goes wrong
    Reduce(reduce::Reduce),
    /// Write the tests that ship for a language
    Suite(suite::Suite),
    /// Mark each group's compiler on a suite of tests
    Grade(Grading),
    /// Write a pass of your own, and have it judged
    Exercise(exercise::Exercise),
    /// List the passes of the pipeline
    Passes,
    /// Show the grammar of the IR after a pass
    Grammar(grammar::Grammar),
    /// Explain an error or warning code, with examples
    Explain(explain::Explain),
    /// Print a completion script for a shell
    Completions(completions::Completions),
}

impl Command {
    fn run(&self, session: &mut Session) -> Result<(), Failure> {
        match self {
            Command::Run(command) => command.run(session),
            Command::Check(command) => command.run(session),
            Command::Build(command) => command.run(session),
            Command::Opt(command) => command.run(session),
            Command::Debug(command) => command.run(session),
            Command::Walk(command) => command.run(session),
            Command::Draw(command) => command.run(session),
            Command::Test(command) => command.run(session),
            Command::Fuzz(command) => command.run(session),
            Command::Reduce(command) => command.run(session),
            Command::Suite(command) => command.run(session),
            Command::Grade(grading) => grade::run(grading, session),
            Command::Exercise(command) => command.run(session),
            Command::Passes => passes::run(session),
            Command::Grammar(command) => command.run(session),
            Command::Explain(command) => command.run(&session.pipeline),
            Command::Completions(command) => command.run(grammar(&session.pipeline)),
        }
    }

    /// The files that it reads, which the log must not replace.
    fn inputs(&self) -> &[PathBuf] {
        match self {
            Command::Run(command) => slice::from_ref(&command.file),
            Command::Check(command) => &command.files,
            Command::Build(command) => slice::from_ref(&command.file),
            Command::Opt(command) => slice::from_ref(&command.file),
            Command::Debug(command) => slice::from_ref(&command.file),
            Command::Walk(command) => command.file.as_slice(),
            Command::Draw(command) => slice::from_ref(&command.file),
            Command::Test(command) => &command.paths,
            Command::Reduce(command) => slice::from_ref(&command.file),
            Command::Fuzz(_)
            | Command::Suite(_)
            | Command::Grade(_)
            | Command::Exercise(_)
            | Command::Passes
            | Command::Grammar(_)
            | Command::Explain(_)
            | Command::Completions(_) => &[],
        }
    }
}

impl Cli {
    fn run(self, pipeline: Pipeline) -> Result<(), Failure> {
        let Cli { command, settings, flags } = self;
        if flags.diff && flags.dump_after.is_empty() {
            return Err(Failure::usage("`--diff` needs `--dump-after=PASS`"));
        }
        let reporter = Reporter::new(&flags);
        let mut session = Session { pipeline, settings: settings.into(), flags, reporter };
        let result = session.reporter.spare(command.inputs(), &session.pipeline);
        let result = result.and_then(|()| session.install_stand_ins());
        let result = result.and_then(|()| session.check_options());
        let result = result.and_then(|()| command.run(&mut session));
        let result = result.map_err(|failure| session.reporter.explain(failure));
        session.reporter.save_log().map_err(|it| session.reporter.explain(it)).and(result)
    }
}

fn grammar(pipeline: &Pipeline) -> clap::Command {
    offer_names(Cli::command(), pipeline)
}

/// `None` if the help or the version was asked for, and has been printed.
fn parse_arguments(pipeline: &Pipeline) -> Result<Option<Cli>, Failure> {
    let grammar = grammar(pipeline);
    // No shell on Windows expands `*.slp`, so that is done here.
    let arguments = command_first(wild::args_os().collect(), &grammar)?;
    let matches = parse(arguments, grammar);
    match matches.and_then(|mut matches| Cli::from_arg_matches_mut(&mut matches)) {
        Ok(cli) => Ok(Some(cli)),
        Err(error) if !error.use_stderr() => print(&error.to_string()).map(|()| None),
        Err(error) if error.kind() == ErrorKind::MissingSubcommand => {
            Err(Failure::usage("no file was given").help("name one, or `-` for standard input"))
        }
        Err(error) => {
            tell(&printable(&error.to_string()));
            Err(Failure::UsageShown)
        }
    }
}
