//! The options that every command takes, besides those in `Settings`.

use std::env;
use std::io::IsTerminal;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};
use slpc_common::failure::Failure;
use slpc_common::render::Format;

// Each description fits one line of `--help`.
#[derive(Args, Debug)]
pub(crate) struct Flags {
    /// Print the IR after PASS,PASS,... or all; stop
    #[arg(long, global = true, value_name = "PASS", value_delimiter = ',')]
    pub(crate) dump_after: Vec<String>,
    /// With --dump-after: show what a pass changed
    #[arg(long, global = true)]
    pub(crate) diff: bool,
    /// Check the IR's invariants after every pass
    #[arg(long, global = true)]
    pub(crate) verify_each: bool,
    /// Let CMD do the pass NAME, over JSON
    #[arg(long, global = true, value_name = "NAME=CMD", value_parser = parse_stand_in)]
    pub(crate) pass: Vec<(String, String)>,
    /// The time that such a CMD gets [default: 10]
    #[arg(long, global = true, value_name = "SECS", value_parser = parse_seconds)]
    #[arg(default_value = "10", hide_default_value = true)]
    pub(crate) pass_timeout: Duration,
    /// Print each pass's time and IR size
    #[arg(long, global = true)]
    pub(crate) time_passes: bool,
    /// Log each instruction
    #[arg(long, global = true)]
    pub(crate) trace: bool,
    /// Log each allocation and release
    #[arg(long, global = true)]
    pub(crate) trace_heap: bool,
    /// Reuse FILE's assembly while nothing changed
    #[arg(long, global = true)]
    pub(crate) cache: bool,
    /// Also write the diagnostics to FILE
    #[arg(long, global = true, value_name = "FILE")]
    pub(crate) log: Option<PathBuf>,
    /// human, short or json [default: human]
    #[arg(long, global = true, value_name = "FORMAT", hide_possible_values = true)]
    pub(crate) error_format: Option<Format>,
    /// auto, always or never [default: auto]
    #[arg(long, global = true, value_name = "WHEN", hide_possible_values = true)]
    color: Option<ColourChoice>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum ColourChoice {
    Auto,
    Always,
    Never,
}

impl Flags {
    /// Fails if a dump or a trace is asked of a command that has its own way to show them.
    pub(crate) fn refuse_dumps_and_traces(&self, command: &str) -> Result<(), Failure> {
        let option = match self {
            Flags { trace: true, .. } => "--trace",
            Flags { trace_heap: true, .. } => "--trace-heap",
            _ if !self.dump_after.is_empty() => "--dump-after",
            _ => return Ok(()),
        };
        let failure = Failure::usage(format_args!("`{option}` does not apply to `{command}`"));
        Err(failure.help("use it with `run`"))
    }

    /// Whether what goes to this stream is coloured.
    pub(crate) fn colours(&self, stream: impl IsTerminal) -> bool {
        match self.color {
            Some(ColourChoice::Always) => true,
            Some(ColourChoice::Never) => false,
            Some(ColourChoice::Auto) | None => {
                env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
                    && env::var_os("TERM").is_none_or(|name| name != "dumb")
                    && stream.is_terminal()
            }
        }
    }
}

fn parse_stand_in(text: &str) -> Result<(String, String), &'static str> {
    let (name, command) = text.split_once('=').ok_or("expected NAME=CMD, as in `shrink=./mine`")?;
    Ok((name.to_owned(), command.to_owned()))
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("expected a positive number of seconds")
}
