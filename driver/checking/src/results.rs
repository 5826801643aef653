//! All that a run of tests learns. The summary and the reports are views of it.

use std::path::{Path, PathBuf};
use std::time::Duration;

use indexmap::IndexMap;

use super::problem::Problem;

/// What came of one file.
#[derive(Debug)]
pub(crate) struct Tested {
    pub(super) path: PathBuf,
    /// `None` if it turned out to be no test.
    pub(super) verdict: Option<Result<(), Problem>>,
    pub(super) time: Duration,
    pub(super) warnings: Vec<String>,
    /// How many `.golden` files were written for it.
    pub(super) blessed: usize,
    pub(super) is_recorded: bool,
    /// Whether another compiler ran it to a normal end.
    pub(super) has_finished: bool,
}

impl Tested {
    pub(super) fn new(path: &Path, verdict: Option<Result<(), Problem>>) -> Tested {
        Tested {
            path: path.to_owned(),
            verdict,
            time: Duration::ZERO,
            warnings: Vec::new(),
            blessed: 0,
            is_recorded: false,
            has_finished: false,
        }
    }

    pub(super) fn problem(&self) -> Option<&Problem> {
        self.verdict.as_ref()?.as_ref().err()
    }

    /// Its folder, with a closing slash so that a spreadsheet takes none for a number or a date.
    pub(super) fn folder(&self) -> String {
        let folder = self.path.parent().filter(|it| !it.as_os_str().is_empty());
        folder.unwrap_or(Path::new(".")).join("").to_string_lossy().into_owned()
    }
}

/// Every file that was looked at, in order.
#[derive(Debug)]
pub struct Results {
    pub(super) files: Vec<Tested>,
    /// Why the verdicts as a whole cannot be trusted.
    pub(super) doubt: Option<String>,
}

impl Results {
    pub(super) fn tests(&self) -> impl Iterator<Item = &Tested> {
        self.files.iter().filter(|it| it.verdict.is_some())
    }

    /// The tests of each folder that has any.
    pub(super) fn by_folder(&self) -> IndexMap<String, Vec<&Tested>> {
        let mut folders = IndexMap::<_, Vec<_>>::new();
        self.tests().for_each(|test| folders.entry(test.folder()).or_default().push(test));
        folders.sort_keys();
        folders
    }
}

/// How many of these tests passed, and how many failed.
pub(super) fn count(tests: &[&Tested]) -> (usize, usize) {
    let failed = tests.iter().filter(|it| it.problem().is_some()).count();
    (tests.len() - failed, failed)
}
