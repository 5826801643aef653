//! An exercise's pass as the pipeline has it, which a student's is compared with.

use slpc_common::failure::Failure;
use slpc_ir::{Ir, Source};
use slpc_passes::kit::nearest;
use slpc_passes::{Compilation, Exercise, Options, PassInfo, Pipeline, Watch};

/// The exercise of this name.
pub fn find<'p>(pipeline: &'p Pipeline, name: &str) -> Result<&'p Exercise, Failure> {
    pipeline.exercises().find(|exercise| exercise.pass == name).ok_or_else(|| {
        let failure = Failure::usage(format_args!("there is no exercise `{name}`"));
        match nearest(name, pipeline.exercises().map(|exercise| exercise.pass)) {
            Some(near) => failure.help(format_args!("did you mean `{near}`?")),
            None => failure.help("`slpc exercise list` shows them all"),
        }
    })
}

/// What an exercise's pass does, in one line.
pub fn summary(pipeline: &Pipeline, exercise: &Exercise) -> Result<&'static str, Failure> {
    Ok(Reference::new(pipeline, exercise)?.pass.summary)
}

pub(super) struct Reference<'p> {
    pub(super) pipeline: &'p Pipeline,
    pub(super) exercise: &'p Exercise,
    pub(super) pass: PassInfo,
    /// Options under which the only optional passes are the exercise's own.
    pub(super) options: Options,
    /// How many passes run before the exercise's.
    pub(super) position: usize,
    /// The pass that gives its input.
    pub(super) earlier_pass: &'static str,
    file_name: String,
}

impl<'p> Reference<'p> {
    pub(super) fn new(pipeline: &'p Pipeline, exercise: &'p Exercise) -> Result<Self, Failure> {
        let mut options = Options::default();
        options.choose_dialect(exercise.dialect);
        options.optimise_more = true;
        let extension = match pipeline.front_end(exercise.dialect) {
            Some(front_end) => front_end.extensions().first().copied().unwrap_or("txt"),
            None if ["simple", "slp"].contains(&exercise.dialect) => exercise.dialect,
            None => "fool",
        };
        let file_name = format!("program.{extension}");

        let is_wanted = |name| name == exercise.pass || exercise.other_passes.contains(&name);
        let mut route = pipeline.passes_on(&Source::new(&file_name, ""), &options)?;
        route.retain(|pass| {
            let is_skipped = pass.is_optional && !is_wanted(pass.name);
            if is_skipped {
                options.skip.push(pass.name.to_owned());
            }
            !is_skipped
        });
        let position = route.iter().position(|pass| pass.name == exercise.pass);
        let Some(position @ 1..) = position else {
            let Exercise { pass, dialect, .. } = exercise;
            return Err(Failure::usage(format_args!(
                "the pass `{pass}` does not run on {dialect}"
            )));
        };
        let (pass, earlier_pass) = (route[position], route[position - 1].name);
        Ok(Reference { pipeline, exercise, pass, options, position, earlier_pass, file_name })
    }

    pub(super) fn source(&self, text: &str) -> Source {
        Source::new(&self.file_name, text)
    }

    /// Compiles with `pipeline`, and keeps the IR after every pass.
    pub(super) fn compile(&self, pipeline: &Pipeline, source: &Source) -> Option<Compilation> {
        let mut watch = Watch::default();
        watch.keep_irs = true;
        pipeline.compile(source, &self.options, &watch).ok()
    }

    /// The IR that the exercise's pass was given.
    pub(super) fn input<'c>(&self, compilation: &'c Compilation) -> Option<&'c Ir> {
        compilation.reports.get(self.position - 1)?.ir.as_ref()
    }

    /// The IR that the exercise's pass gave.
    pub(super) fn output<'c>(&self, compilation: &'c Compilation) -> Option<&'c Ir> {
        compilation.reports.get(self.position)?.ir.as_ref()
    }

    /// The error for a fixed case that has no meaning to keep.
    pub(super) fn unfit_case(&self, name: &str) -> Failure {
        let exercise = self.exercise.pass;
        Failure::usage(format_args!(
            "the case `{name}` of `{exercise}` is rejected, or does not end"
        ))
        .help("this is a fault in the exercise, not in the solution")
    }
}
