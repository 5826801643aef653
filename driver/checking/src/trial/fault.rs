//! How a compiler departs from a program's meaning.

use std::path::PathBuf;

use slpc_common::outcome::Ending;
use slpc_common::settings::Settings;

use super::Sample;
use crate::problem::Problem;
use crate::summary::FailedTest;

/// How many words of a message tell one failure from another. The rest may quote the program.
const TELLING_WORDS: usize = 6;

#[derive(Clone)]
pub(crate) struct Fault {
    pub(crate) problem: Problem,
    pub(crate) settings: Settings,
    /// What stays the same while the program is cut down.
    pub(crate) symptom: String,
    /// Where in its own source the compiler broke down, if it says.
    pub(crate) site: Option<String>,
}

impl Fault {
    pub(super) fn new(problem: Problem, settings: &Settings) -> Fault {
        let (deed, quoted) = problem.reason.split_once(": ").unwrap_or((&problem.reason, ""));
        let lines = || problem.detail.lines().filter(|_| !problem.is_diff()).map(str::trim);
        let clue = lines().find(|line| line.starts_with("error[") || line.contains("Exception"));
        let symptom = [deed, &gist(quoted), &gist(clue.unwrap_or_default())].join("\n");
        let site = match deed.split_once("panicked at ") {
            Some((_, place)) => Some(place),
            // A course's `ExecuteVM` fails at the same few lines, whatever is wrong with the code.
            None => lines().find_map(own_frame).filter(|frame| !frame.contains("VM")),
        };
        Fault { symptom, site: site.map(str::to_owned), problem, settings: settings.clone() }
    }

    /// Whether it shows only in lines that the program should print.
    pub(crate) fn needs_output(&self) -> bool {
        let count = |sign| self.problem.detail.lines().filter(|it| it.starts_with(sign)).count();
        self.problem.is_diff() && count('+') <= count('-')
    }

    /// What is wrong in one line, with no diff to follow it.
    pub(crate) fn headline(&self) -> &str {
        if self.problem.is_diff() { "the output differs" } else { &self.problem.reason }
    }

    /// A report that has the program in it, and why it should be rejected if it should.
    pub(crate) fn shown_in(&self, sample: &Sample, path: PathBuf) -> FailedTest {
        let mut test = FailedTest::new(path, &self.problem);
        let program = Problem::new("").showing(&sample.text).detail;
        let error = sample.meaning.errors().next();
        let error = error.filter(|_| sample.meaning.outcome.ending == Ending::Rejected);
        let error = error.map(|it| format!("slpc says: error[{}]: {}\n", it.code, it.message));
        let parts = [program, error.unwrap_or_default(), test.detail];
        test.detail = Vec::from_iter(parts.into_iter().filter(|it| !it.is_empty())).join("\n");
        test
    }
}

/// The start of a message, without the numbers and paths that change with the program.
fn gist(message: &str) -> String {
    let words = message.split_whitespace().take(TELLING_WORDS);
    let words = words.filter(|word| !word.contains(['/', '\\']));
    words.flat_map(str::chars).filter(|it| it.is_alphabetic()).collect()
}

/// A line of a Java stack trace that is not the library's.
fn own_frame(line: &str) -> Option<&str> {
    let frame = line.strip_prefix("at ").filter(|it| it.ends_with(')'))?;
    (!frame.starts_with("java.")).then_some(frame)
}
