//! `slpc fuzz --dialect D`: finds programs that a compiler gets wrong, and saves them as tests.

use std::io;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;
use slpc_checking::fuzz::{self, News, Tally};
use slpc_checking::{Foreign, ForeignFlags, Subject};
use slpc_common::failure::Failure;
use slpc_common::render::Format;
use slpc_common::render::message::{Level, Message};
use slpc_common::render::printable::{Paint, one_line};
use slpc_files::output::print;
use slpc_ir::{Dialect, Source};
use slpc_passes::Options;
use slpc_passes::kit::counted;

use crate::cli::session::Session;

#[derive(Args, Debug)]
pub(super) struct Fuzz {
    /// How many programs to try
    #[arg(long, value_name = "N", default_value = "300")]
    count: NonZeroUsize,
    /// Repeat the run that showed this seed
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// Where to save the tests
    #[arg(short, long, value_name = "DIR", default_value = "findings")]
    output: PathBuf,
    /// How many programs run at once
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    foreign: Box<ForeignFlags>,
}

impl Fuzz {
    pub(super) fn run(&self, session: &mut Session) -> Result<(), Failure> {
        session.flags.refuse_dumps_and_traces("fuzz")?;
        let Session { pipeline, settings, flags, reporter } = session;
        let dialect = dialect(&settings.options)?;
        self.check_folder()?;
        let foreign = self.foreign.compiler(settings, &mut |it| reporter.say(it))?;
        let seed = self.seed.unwrap_or_else(|| fastrand::u64(..1_000_000));
        let (count, jobs, folder) = (self.count.get(), self.jobs, self.output.as_path());
        let subject = foreign.as_ref().map_or(Subject::Own(pipeline), Subject::Foreign);
        let (format, colour) =
            (flags.error_format.unwrap_or_default(), flags.colours(io::stdout()));

        let mut has_found = false;
        let run = fuzz::Fuzz { dialect, subject, settings, count, seed, jobs, folder };
        let tally = run.run(&mut |news| {
            match news {
                News::Progress(text) => reporter.say(&Message::bare(Level::Note, &text)),
                News::Warning(text) => reporter.say(&Message::bare(Level::Warning, &text)),
                News::Finding(test) => {
                    has_found = true;
                    if format == Format::Human {
                        reporter.record(&test.report(false));
                        return print(&test.report(colour));
                    }
                    let file = Source::new(test.path.to_string_lossy(), "");
                    reporter.say(&Message::about(&file, &test.reason, &test.detail));
                }
            }
            Ok(())
        });
        foreign.iter().for_each(Foreign::obey_signal);
        let shown = tally.and_then(|tally| {
            let totals = self.totals(&tally, seed);
            reporter.record(&format!("{totals}\n"));
            let paint = if has_found { Paint::Red } else { Paint::Green };
            print(&(paint.apply(&totals, colour) + "\n"))
        });
        match shown {
            // A finding is one even if nobody reads about it.
            Ok(()) | Err(Failure::ClosedPipe) if has_found => Err(Failure::Rejected),
            shown => shown,
        }
    }

    /// Fails now, and not at the first finding, if a file is in the folder's way.
    fn check_folder(&self) -> Result<(), Failure> {
        match self.output.ancestors().find(|it| it.exists()) {
            Some(file) if !file.is_dir() => {
                let message = format!("`{}` is not a folder", file.display());
                Err(Failure::usage(message).help("with `-o`, name a folder for the tests"))
            }
            _ => Ok(()),
        }
    }

    fn totals(&self, tally: &Tally, seed: u64) -> String {
        let Tally { tried, planted, wrong, saved } = *tally;
        let (tried, folder) = (counted(tried, "program"), self.output.to_string_lossy());
        let verdict = match saved {
            0 => "none went wrong".to_owned(),
            _ => format!("{wrong} went wrong; {} in {}", counted(saved, "test"), one_line(&folder)),
        };
        format!("seed {seed}: {tried}, {planted} with a planted error; {verdict}")
    }
}

fn dialect(options: &Options) -> Result<Dialect, Failure> {
    let names: Vec<_> = Dialect::ALL.iter().map(|it| it.name()).collect();
    let help = format!("with `--dialect`, name one of {}", names.join(", "));
    match (options.dialect, &options.front_end) {
        (Some(dialect), _) => Ok(dialect),
        (None, None) => Err(Failure::usage("`fuzz` needs to know the language").help(help)),
        (None, Some(name)) => {
            Err(Failure::usage(format_args!("`fuzz` cannot make up {name} programs"))
                .help(format_args!("{help}; `test` and `reduce` do take {name}")))
        }
    }
}
