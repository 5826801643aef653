//! Runs the compiler under test on a program, and compares the result with the program's meaning.

use std::io;
use std::sync::atomic::{AtomicUsize, Ordering};

use slpc_common::directives::Directives;
use slpc_common::outcome::Ending;
use slpc_common::settings::Settings;
use slpc_ir::Dialect;
use slpc_passes::{Language, Pipeline, UsageError, Watch, catch_panic};

use super::compiler::CompilerUnderTest;
use super::fault::{Fault, Symptom};
use super::meaning::TestProgram;
use super::reference::Reference;
use super::sanitizer::alarm_in;
use crate::case::Case;
use crate::judge;
use crate::problem::Problem;

pub(crate) struct Harness<'a> {
    pub(crate) reference: Reference,
    pub(crate) compiler: CompilerUnderTest<'a>,
    /// The ways in which each program is compiled and run. The first is the one that was asked for.
    variants: Vec<Settings>,
    runs: AtomicUsize,
}

impl<'a> Harness<'a> {
    /// Fails if the settings fit no program of the reference's language.
    pub(crate) fn new(
        reference: Reference,
        compiler: CompilerUnderTest<'a>,
        settings: &Settings,
    ) -> Result<Harness<'a>, UsageError> {
        reference.check_options()?;
        let settings = reference.with_language(settings);
        let variants = match compiler {
            CompilerUnderTest::Foreign(_) => vec![settings],
            CompilerUnderTest::Own(pipeline) => levels_to_test(pipeline, &reference, settings)?,
        };
        Ok(Harness { reference, compiler, variants, runs: AtomicUsize::new(0) })
    }

    /// How often the compiler has been run.
    pub(crate) fn runs(&self) -> usize {
        self.runs.load(Ordering::Relaxed)
    }

    /// The first fault that the program shows under any of the variants.
    pub(crate) fn test(&self, program: &TestProgram) -> io::Result<Option<Fault>> {
        for settings in &self.variants {
            if let Some(fault) = self.test_under(settings, program)? {
                return Ok(Some(fault));
            }
        }
        Ok(None)
    }

    pub(crate) fn test_under(
        &self,
        settings: &Settings,
        program: &TestProgram,
    ) -> io::Result<Option<Fault>> {
        let outcome = &program.meaning.outcome;
        self.check(&program.text, Directives::met_by(outcome), outcome.ending, settings)
    }

    /// Holds the compiler to a file's own directives, and not to the reference.
    pub(crate) fn test_directives(
        &self,
        program: &TestProgram,
        directives: Directives,
    ) -> io::Result<Option<Fault>> {
        self.check(&program.text, directives, program.meaning.outcome.ending, &self.variants[0])
    }

    fn check(
        &self,
        text: &str,
        directives: Directives,
        expected: Ending,
        settings: &Settings,
    ) -> io::Result<Option<Fault>> {
        self.runs.fetch_add(1, Ordering::Relaxed);
        let source = self.reference.source(text);
        let mut case = Case { source, directives, settings: settings.clone() };
        case.settings.max_steps.get_or_insert(self.reference.machine_steps());
        Ok(match self.compiler {
            CompilerUnderTest::Foreign(foreign) => {
                let answer = case.ask(foreign, None)?;
                let problem = judge::answer(&case.directives, &answer).err();
                problem.map(|problem| Fault::of_answer(problem, answer, expected, settings))
            }
            CompilerUnderTest::Own(pipeline) => {
                // The pipeline catches the panics of its passes, but not those of a back end's run.
                let verdict = catch_panic(|| case.judge(case.compile(pipeline, Watch::default())?))
                    .unwrap_or_else(|panic| Err(Problem::new(format_args!("the run {panic}"))));
                verdict.err().map(|problem| Fault::of_pipeline(problem, expected, settings))
            }
        })
    }

    /// Adds to a fault where it arises, as far as that can be found out: the pass of slpc's own
    /// pipeline that changes the program, or the first wrong instruction of another compiler's code.
    pub(crate) fn locate(&self, program: &TestProgram, fault: &mut Fault) -> io::Result<()> {
        match self.compiler {
            CompilerUnderTest::Own(_) if fault.culprit.is_none() => {
                let mut settings = fault.settings.clone();
                settings.run_each = true;
                let blamed = self.test_under(&settings, program)?;
                if let Some(blamed) = blamed.filter(|blamed| blamed.culprit.is_some()) {
                    fault.problem = blamed.problem;
                    fault.culprit = blamed.culprit;
                }
            }
            CompilerUnderTest::Foreign(_)
                if fault.symptom == Symptom::WrongCode
                    && self.reference.language() == Language::Source(Dialect::Lcmc) =>
            {
                if let Some(alarm) = fault.assembly.as_ref().and_then(alarm_in) {
                    fault.problem = with_alarm(&fault.problem, &alarm);
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// The program, followed by the directives that make it a test for this fault.
    pub(crate) fn as_test(&self, program: &TestProgram, fault: Option<&Fault>) -> String {
        let mut directives = Directives::met_by(&program.meaning.outcome);
        directives.settings = fault.map_or(&self.variants[0], |fault| &fault.settings).clone();
        program.text.clone() + &directives.written(self.reference.comment_marks())
    }
}

/// The given settings; and unless they optimise, also `-O` and `-O2` where those add passes.
fn levels_to_test(
    pipeline: &Pipeline,
    reference: &Reference,
    given: Settings,
) -> Result<Vec<Settings>, UsageError> {
    let mut without_limit = given.clone();
    without_limit.max_steps = None;
    without_limit.check_run(pipeline)?;
    pipeline.passes_on(&reference.source(""), &given.options)?;

    let passes = |settings: &Settings| pipeline.passes_for(reference.language(), &settings.options);
    let mut levels = vec![given.clone()];
    if given.options.optimise {
        return Ok(levels);
    }
    for optimise_more in [false, true] {
        let mut optimised = given.clone();
        optimised.options.optimise = true;
        optimised.options.optimise_more = optimise_more;
        if levels.iter().all(|level| passes(level) != passes(&optimised)) {
            levels.push(optimised);
        }
    }
    Ok(levels)
}

/// A diff stays. Whatever the machine said when it failed, much later, would only mislead.
fn with_alarm(problem: &Problem, alarm: &str) -> Problem {
    let mut problem = problem.clone();
    if problem.is_diff() {
        problem.detail.push('\n');
    } else {
        problem.detail.clear();
    }
    problem.showing(&format!("`slpc --sanitize` on its code:\n{alarm}"))
}
