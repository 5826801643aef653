//! Shows a run of tests and writes its `--report`, for `slpc test` and `slpc exercise check`.

use std::io;
use std::path::{Path, PathBuf};

use slpc_checking::report::{self, ReportFormat};
use slpc_checking::{Results, Summary};
use slpc_common::failure::Failure;
use slpc_common::render::message::{Level, Message};
use slpc_common::render::{Format, json};
use slpc_files::output::print;
use slpc_files::{Destination, Kind};
use slpc_ir::Source;

use super::session::Session;

/// The file that `--report` names, once it is known that it may be written.
pub(crate) struct ReportFile {
    file: Destination,
    format: ReportFormat,
}

/// Fails now, and not after all the tests have run, if the report cannot be written.
pub(crate) fn claim_report(
    session: &mut Session,
    path: Option<&Path>,
    inputs: &[PathBuf],
) -> Result<Option<ReportFile>, Failure> {
    let Some(path) = path else { return Ok(None) };
    let format = ReportFormat::of(path).ok_or_else(|| {
        Failure::usage(format_args!("cannot tell a report's format from `{}`", path.display()))
            .help("end its name in .csv, .json, or .xml for JUnit")
    })?;
    Ok(Some(ReportFile { file: session.destination(path, inputs, Kind::REPORT)?, format }))
}

/// Shows the results and writes the report. Fails unless every test has passed.
pub(crate) fn publish(
    results: &Results,
    report: Option<ReportFile>,
    session: &mut Session,
) -> Result<(), Failure> {
    let summary = Summary::of(results);
    let shown = show(&summary, results, session);
    if let Some(ReportFile { file, format }) = report {
        file.save(&format.write(results).map_err(Failure::usage)?)?;
    }
    match shown {
        // Failed tests have failed even if nobody reads about them.
        Ok(()) | Err(Failure::ClosedPipe) if !summary.is_success() => Err(Failure::Rejected),
        shown => shown,
    }
}

/// For a tool, each failure is a diagnostic like any other, and the rest is standard output.
fn show(summary: &Summary, results: &Results, session: &mut Session) -> Result<(), Failure> {
    let Session { reporter, flags, .. } = session;
    summary.warnings.iter().for_each(|it| reporter.say(&Message::bare(Level::Warning, it)));
    let (format, colour) = (flags.error_format.unwrap_or_default(), flags.colours(io::stdout()));
    if format == Format::Human {
        reporter.record(&summary.report(false));
        return print(&summary.report(colour));
    }
    for failed in &summary.failed {
        let file = Source::new(failed.path.to_string_lossy(), "");
        reporter.say(&Message::about(&file, &failed.reason, &failed.detail));
    }
    if format == Format::Json {
        return print(&(json::ascii(&report::json(results)) + "\n"));
    }
    reporter.record(&summary.totals(false));
    print(&summary.totals(colour))
}
