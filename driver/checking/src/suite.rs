//! Finds the tests, and runs them in parallel.

use std::io;
use std::num::NonZeroUsize;
use std::path::{MAIN_SEPARATOR, Path};
use std::time::Instant;

use rayon::prelude::*;
use slpc_common::directives::Directives;
use slpc_common::failure::cannot;
use slpc_common::outcome::Ending;
use slpc_common::settings::Settings;
use slpc_files::append::append;
use slpc_files::input::read_source;
use slpc_ir::Source;
use slpc_passes::{Pipeline, catch_panic};

use super::case::{Case, nothing_to_check};
use super::discover::{Program, discover};
use super::foreign::{Foreign, MissingInput};
use super::problem::Problem;
use super::results::{Results, Tested};
use super::summary::Summary;
use super::weights::CONTESTED;
use super::{fairness, judge, progress, record, workers};

/// How tests are run. Every IR is always verified.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Suite {
    /// Applied to every program, after its own `flags`.
    pub settings: Settings,
    /// Rewrite the `.golden` files instead of comparing with them. A failed test keeps its own.
    pub bless: bool,
    /// When blessing, also pin each program's dumps after these passes, or after `all`.
    pub dump_after: Vec<String>,
    /// Draw a progress bar, if standard error is a terminal.
    pub progress: bool,
    /// Append to each program that expects nothing the expectations that it meets.
    pub record: bool,
    /// Run only the tests whose path contains this.
    pub filter: String,
    /// How many tests run at once. Without it, one for each core.
    pub jobs: Option<NonZeroUsize>,
    /// The compiler to test in place of the pipeline.
    #[doc(hidden)]
    pub foreign: Option<Foreign>,
}

/// A test's own result. An `io::Error` around it would end the whole run.
type Verdict = Result<(), Problem>;

impl Suite {
    /// Tests the given programs, and those in the given folders at any depth.
    ///
    /// Fails only if the tests cannot be run at all, as when a path does not exist, or if a
    /// `.golden` file cannot be written.
    pub fn run(&self, pipeline: &Pipeline, paths: &[impl AsRef<Path>]) -> io::Result<Summary> {
        self.results(pipeline, paths).map(|results| Summary::of(&results))
    }

    /// The same, with all that a report needs.
    #[doc(hidden)]
    pub fn results(&self, pipeline: &Pipeline, paths: &[impl AsRef<Path>]) -> io::Result<Results> {
        let found = discover(paths, pipeline)?;
        let programs: Vec<_> = found.programs.iter().filter(|it| self.wants(&it.path)).collect();
        let progress = progress::bar("testing", programs.len(), self.progress);
        let workers = workers::pool(programs.len(), self.jobs, self.foreign.as_ref())?;
        let files = workers.install(|| {
            let files = programs.par_iter().with_max_len(1).map(|it| self.test_file(pipeline, it));
            files.inspect(|_| progress.inc(1)).collect::<io::Result<Vec<_>>>()
        });
        progress.finish_and_clear();

        let mut files = files?;
        let has_tests = files.iter().any(|file| file.verdict.is_some());
        let never_succeeded = has_tests && !files.iter().any(|file| file.has_finished);
        let doubt = self.foreign.as_ref().filter(|_| never_succeeded).map(Foreign::never_succeeded);
        for path in found.orphans.iter().filter(|path| self.wants(path)) {
            files.push(Tested::new(path, Some(Err(Problem::new("its program is missing")))));
        }
        Ok(Results { files, doubt })
    }

    /// Whether a path passes the filter, whichever separator either is written with.
    fn wants(&self, path: &Path) -> bool {
        let with_slashes = |text: &str| text.replace(MAIN_SEPARATOR, "/");
        with_slashes(&path.to_string_lossy()).contains(&with_slashes(&self.filter))
    }

    fn test_file(&self, pipeline: &Pipeline, program: &Program) -> io::Result<Tested> {
        let start = Instant::now();
        let path = &program.path;
        let source = match read_source(path) {
            Ok(source) => source,
            Err(_) if program.may_be_no_test => return Ok(Tested::new(path, None)),
            Err(error) => {
                return Ok(Tested::new(path, Some(Err(Problem::unreadable(path, error)))));
            }
        };
        let mut tested = Tested::new(path, None);
        tested.warnings = Directives::ignored_in(&source, pipeline);
        let verdict = match (Case::new(source, pipeline, &self.settings), &self.foreign) {
            (Err(problem), _) => Err(problem),
            (Ok(case), _) if program.may_be_no_test && case.directives == Directives::default() => {
                return Ok(tested);
            }
            (Ok(case), Some(foreign)) => test_foreign(foreign, program, &case, &mut tested)?,
            // Code under development may panic, and the other tests must still run.
            (Ok(case), None) => {
                match catch_panic(|| self.test_own(pipeline, program, case, &mut tested)) {
                    Ok(verdict) => verdict?,
                    Err(panic) => Err(Problem::new(format_args!("the compiler {panic}"))),
                }
            }
        };
        Ok(Tested { verdict: Some(verdict), time: start.elapsed(), ..tested })
    }

    /// Tests the pipeline, and writes what `--bless` and `--record` ask for.
    fn test_own(
        &self,
        pipeline: &Pipeline,
        program: &Program,
        mut case: Case,
        tested: &mut Tested,
    ) -> io::Result<Verdict> {
        let mut recorded_lines = None;
        if self.record && !case.directives.expect_something() {
            match self.with_expectations(&case, pipeline) {
                Ok((completed, lines)) => (case, recorded_lines) = (completed, Some(lines)),
                Err(problem) => return Ok(Err(problem)),
            }
        }
        let passes_to_bless = self.bless.then_some(self.dump_after.as_slice());
        let mut changed_pins = Vec::new();
        let verdict = case.test(pipeline, program, passes_to_bless, &mut changed_pins);
        changed_pins.iter().try_for_each(|pin| pin.bless())?;
        tested.blessed = changed_pins.len();
        if verdict.is_err() {
            return Ok(verdict);
        }
        if let Some(lines) = recorded_lines {
            // One file that takes no expectations must not keep them from the others.
            if let Err(error) = append(&program.path, &lines) {
                return Ok(Err(Problem::new(cannot("write", &program.path, &error))));
            }
            tested.is_recorded = true;
        }
        // Whoever puts a test among the contested ones knows that compilers differ on it.
        if self.record && !program.path.iter().any(|folder| folder == CONTESTED) {
            tested.warnings.extend(fairness::warnings(&case, pipeline));
        }
        Ok(Ok(()))
    }

    /// The case as it will be once its expectations are recorded, and the lines that say them.
    fn with_expectations(
        &self,
        case: &Case,
        pipeline: &Pipeline,
    ) -> Result<(Case, String), Problem> {
        let lines = record::lines(case, pipeline, &self.settings)?;
        let source = Source::new(case.source.name(), case.source.text().to_owned() + &lines);
        Ok((Case::new(source, pipeline, &self.settings)?, lines))
    }
}

fn test_foreign(
    foreign: &Foreign,
    program: &Program,
    case: &Case,
    tested: &mut Tested,
) -> io::Result<Verdict> {
    if !case.directives.expect_something() {
        return Ok(Err(nothing_to_check()));
    }
    let answer = match case.ask(foreign, Some(&program.path)) {
        Ok(answer) => answer,
        // A missing input fails only this test, so that a report is still written.
        Err(error) => return error.downcast::<MissingInput>().map(|it| Err(Problem::new(it))),
    };
    tested.has_finished = answer.fits.contains(&Ending::Finished);
    Ok(judge::answer(&case.directives, &answer))
}
