//! Builds one group's project, and runs the exam on it.

use std::io;
use std::num::NonZeroUsize;

use indicatif::ProgressBar;
use rayon::prelude::*;
use slpc_common::outcome::Ending;

use super::exam::{Exam, Test};
use super::sheet::{Mistake, Sheet, Status, Verdict};
use crate::foreign::project::{Project, SetupError};
use crate::foreign::{Answer, CompilerOptions, Foreign, Signals};
use crate::problem::{Problem, excerpt, first_lines};
use crate::{judge, workers};

/// How many more lines of a wrong output are shown than were expected.
const EXTRA_LINES: usize = 5;

/// What is the same for every group.
pub(super) struct Marker<'a> {
    pub(super) exam: &'a Exam,
    /// The teacher's options, which win over a project's own.
    pub(super) options: CompilerOptions,
    pub(super) jobs: Option<NonZeroUsize>,
    pub(super) signals: &'a Signals,
}

impl Marker<'_> {
    /// Fills in a sheet. Whatever goes wrong with the project ends up on the sheet too.
    pub(super) fn mark(&self, sheet: &mut Sheet, bar: &ProgressBar) {
        let result = self.run_exam(sheet, bar);
        sheet.status = match result {
            Ok(()) if !sheet.verdicts.iter().any(|it| matches!(it, Verdict::NotRun)) => {
                Status::Marked
            }
            Err(SetupError { reason, detail, help }) if !self.signals.have_come() => {
                let help = help.map(|help| format!("; {help}")).unwrap_or_default();
                Status::Unusable { reason: reason + &help, detail: excerpt(&detail) }
            }
            _ => Status::Unfinished,
        };
    }

    fn run_exam(&self, sheet: &mut Sheet, bar: &ProgressBar) -> Result<(), SetupError> {
        let Marker { exam, signals, .. } = *self;
        let project = Project::open(&sheet.folder, self.options.clone(), &exam.settings, signals)?;
        sheet.setup = format!("{}\n\n{}", project.summary, project.choices);
        let unusable = |problem: &Problem| SetupError {
            detail: problem.detail.clone(),
            ..SetupError::new(&problem.reason)
        };
        // Waiting for the time limit on every test would hold up the other groups for an hour.
        if let Some(problem) = project.warning.as_ref().filter(|_| project.hangs) {
            return Err(unusable(problem));
        }
        let compiler = &project.compiler;
        let answers: Vec<_> =
            workers::pool(exam.tests.len(), self.jobs, Some(compiler))?.install(|| {
                let answers = exam.tests.par_iter().with_max_len(1).map(|test| ask(compiler, test));
                answers.inspect(|_| bar.inc(1)).collect()
            });
        // A compiler that rejects everything would otherwise pass every test of an error.
        let finishes = |answer: &Answer| answer.fits.contains(&Ending::Finished);
        if let Some(problem) = &project.warning
            && !answers.iter().flatten().any(finishes)
        {
            return Err(unusable(problem));
        }
        sheet.verdicts =
            exam.tests.iter().zip(answers).map(|(test, it)| verdict(test, it)).collect();
        Ok(())
    }
}

fn ask(compiler: &Foreign, test: &Test) -> io::Result<Answer> {
    if compiler.is_interrupted() {
        return Err(io::ErrorKind::Interrupted.into());
    }
    // The compiler gets a copy, so it can neither read the answers nor write into the suite.
    test.case.ask(compiler, None)
}

fn verdict(test: &Test, answer: io::Result<Answer>) -> Verdict {
    let answer = match answer {
        Ok(answer) => answer,
        Err(error) if error.kind() == io::ErrorKind::Interrupted => return Verdict::NotRun,
        Err(error) => {
            let reason = Problem::new(error).reason;
            return Verdict::Failed(Mistake {
                ending: reason.clone(),
                reason,
                ..Mistake::default()
            });
        }
    };
    let Err(problem) = judge::answer(&test.case.directives, &answer) else {
        return Verdict::Passed;
    };
    let expected_lines = test.case.directives.output.lines().count();
    let has_finished = answer.fits == [Ending::Finished];
    let ending = match has_finished {
        true => "It accepted the program, and ran it to its end.".to_owned(),
        false => format!("It {}.", answer.description.trim_end_matches('.')),
    };
    Verdict::Failed(Mistake {
        reason: if problem.is_diff() {
            "the output differs".to_owned()
        } else {
            problem.reason.clone()
        },
        ending,
        output: first_lines(&answer.output, expected_lines + EXTRA_LINES),
        messages: match has_finished {
            true if problem.is_diff() => excerpt(&answer.unmatched_output),
            true => String::new(),
            false => excerpt(&answer.messages),
        },
    })
}
