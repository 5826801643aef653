//! The snapshot of a case: `NAME.snap` beside it, with the source first so that it reads alone.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use crate::case::{Case, cases_in, entries, file_name};

/// A heading and its text.
pub(crate) type Section = (String, String);

/// Compares each case in the folders with its snapshot, and goes on after a failure.
pub(crate) fn check_all(folders: &[PathBuf], result: impl Fn(&Case) -> Vec<Section>) {
    let mut failed = Vec::new();
    for folder in folders {
        for case in cases_in(folder) {
            if catch_unwind(AssertUnwindSafe(|| check(folder, &case, result(&case)))).is_err() {
                failed.push(case.path.display().to_string());
            }
        }
        failed.extend(orphans(folder).map(|path| format!("{} has no input", path.display())));
    }
    assert!(failed.is_empty(), "these cases failed:\n{}", failed.join("\n"));
}

fn check(folder: &Path, case: &Case, result: Vec<Section>) {
    let source = ("source".to_owned(), case.source.text().to_owned());
    let sections = [source].into_iter().chain(result).filter(|(_, text)| !text.is_empty());
    let sections: Vec<_> = sections
        .map(|(heading, text)| format!("=== {heading} ===\n{}\n", text.trim_end()))
        .collect();
    insta::with_settings!({
        snapshot_path => folder,
        prepend_module_to_snapshot => false,
        omit_expression => true,
    }, {
        insta::assert_snapshot!(case.source.name(), sections.join("\n"));
    });
}

/// The snapshots in a folder.
pub(crate) fn snapshots(folder: &Path) -> impl Iterator<Item = PathBuf> {
    entries(folder).into_iter().filter(|path| file_name(path).ends_with(".snap"))
}

fn orphans(folder: &Path) -> impl Iterator<Item = PathBuf> {
    snapshots(folder).filter(|snapshot| !snapshot.with_extension("").exists())
}
