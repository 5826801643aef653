//! `slpc fuzz --dialect D`: finds programs that a compiler gets wrong, and saves them as tests.

use std::io;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;
use slpc_checking::fuzz::{Event, Request, Totals, check_language, fuzz};
use slpc_checking::{Foreign, ForeignFlags};
use slpc_common::failure::Failure;
use slpc_common::render::Format;
use slpc_common::render::message::{Level, Message};
use slpc_common::render::printable::{Paint, one_line};
use slpc_files::output::print;
use slpc_ir::Source;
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
        check_language(pipeline, &settings.options)?;
        self.check_folder()?;
        let foreign = self.foreign.compiler(settings, &mut |it| reporter.say(it))?;
        let seed = self.seed.unwrap_or_else(|| fastrand::u64(..1_000_000));
        let request = Request {
            pipeline,
            foreign: foreign.as_ref(),
            settings,
            count: self.count.get(),
            seed,
            jobs: self.jobs,
            folder: &self.output,
        };
        let format = flags.error_format.unwrap_or_default();
        let colour = flags.colours(io::stdout());

        let mut has_found = false;
        let totals = fuzz(&request, &mut |event| {
            match event {
                Event::Progress(text) => reporter.say(&Message::bare(Level::Note, &text)),
                Event::Warning(text) => reporter.say(&Message::bare(Level::Warning, &text)),
                Event::Finding(test) => {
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
        let shown = totals.and_then(|totals| {
            let line = self.last_line(&totals, seed);
            reporter.record(&format!("{line}\n"));
            let paint = if has_found { Paint::Red } else { Paint::Green };
            print(&(paint.apply(&line, colour) + "\n"))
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

    fn last_line(&self, totals: &Totals, seed: u64) -> String {
        let Totals { tried, planted, wrong, saved, contested } = *totals;
        let tried = counted(tried, "program");
        let mut line = format!("seed {seed}: {tried}, {planted} with a planted error; ");
        if saved == 0 {
            return line + "none went wrong";
        }
        let folder = one_line(&self.output.to_string_lossy());
        line += &format!("{wrong} went wrong; {} in {folder}", counted(saved, "test"));
        if contested > 0 {
            line += &format!(", {contested} of them on a contested rule");
        }
        line
    }
}
