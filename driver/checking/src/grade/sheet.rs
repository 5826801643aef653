//! One group's results, and the points that they come to.

use std::path::PathBuf;

use super::exam::{Exam, Test};

/// A test is suspect if at least this share of the groups fail it, in percent.
const NEARLY_ALL: usize = 75;

pub(super) struct Sheet {
    /// The group's name, which is also that of its page.
    pub(super) name: String,
    pub(super) folder: PathBuf,
    pub(super) status: Status,
    /// How the compiler was built and run; empty if it was not.
    pub(super) setup: String,
    /// One for each test of the exam, in the same order.
    pub(super) verdicts: Vec<Verdict>,
}

pub(super) enum Status {
    /// Marking was interrupted before it reached the end of this sheet, which so has no total.
    Unfinished,
    Marked,
    /// The project cannot be tested, as when it does not compile. It gets no points.
    Unusable {
        reason: String,
        detail: String,
    },
}

#[derive(Clone)]
pub(super) enum Verdict {
    NotRun,
    Passed,
    Failed(Mistake),
}

/// What a compiler did with a test that it failed.
#[derive(Clone, Default)]
pub(super) struct Mistake {
    /// What is wrong, in one line.
    pub(super) reason: String,
    /// How the compiler ended, as a sentence.
    pub(super) ending: String,
    /// What the program printed.
    pub(super) output: String,
    /// What the compiler said besides, if that may explain the failure.
    pub(super) messages: String,
}

impl Sheet {
    pub(super) fn new(name: String, folder: PathBuf, exam: &Exam) -> Sheet {
        let verdicts = vec![Verdict::NotRun; exam.tests.len()];
        Sheet { name, folder, status: Status::Unfinished, setup: String::new(), verdicts }
    }

    /// Each test with its verdict.
    pub(super) fn results<'a>(
        &'a self,
        exam: &'a Exam,
    ) -> impl Iterator<Item = (&'a Test, &'a Verdict)> {
        exam.tests.iter().zip(&self.verdicts)
    }

    /// The total, unless the sheet is unfinished.
    pub(super) fn points(&self, exam: &Exam) -> Option<u64> {
        self.points_where(exam, |_| true)
    }

    pub(super) fn points_in(&self, exam: &Exam, topic: &str) -> Option<u64> {
        self.points_where(exam, |test| test.topic == topic)
    }

    fn points_where(&self, exam: &Exam, counts: impl Fn(&Test) -> bool) -> Option<u64> {
        if let Status::Unfinished = self.status {
            return None;
        }
        let passed = self.results(exam).filter(|(_, verdict)| matches!(verdict, Verdict::Passed));
        Some(passed.filter(|(test, _)| counts(test)).map(|(test, _)| test.weight).sum())
    }

    /// The total as a share of the maximum. It is rounded down, so that 100 means no point lost.
    pub(super) fn percent(&self, exam: &Exam) -> Option<u64> {
        (100 * self.points(exam)?).checked_div(exam.maximum())
    }

    /// Why the sheet has no points, or no total; empty if it was marked.
    pub(super) fn remark(&self) -> &str {
        match &self.status {
            Status::Marked => "",
            Status::Unfinished => "not marked: grading was interrupted",
            Status::Unusable { reason, .. } => reason,
        }
    }
}

/// How the groups did on one test. Those whose sheets were not marked are left out.
#[derive(Clone, Copy)]
pub(super) struct Tally {
    pub(super) failed: usize,
    pub(super) groups: usize,
}

impl Tally {
    /// `test` is the test's position in the exam.
    pub(super) fn of(test: usize, sheets: &[Sheet]) -> Tally {
        let marked = || sheets.iter().filter(|sheet| matches!(sheet.status, Status::Marked));
        let failed = marked().filter(|sheet| matches!(sheet.verdicts[test], Verdict::Failed(_)));
        Tally { failed: failed.count(), groups: marked().count() }
    }

    /// Whether nearly all fail the test, which suggests that the test or the teaching is at fault.
    pub(super) fn is_suspect(self) -> bool {
        self.failed >= 2 && 100 * self.failed >= NEARLY_ALL * self.groups
    }
}
