//! A finding as it is shown: the program, what should happen, what does, and what passes.

use std::path::PathBuf;

use slpc_common::render::diff::diff;

use super::contested::ContestedRule;
use super::findings::Finding;
use crate::problem::Problem;
use crate::summary::FailedTest;

/// A passing program with more lines than this is shown as a difference from the failing one.
const LINES_SHOWN_WHOLE: usize = 3;
const DIFF_LINES: usize = 20;

pub(super) fn report(
    finding: &Finding,
    contested: Option<&ContestedRule>,
    path: PathBuf,
) -> FailedTest {
    let program = &finding.program;
    let mut verdict = String::new();
    if let Some(error) = program.meaning.rejection() {
        verdict += &format!("slpc says: error[{}]: {}\n", error.code, error.message);
    }
    if let Some(cause) = &finding.cause {
        verdict += &format!("cause: {cause}\n");
    }
    if let Some(rule) = contested {
        verdict += &format!("contested: {rule}\n");
    }
    let passing = finding.nearest_passing.as_ref().map(|passing| {
        if passing.text.lines().count() <= LINES_SHOWN_WHOLE {
            format!("the nearest program that passes:\n{}", shown(&passing.text))
        } else {
            let changes = diff(&program.text, &passing.text, DIFF_LINES);
            format!("the nearest program that passes (-this +that):\n{changes}")
        }
    });

    let mut test = FailedTest::new(path, &finding.fault.problem);
    let paragraphs = [shown(&program.text), verdict, test.detail, passing.unwrap_or_default()];
    let paragraphs: Vec<_> = paragraphs.into_iter().filter(|text| !text.is_empty()).collect();
    test.detail = paragraphs.join("\n");
    test
}

/// A program's text, cut to a size that fits a report.
fn shown(text: &str) -> String {
    Problem::new("").showing(text).detail
}
