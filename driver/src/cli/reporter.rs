//! Shows messages on standard error, and keeps a copy for `--log`.

use std::io;
use std::path::{Path, PathBuf};

use slpc_common::failure::Failure;
use slpc_common::render::message::{Level, Message};
use slpc_common::render::{Style, messages};
use slpc_files::destination::{Destination, is_same_place};
use slpc_files::output::tell;
use slpc_files::{Kind, is_stream};
use slpc_ir::{Diagnostic, Source};
use slpc_passes::Pipeline;

use super::flags::Flags;

#[derive(Debug)]
pub(crate) struct Reporter {
    style: Style,
    /// What `--log` names, until it is known to be safe.
    log_path: Option<PathBuf>,
    /// The log's file, and what it will hold.
    log: Option<(Destination, String)>,
}

impl Reporter {
    pub(crate) fn new(flags: &Flags) -> Reporter {
        let format = flags.error_format.unwrap_or_default();
        let style = Style { format, colour: flags.colours(io::stderr()) };
        Reporter { style, log_path: flags.log.clone(), log: None }
    }

    pub(crate) fn style(&self) -> Style {
        self.style
    }

    pub(crate) fn diagnostics(&mut self, source: &Source, diagnostics: &[Diagnostic]) {
        for message in messages(source, diagnostics) {
            self.say(&message);
        }
    }

    pub(crate) fn say(&mut self, message: &Message<'_>) {
        tell(&self.style.render(message));
        if let Some((_, text)) = &mut self.log {
            *text += &Style { colour: false, ..self.style }.render(message);
        }
    }

    /// Shows the reason for a failure, unless that has been done.
    pub(crate) fn explain(&mut self, failure: Failure) -> Failure {
        let Failure::Usage(complaint) = failure else { return failure };
        self.say(&Message::complaint(Level::Error, &complaint));
        Failure::UsageShown
    }

    /// Adds text that was shown by other means to the log.
    pub(crate) fn record(&mut self, shown: &str) {
        if let Some((_, text)) = &mut self.log {
            *text += shown;
        }
    }

    /// Starts the log, or fails if writing it would destroy a file.
    pub(crate) fn spare(&mut self, inputs: &[PathBuf], pipeline: &Pipeline) -> Result<(), Failure> {
        let Some(path) = self.log_path.take() else { return Ok(()) };
        if is_stream(&path) {
            return Err(Failure::usage("`--log` needs a file; standard output is the program's"));
        }
        refuse_program_name(&path, pipeline)?;
        // Whatever is in a `.log` file, the user means it to make way.
        let is_named_log = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("log"));
        let kind = if is_named_log { Kind::LOG.resembling(|_| true) } else { Kind::LOG };
        let log = Destination::claim(&path, inputs, kind)?.with_style(self.style);
        self.log = Some((log, String::new()));
        Ok(())
    }

    /// Gives up the log, and fails, if it would replace the command's own result.
    pub(crate) fn spare_output(&mut self, output: &Path) -> Result<(), Failure> {
        match self.log.take_if(|(log, _)| is_same_place(log.path(), output)) {
            Some(_) => Err(Failure::usage("the log and the output cannot be the same file")),
            None => Ok(()),
        }
    }

    pub(crate) fn save_log(&mut self) -> Result<(), Failure> {
        self.log.take().map_or(Ok(()), |(log, text)| log.save(&text))
    }
}

/// Catches `--log a.slp errors.txt`, with the two names swapped.
fn refuse_program_name(log: &Path, pipeline: &Pipeline) -> Result<(), Failure> {
    if !pipeline.knows_extension(&log.to_string_lossy()) {
        return Ok(());
    }
    let message = format!("refusing to write the log to `{}`, a program's name", log.display());
    Err(Failure::usage(message).help("give the log another extension, such as `.log`"))
}
