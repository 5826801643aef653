//! Tests one program.

use std::io;
use std::path::Path;

use slpc_common::directives::Directives;
use slpc_common::outcome::capture;
use slpc_common::render::render;
use slpc_common::run_each;
use slpc_common::settings::Settings;
use slpc_ir::Source;
use slpc_passes::{Compilation, Options, Origin, Pipeline, Watch};

use super::discover::Program;
use super::foreign::{Answer, Foreign, Question};
use super::judge;
use super::pins::{self, Pin};
use super::problem::Problem;

/// The step limit that stops an endless program, unless `--max-steps` says otherwise.
const DEFAULT_MAX_STEPS: u64 = 1_000_000_000;

/// How many bytes a program may print beyond what is expected before it is stopped.
const SPARE_OUTPUT: usize = 64 << 10;

/// A program, with its directives and the settings that it is tested under.
#[derive(Debug)]
pub(super) struct Case {
    pub(super) source: Source,
    pub(super) directives: Directives,
    pub(super) settings: Settings,
}

impl Case {
    /// `common` are the command line's settings.
    pub(super) fn new(
        source: Source,
        pipeline: &Pipeline,
        common: &Settings,
    ) -> Result<Case, Problem> {
        let directives = Directives::parse_for(&source, pipeline).map_err(Problem::new)?;
        let mut common = common.clone();
        let options = &mut common.options;
        let origin = own_origin(&source, pipeline);
        // A folder may mix sources and built code. The dialect is meant only for the sources, and
        // the target is not meant for assembly, which is already for one machine.
        if let Some(Origin::Core | Origin::Assembly(_)) = origin {
            options.dialect = None;
            options.front_end = None;
            options.rules.clear();
        }
        if let Some(Origin::Assembly(_)) = origin {
            options.target = None;
            options.back_end = None;
        }
        let mut settings = directives.settings.clone().then(&common);
        settings.max_steps.get_or_insert(DEFAULT_MAX_STEPS);
        Ok(Case { source, directives, settings })
    }

    /// Tests the pipeline. `bless` holds the passes to pin, besides those that are pinned already.
    /// `to_write` gets the dumps that blessing should write.
    pub(super) fn test(
        &self,
        pipeline: &Pipeline,
        program: &Program,
        bless: Option<&[String]>,
        to_write: &mut Vec<Pin>,
    ) -> Result<(), Problem> {
        let mut watch = self.watch(pipeline, bless.unwrap_or_default());
        watch.dump_after.extend(program.pinned.keys().cloned());
        let compilation = self.compile(pipeline, watch)?;
        let pins = pins::of(program, &compilation, &self.source)?;
        if bless.is_none() {
            pins.iter().try_for_each(Pin::compare)?;
        }
        let verdict = if self.directives.expect_something() {
            self.judge(compilation)
        } else if pins.is_empty() {
            Err(nothing_to_check())
        } else if compilation.is_accepted() {
            Ok(())
        } else {
            Err(Problem::new("was rejected; if that is right, add `// expect-error:`")
                .showing(&render(&self.source, &compilation.diagnostics)))
        };
        // The dumps of a compiler that has just gone wrong must not replace good ones.
        let stale = pins.into_iter().filter(|pin| bless.is_some() && !pin.is_up_to_date());
        let (kept, written): (Vec<_>, _) =
            stale.partition(|pin| verdict.is_err() && pin.has_a_file());
        *to_write = written;
        verdict.map_err(|mut problem| {
            if !kept.is_empty() {
                problem.reason += "; its golden files are kept";
            }
            problem
        })
    }

    /// Puts the program to another compiler. Without a `path`, the compiler gets a copy.
    pub(super) fn ask(&self, foreign: &Foreign, path: Option<&Path>) -> io::Result<Answer> {
        let room = room_for(&self.directives.output);
        foreign.ask(&Question { source: &self.source, path, settings: &self.settings, room })
    }

    /// Compiles with every IR verified.
    pub(super) fn compile(
        &self,
        pipeline: &Pipeline,
        mut watch: Watch,
    ) -> Result<Compilation, Problem> {
        watch.verify_each = true;
        let Case { source, settings, .. } = self;
        let compile = |watch: &Watch| pipeline.compile(source, &settings.options, watch);
        let compilation =
            run_each::around(source, settings, watch, compile).map_err(Problem::new)?;
        judge::soundness(&compilation, &self.source).map(|()| compilation)
    }

    /// Runs the program, and holds it to its directives.
    pub(super) fn judge(&self, compilation: Compilation) -> Result<(), Problem> {
        let room = room_for(&self.directives.output);
        let outcome = capture(compilation, &self.source, &self.settings, room);
        judge::outcome(&self.directives, &outcome, &self.source)
    }

    /// Asks for the dumps after those of `new_pins` that run on this program.
    fn watch(&self, pipeline: &Pipeline, new_pins: &[String]) -> Watch {
        let mut watch = Watch::default();
        watch.dump_all = new_pins.iter().any(|name| name == "all");
        // A folder may hold programs in other languages, on which a pass never runs. A pass that
        // would run with `-O` or `-O2` is still asked for, so that the error names that option.
        let mut options = self.settings.options.clone();
        options.optimise_more |=
            !matches!(own_origin(&self.source, pipeline), Some(Origin::Assembly(_)));
        let never_runs = |name: &str| {
            let passes = pipeline.passes_on(&self.source, &options).unwrap_or_default();
            passes.iter().all(|pass| pass.name != name)
        };
        let applies = |name: &&String| *name != "all" && !never_runs(name);
        watch.dump_after.extend(new_pins.iter().filter(applies).cloned());
        watch
    }
}

/// How many bytes a program may print, where it should print `output`.
pub(super) fn room_for(output: &str) -> usize {
    // Twice, for a compiler that ends its lines with CRLF.
    2 * output.len() + SPARE_OUTPUT
}

pub(super) fn nothing_to_check() -> Problem {
    Problem::new("nothing to check; add a directive such as `// expect: 1`, or use `--record`")
}

/// The language that the file's name and text suggest, without any option.
fn own_origin(source: &Source, pipeline: &Pipeline) -> Option<Origin> {
    pipeline.origins(source, &Options::default()).ok()?.first().copied()
}
