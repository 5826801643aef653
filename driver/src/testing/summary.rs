//! The result of a run of tests.

use std::fmt;
use std::path::PathBuf;

use super::problem::Problem;
use crate::render::diff::paint;
use crate::render::printable::{Paint, counted, one_line};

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
    pub(super) fn new(path: PathBuf, problem: Problem) -> FailedTest {
        FailedTest { path, reason: problem.reason, detail: problem.detail }
    }
}

impl Summary {
    /// Whether there were tests, and all of them passed.
    pub fn is_success(&self) -> bool {
        self.passed > 0 && self.failed.is_empty()
    }

    pub(crate) fn report(&self, colour: bool) -> String {
        let mut report = String::new();
        for FailedTest { path, reason, detail } in &self.failed {
            let (label, path) = (Paint::Red.apply("FAIL", colour), path.to_string_lossy());
            report += &format!("{label} {}: {reason}\n", one_line(&path));
            for line in paint(detail, colour).lines() {
                report += format!("    {line}").trim_end();
                report.push('\n');
            }
            report += if detail.is_empty() { "" } else { "\n" };
        }
        if self.blessed > 0 {
            report += &format!("wrote {}\n", counted(self.blessed, "golden file"));
        }
        if self.passed + self.failed.len() == 0 {
            report += "no tests were found\n";
        }
        let verdict = if self.is_success() { Paint::Green } else { Paint::Red };
        let counts = format!("{} passed, {} failed", self.passed, self.failed.len());
        report + &verdict.apply(&counts, colour) + "\n"
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.report(false))
    }
}
