//! The result of a run of tests.

use std::fmt;
use std::path::PathBuf;

use slpc_common::render::diff::paint;
use slpc_common::render::printable::{Paint, one_line};
use slpc_passes::kit::counted;

use super::problem::Problem;
use super::results::{Results, count};

/// What a run of tests found. It prints as `slpc test` reports it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// How many programs met all their expectations.
    pub passed: usize,
    /// The others, in the order of their paths.
    pub failed: Vec<FailedTest>,
    /// How many `.golden` files were created or changed.
    pub blessed: usize,
    /// How many programs were given expectations.
    pub recorded: usize,
    /// One line for each comment that looks like a directive, and was ignored.
    pub warnings: Vec<String>,
    /// How many passed and how many failed in each folder.
    folders: Vec<(String, (usize, usize))>,
    /// Why the verdicts as a whole cannot be trusted.
    doubt: Option<String>,
}

/// A test that did not pass.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FailedTest {
    /// The program, or a `.golden` file that has none.
    pub path: PathBuf,
    /// What is wrong, in one line.
    pub reason: String,
    /// A diff or diagnostics; may be empty.
    pub detail: String,
}

impl FailedTest {
    pub(super) fn new(path: PathBuf, problem: &Problem) -> FailedTest {
        FailedTest { path, reason: problem.reason.clone(), detail: problem.detail.clone() }
    }

    /// A headline, and the indented detail.
    #[doc(hidden)]
    pub fn report(&self, colour: bool) -> String {
        let (label, path) = (Paint::Red.apply("FAIL", colour), self.path.to_string_lossy());
        let mut report = format!("{label} {}: {}\n", one_line(&path), self.reason);
        for line in paint(&self.detail, colour).lines() {
            report += format!("    {line}").trim_end();
            report.push('\n');
        }
        report + if self.detail.is_empty() { "" } else { "\n" }
    }
}

impl Summary {
    /// Whether there were tests, and all of them passed.
    pub fn is_success(&self) -> bool {
        self.passed > 0 && self.failed.is_empty()
    }

    #[doc(hidden)]
    pub fn of(results: &Results) -> Summary {
        let files = || results.files.iter();
        let failed = files().filter_map(|it| Some(FailedTest::new(it.path.clone(), it.problem()?)));
        let folders = results.by_folder().into_iter();
        Summary {
            passed: results.tests().filter(|it| it.problem().is_none()).count(),
            failed: failed.collect(),
            blessed: files().map(|it| it.blessed).sum(),
            recorded: files().filter(|it| it.is_recorded).count(),
            warnings: files().flat_map(|it| &it.warnings).map(|it| one_line(it)).collect(),
            folders: folders.map(|(name, tests)| (one_line(&name), count(&tests))).collect(),
            doubt: results.doubt.clone(),
        }
    }

    /// Each failure, and then the totals.
    #[doc(hidden)]
    pub fn report(&self, colour: bool) -> String {
        self.failed.iter().map(|it| it.report(colour)).collect::<String>() + &self.totals(colour)
    }

    #[doc(hidden)]
    pub fn totals(&self, colour: bool) -> String {
        let mut totals = String::new();
        if self.folders.len() > 1 {
            let width =
                self.folders.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0);
            for (name, (passed, failed)) in &self.folders {
                totals += &format!("{name:width$}  {passed} passed, {failed} failed\n");
            }
        }
        if self.blessed > 0 {
            totals += &format!("wrote {}\n", counted(self.blessed, "golden file"));
        }
        if self.recorded > 0 {
            totals +=
                &format!("recorded the expectations of {}\n", counted(self.recorded, "program"));
        }
        if self.passed + self.failed.len() == 0 {
            totals += "no tests were found\n";
        }
        if let Some(doubt) = &self.doubt {
            totals += &format!("{}: {doubt}\n", Paint::Bold.apply("warning", colour));
        }
        let verdict = if self.is_success() { Paint::Green } else { Paint::Red };
        let counts = format!("{} passed, {} failed", self.passed, self.failed.len());
        totals + &verdict.apply(&counts, colour) + "\n"
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.warnings.iter().try_for_each(|warning| writeln!(f, "warning: {warning}"))?;
        f.write_str(&self.report(false))
    }
}
