//! Tests one program.

use std::io;

use slpc_ir::Source;
use slpc_passes::{Language, Options, Pipeline, Watch};

use super::directives::Directives;
use super::discover::Program;
use super::foreign::Foreign;
use super::problem::Problem;
use super::{judge, pins};
use crate::execute::capture;
use crate::files::input::read_source;
use crate::settings::Settings;

/// Ends a program that would never end, unless `--max-steps` says otherwise.
const DEFAULT_MAX_STEPS: u64 = 1_000_000_000;

/// How many bytes a program may print beyond what is expected before it is stopped.
const SPARE_OUTPUT: usize = 64 << 10;

#[derive(Debug)]
pub(super) enum Verdict {
    Passed,
    Failed(Problem),
    NotATest,
}

#[derive(Debug)]
pub(super) struct Case<'a> {
    program: &'a Program,
    source: Source,
    directives: Directives,
    settings: Settings,
}

impl<'a> Case<'a> {
    /// Reads a program, or gives the verdict if that is as far as it gets.
    pub(super) fn read(program: &'a Program, common: &Settings) -> Result<Case<'a>, Verdict> {
        let source = match read_source(&program.path) {
            Ok(source) => source,
            Err(_) if program.doubtful => return Err(Verdict::NotATest),
            Err(error) => return Err(Verdict::Failed(Problem::unreadable(&program.path, error))),
        };
        let directives =
            Directives::parse(&source).map_err(|it| Verdict::Failed(Problem::new(it)))?;
        if program.doubtful && directives == Directives::default() {
            return Err(Verdict::NotATest);
        }
        let mut common = common.clone();
        if is_assembly(&source) {
            // Assembly runs on its own machine, whatever the sources around it are compiled for.
            let options = &mut common.options;
            (options.dialect, options.rules, options.target) = Default::default();
        }
        let mut settings = directives.settings.clone().then(&common);
        settings.max_steps.get_or_insert(DEFAULT_MAX_STEPS);
        Ok(Case { program, source, directives, settings })
    }

    /// Tests the pipeline. `bless` holds the passes to pin, besides those that are pinned already.
    /// `written` hears of each `.golden` file that was written, or could not be.
    pub(super) fn test(
        &self,
        pipeline: &Pipeline,
        bless: Option<&Vec<String>>,
        written: &mut Vec<io::Result<()>>,
    ) -> Verdict {
        self.check(pipeline, bless, written).map_or_else(Verdict::Failed, |()| Verdict::Passed)
    }

    /// Tests another compiler, which has no dumps to compare.
    pub(super) fn test_with(&self, foreign: &Foreign) -> io::Result<Verdict> {
        if !self.directives.expect_something() {
            return Ok(Verdict::Failed(nothing_to_check()));
        }
        let answer = foreign.run(&self.program.path, self.output_room())?;
        let judged = answer.and_then(|answer| judge::answer(&self.directives, &answer));
        Ok(judged.map_or_else(Verdict::Failed, |()| Verdict::Passed))
    }

    fn check(
        &self,
        pipeline: &Pipeline,
        bless: Option<&Vec<String>>,
        written: &mut Vec<io::Result<()>>,
    ) -> Result<(), Problem> {
        let Case { program, source, directives, settings } = self;
        let watch = self.watch(pipeline, bless.map_or(&[], Vec::as_slice));
        let compilation =
            pipeline.compile(source, &settings.options, &watch).map_err(Problem::new)?;
        judge::soundness(&compilation, source)?;
        pins::require_dumps(program, &compilation, source)?;
        let has_dumps = compilation.reports.iter().any(|report| report.dump.is_some());
        match bless {
            Some(_) => written.extend(pins::bless(program, &compilation)),
            None => pins::compare(program, &compilation)?,
        }
        if directives.expect_something() {
            let outcome = capture(compilation, source, settings, self.output_room());
            judge::outcome(directives, &outcome, source)?;
        } else if !has_dumps {
            return Err(nothing_to_check());
        }
        Ok(())
    }

    fn watch(&self, pipeline: &Pipeline, new_pins: &[String]) -> Watch {
        let mut watch = Watch::default();
        watch.verify_each = true;
        watch.dump_all = new_pins.iter().any(|name| name == "all");
        watch.dump_after = self.program.pinned.clone();
        // A folder may hold assembly too, on which most passes never run.
        let passes =
            language(&self.source).map(|it| pipeline.passes_for(it, &self.settings.options));
        let runs = |name: &String| passes.iter().flatten().any(|pass| pass.name == name);
        let applies = |name: &&String| *name != "all" && (runs(name) || !is_assembly(&self.source));
        watch.dump_after.extend(new_pins.iter().filter(applies).cloned());
        watch
    }

    fn output_room(&self) -> usize {
        // Twice, for a compiler that ends its lines with CRLF.
        2 * self.directives.output.len() + SPARE_OUTPUT
    }
}

/// What the file's own name and text make it.
fn language(source: &Source) -> Option<Language> {
    Language::candidates(source, &Options::default()).ok()?.first().copied()
}

fn is_assembly(source: &Source) -> bool {
    matches!(language(source), Some(Language::Assembly(_)))
}

fn nothing_to_check() -> Problem {
    Problem::new("nothing to check; add a directive such as `// expect: 1`")
}
