//! Finds the tests, and runs them in parallel.

use std::io;
use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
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
use slpc_passes::Pipeline;

use super::case::{Case, nothing_to_check};
use super::discover::{Program, discover};
use super::foreign::{Foreign, MissingInput};
use super::problem::Problem;
use super::results::{Results, Tested};
use super::summary::Summary;
use super::{judge, progress, record, workers};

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

/// The outer error ends the whole run; the inner is the test's own.
type Verdict = io::Result<Result<(), Problem>>;

impl Suite {
    /// Tests the given programs, and those in the given folders at any depth.
    ///
    /// Fails only if the tests cannot be run at all, as when a path does not exist, or if a
    /// `.golden` file cannot be written.
    pub fn run(&self, pipeline: &Pipeline, paths: &[impl AsRef<Path>]) -> io::Result<Summary> {
        self.results(pipeline, paths).map(|results| Summary::of(&results))
    }

    #[doc(hidden)]
    pub fn results(&self, pipeline: &Pipeline, paths: &[impl AsRef<Path>]) -> io::Result<Results> {
        let found = discover(paths, pipeline)?;
        let programs: Vec<_> = found.programs.iter().filter(|it| self.wants(&it.path)).collect();
        let progress = progress::bar("testing", programs.len(), self.progress);
        let files =
            workers::pool(programs.len(), self.jobs, self.foreign.as_ref())?.install(|| {
                let files =
                    programs.par_iter().with_max_len(1).map(|it| self.look_at(pipeline, it));
                files.inspect(|_| progress.inc(1)).collect::<io::Result<Vec<_>>>()
            });
        progress.finish_and_clear();

        let mut files = files?;
        let is_untried = files.iter().all(|it| it.verdict.is_none());
        let is_dead = !is_untried && !files.iter().any(|it| it.has_finished);
        let doubt = self.foreign.as_ref().filter(|_| is_dead).map(Foreign::never_succeeded);
        for path in found.orphans.iter().filter(|path| self.wants(path)) {
            files.push(Tested::new(path, Some(Err(Problem::new("its program is missing")))));
        }
        Ok(Results { files, doubt })
    }

    fn wants(&self, path: &Path) -> bool {
        let plain = |text: &str| text.replace(MAIN_SEPARATOR, "/");
        plain(&path.to_string_lossy()).contains(&plain(&self.filter))
    }

    fn look_at(&self, pipeline: &Pipeline, program: &Program) -> io::Result<Tested> {
        let (start, path) = (Instant::now(), &program.path);
        let source = match read_source(path) {
            Ok(source) => source,
            Err(_) if program.doubtful => return Ok(Tested::new(path, None)),
            Err(error) => {
                return Ok(Tested::new(path, Some(Err(Problem::unreadable(path, error)))));
            }
        };
        let mut tested = Tested::new(path, None);
        tested.warnings = Directives::ignored_in(&source, pipeline);
        tested.verdict = Some(match (Case::new(source, pipeline, &self.settings), &self.foreign) {
            (Err(problem), _) => Err(problem),
            (Ok(case), _) if program.doubtful && case.directives == Directives::default() => {
                return Ok(tested);
            }
            (Ok(case), Some(foreign)) => test_with(foreign, program, &case, &mut tested)?,
            (Ok(case), None) => {
                // A pass under development may panic, and the other tests still deserve their turn.
                catch_unwind(AssertUnwindSafe(|| self.test(pipeline, program, case, &mut tested)))
                    .unwrap_or_else(|_| Ok(Err(Problem::new("the compiler panicked"))))?
            }
        });
        Ok(Tested { time: start.elapsed(), ..tested })
    }

    fn test(
        &self,
        pipeline: &Pipeline,
        program: &Program,
        case: Case,
        tested: &mut Tested,
    ) -> Verdict {
        let mut case = Ok(case);
        let mut new_lines = None;
        if let Ok(bare) = &case
            && self.record
            && !bare.directives.expect_something()
        {
            case = record::lines(bare, pipeline, &self.settings).and_then(|lines| {
                let text = bare.source.text().to_owned() + new_lines.insert(lines);
                Case::new(Source::new(bare.source.name(), text), pipeline, &self.settings)
            });
        }
        let (bless, mut pins) = (self.bless.then_some(&self.dump_after[..]), Vec::new());
        let verdict = case.and_then(|case| case.test(pipeline, program, bless, &mut pins));
        pins.iter().try_for_each(|pin| pin.bless())?;
        tested.blessed = pins.len();
        if let (Ok(()), Some(lines)) = (&verdict, new_lines) {
            // One file that takes no expectations must not keep them from the others.
            if let Err(error) = append(&program.path, &lines) {
                return Ok(Err(Problem::new(cannot("write", &program.path, &error))));
            }
            tested.is_recorded = true;
        }
        Ok(verdict)
    }
}

fn test_with(foreign: &Foreign, program: &Program, case: &Case, tested: &mut Tested) -> Verdict {
    if !case.directives.expect_something() {
        return Ok(Err(nothing_to_check()));
    }
    let answer = match case.ask(foreign, Some(&program.path)) {
        Ok(answer) => answer,
        Err(error) => return error.downcast::<MissingInput>().map(|it| Err(Problem::new(it))),
    };
    tested.has_finished = answer.fits.contains(&Ending::Finished);
    Ok(judge::answer(&case.directives, &answer))
}
