//! `slpc grade SUITE SUBMISSION... -o DIR`: marks each group's compiler, and writes its feedback.

use slpc_checking::{Grading, Progress};
use slpc_common::failure::Failure;
use slpc_common::render::message::{Level, Message};
use slpc_common::render::printable::one_line;
use slpc_files::output::print;

use crate::cli::session::Session;

pub(super) fn run(grading: &Grading, session: &mut Session) -> Result<(), Failure> {
    session.flags.refuse_dumps_and_traces("grade")?;
    let Session { pipeline, settings, reporter, .. } = session;
    grading.run(pipeline, settings, &mut |progress| match progress {
        Progress::Note(text) => reporter.say(&Message::bare(Level::Note, &text)),
        Progress::Result(text) => {
            let line = one_line(&text) + "\n";
            reporter.record(&line);
            // The files are the result, so grading goes on even if nobody reads these lines.
            let _ = print(&line);
        }
    })
}
