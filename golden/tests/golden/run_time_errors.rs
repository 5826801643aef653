//! Run-time errors belong to no pass, so their snapshots are among the whole programs.

use slpc::Ending;

use crate::case::folder;
use crate::snapshot;

pub(crate) const FOLDER: &str = "programs/run-time-errors";

#[test]
fn each_run_time_error_matches_its_snapshot() {
    snapshot::check_all(&[folder(FOLDER)], |case| {
        let outcome = case.run();
        assert_eq!(outcome.ending, Ending::Trapped, "{case}");
        let diagnostics = slpc::render(&case.source, &outcome.diagnostics);
        vec![("output".to_owned(), outcome.output), ("diagnostics".to_owned(), diagnostics)]
    });
}
