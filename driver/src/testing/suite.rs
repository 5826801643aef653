//! Finds the tests, runs them in parallel, and sums up.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use slpc_passes::Pipeline;

use super::case::{Case, Verdict};
use super::discover::{Program, discover};
use super::foreign::Foreign;
use super::problem::Problem;
use super::summary::{FailedTest, Summary};
use super::workers;
use crate::settings::Settings;

/// How tests are run. Every IR is always verified.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Suite {
    /// Applied to every program, after its own `flags`.
    pub settings: Settings,
    /// Rewrite the `.golden` files instead of comparing with them.
    pub bless: bool,
    /// When blessing, also pin each program's dumps after these passes, or after `all`.
    pub dump_after: Vec<String>,
    /// Draw a progress bar, if standard error is a terminal.
    pub progress: bool,
    /// The compiler to test in place of the pipeline.
    pub(crate) foreign: Option<Foreign>,
}

impl Suite {
    /// Tests the given programs, and those in the given folders at any depth.
    ///
    /// Fails only if the tests cannot be run at all, as when a path does not exist, or if a
    /// `.golden` file cannot be written.
    pub fn run(&self, pipeline: &Pipeline, paths: &[impl AsRef<Path>]) -> io::Result<Summary> {
        let found = discover(paths)?;
        let progress = self.progress_bar(found.programs.len());
        let verdicts = workers::pool(found.programs.len())?.install(|| {
            let programs = found.programs.par_iter().with_max_len(1);
            let verdicts = programs.map(|program| self.test(pipeline, program));
            verdicts.inspect(|_| progress.inc(1)).collect::<io::Result<Vec<_>>>()
        });
        progress.finish_and_clear();

        let mut summary = Summary::default();
        for (program, (verdict, blessed)) in found.programs.into_iter().zip(verdicts?) {
            summary.blessed += blessed;
            match verdict {
                Verdict::NotATest => {}
                Verdict::Passed => summary.passed += 1,
                Verdict::Failed(problem) => {
                    summary.failed.push(FailedTest::new(program.path, problem))
                }
            }
        }
        let orphan = |path| FailedTest::new(path, Problem::new("its program is missing"));
        summary.failed.extend(found.orphans.into_iter().map(orphan));
        Ok(summary)
    }

    /// Gives the verdict, and how many `.golden` files were written.
    fn test(&self, pipeline: &Pipeline, program: &Program) -> io::Result<(Verdict, usize)> {
        let case = match Case::read(program, &self.settings) {
            Ok(case) => case,
            Err(verdict) => return Ok((verdict, 0)),
        };
        if let Some(foreign) = &self.foreign {
            return Ok((case.test_with(foreign)?, 0));
        }
        let mut written = Vec::new();
        // A pass under development may panic, and the other tests still deserve their turn.
        let test = || case.test(pipeline, self.bless.then_some(&self.dump_after), &mut written);
        let panicked = |_| Verdict::Failed(Problem::new("the compiler panicked"));
        let verdict = catch_unwind(AssertUnwindSafe(test)).unwrap_or_else(panicked);
        Ok((verdict, written.into_iter().collect::<io::Result<Vec<()>>>()?.len()))
    }

    fn progress_bar(&self, tests: usize) -> ProgressBar {
        match ProgressStyle::with_template("testing [{bar:40}] {pos}/{len}") {
            Ok(style) if self.progress => {
                let bar = ProgressBar::new(tests as u64).with_style(style.progress_chars("=> "));
                bar.tick();
                bar
            }
            _ => ProgressBar::hidden(),
        }
    }
}
