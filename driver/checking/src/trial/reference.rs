//! Says what a program means.
//!
//! | Language | Its meaning comes from |
//! |---|---|
//! | one of slpc's dialects | the standard front end and its evaluator, whatever has been done to the pipeline under test |
//! | an added language | its own passes up to the first IR that has an evaluator, and that evaluator |
//! | assembly, core, or a program too long to evaluate | a run without optimisation |

use slpc_common::directives::write::{Marks, marks_in};
use slpc_common::failure::Failure;
use slpc_common::outcome::{Ending, Outcome, capture};
use slpc_common::settings::Settings;
use slpc_ir::ast::Ast;
use slpc_ir::checked::Checked;
use slpc_ir::limits::with_deep_stack;
use slpc_ir::typed::Typed;
use slpc_ir::{Diagnostic, Dialect, ErrorCode, Source};
use slpc_passes::evaluate::{Evaluation, FaultKind, evaluate};
use slpc_passes::{
    Compilation, Effects, FrontEnd, Language, Options, Origin, Parse, Pass, Pipeline, UsageError,
    Watch, catch_panic,
};

use super::meaning::{Meaning, TestProgram};
use super::unspecified;

/// No step of an evaluator takes a machine more instructions than this.
const INSTRUCTIONS_PER_STEP: u64 = 1_000;

/// A user's program gets the first of these budgets that it ends in. So a smaller program that
/// never ends, as many cuts make, is soon given up.
const BUDGETS: [Budget; 7] = [
    Budget::Evaluator(10_000),
    Budget::Evaluator(200_000),
    Budget::Evaluator(4_000_000),
    // An evaluator gives up on deep recursion, which a machine may still finish.
    Budget::Machine(10_000),
    Budget::Machine(200_000),
    Budget::Machine(4_000_000),
    Budget::Machine(100_000_000),
];

const OUTPUT_BYTES: usize = 1 << 20;

/// What runs a program to find its meaning, and how many steps that may take.
#[derive(Clone, Copy)]
enum Budget {
    Evaluator(u64),
    Machine(u64),
}

pub(crate) struct Reference {
    pipeline: Pipeline,
    file_name: String,
    origin: Origin,
    /// Only those settings that bear on a program's meaning.
    settings: Settings,
    budget: Budget,
}

impl Reference {
    /// The reference for generated programs of a dialect, which must end within so many steps.
    pub(crate) fn of_dialect(dialect: Dialect, settings: &Settings, steps: u64) -> Reference {
        let extension = match dialect {
            Dialect::Simple | Dialect::Slp => dialect.name(),
            _ => "fool",
        };
        let file_name = format!("program.{extension}");
        let (origin, budget) = (Origin::Dialect(dialect), Budget::Evaluator(steps));
        Reference::new(Pipeline::standard(), file_name, origin, settings, budget)
    }

    /// The same for a language that has been added to `pipeline`.
    pub(crate) fn of_front_end(
        front_end: &FrontEnd,
        pipeline: &Pipeline,
        settings: &Settings,
        steps: u64,
    ) -> Reference {
        let file_name = format!("program.{}", front_end.extensions().first().unwrap_or(&"txt"));
        let (origin, budget) = (Origin::FrontEnd(front_end.name()), Budget::Evaluator(steps));
        Reference::new(pipeline.clone(), file_name, origin, settings, budget)
    }

    /// The reference for a user's program and whatever is cut from it, and that program's meaning.
    pub(crate) fn of_source(
        source: &Source,
        under_test: &Pipeline,
        settings: &Settings,
    ) -> Result<(Reference, Meaning), Failure> {
        let origin = detect_origin(source, under_test, settings)?;
        let pipeline = trusted_pipeline(&[origin], under_test);
        let file_name = source.name().to_owned();
        let mut reference = Reference::new(pipeline, file_name, origin, settings, BUDGETS[0]);
        for budget in BUDGETS {
            reference.budget = budget;
            if let Some(meaning) = reference.meaning(source.text()) {
                return Ok((reference, meaning));
            }
        }
        Err(Failure::usage(format_args!("`{}` does not seem to end", source.name()))
            .help("with `--max-steps`, that is a run-time error which can be kept"))
    }

    fn new(
        pipeline: Pipeline,
        file_name: String,
        origin: Origin,
        settings: &Settings,
        budget: Budget,
    ) -> Reference {
        let settings = with_origin(&without_optimisation(settings), origin);
        Reference { pipeline, file_name, origin, settings, budget }
    }

    /// These settings with the language fixed, since a smaller program may look like another's.
    pub(super) fn with_language(&self, settings: &Settings) -> Settings {
        with_origin(settings, self.origin)
    }

    /// Fails if no program has a meaning, as under a rule of another dialect.
    pub(super) fn check_options(&self) -> Result<(), UsageError> {
        self.pipeline.origins(&self.source(""), self.options()).map(drop)
    }

    pub(crate) fn pipeline(&self) -> &Pipeline {
        &self.pipeline
    }

    pub(crate) fn options(&self) -> &Options {
        &self.settings.options
    }

    pub(crate) fn language(&self) -> Language {
        self.origin.language()
    }

    /// What opens and closes a comment of one line, in which a test has its directives.
    pub(crate) fn comment_marks(&self) -> Marks {
        marks_in(&self.pipeline, self.origin)
    }

    /// The language, if it is an added one.
    pub(crate) fn front_end(&self) -> Option<&FrontEnd> {
        self.pipeline.front_end(self.options().front_end.as_deref()?)
    }

    pub(crate) fn file_name(&self) -> &str {
        &self.file_name
    }

    pub(crate) fn source(&self, text: &str) -> Source {
        Source::new(&self.file_name, text)
    }

    /// Far more instructions than any program with a meaning can need.
    pub(super) fn machine_steps(&self) -> u64 {
        match self.budget {
            Budget::Evaluator(steps) => steps * INSTRUCTIONS_PER_STEP,
            Budget::Machine(steps) => steps * 10,
        }
    }

    /// The syntax tree, if the text is in one of slpc's own dialects and parses.
    pub(crate) fn tree(&self, text: &str) -> Option<Ast> {
        self.options().dialect?;
        self.compile(text, &Watch::until(Parse::NAME))?.into_ir()
    }

    /// The syntax tree with its types, if the text also passes every check.
    pub(crate) fn typed(&self, text: &str) -> Option<Typed> {
        self.options().dialect?;
        Some(self.compile(text, &Watch::until(Effects::NAME))?.into_ir::<Checked>()?.typed)
    }

    /// A text together with its meaning. `None` if the program does not end in time.
    pub(crate) fn program(&self, text: String) -> Option<TestProgram> {
        Some(TestProgram { meaning: self.meaning(&text)?, text })
    }

    /// `None` if the program does not end in time.
    pub(crate) fn meaning(&self, text: &str) -> Option<Meaning> {
        match (self.budget, self.origin) {
            (Budget::Evaluator(steps), Origin::Dialect(_)) => self.evaluate_dialect(text, steps),
            (Budget::Evaluator(steps), Origin::FrontEnd(_)) => self.evaluate_added(text, steps),
            (Budget::Evaluator(_), _) => None,
            (Budget::Machine(steps), _) => self.run(text, steps, self.settings.clone()),
        }
    }

    /// Whether a program runs to its end on slpc's own machine, in so many bytes of memory.
    pub(crate) fn fits_in_memory(&self, text: &str, bytes: u64) -> bool {
        let mut settings = self.settings.clone();
        settings.memory_bytes = Some(bytes);
        let meaning = self.run(text, self.machine_steps(), settings);
        meaning.is_some_and(|meaning| meaning.outcome.ending == Ending::Finished)
    }

    /// The passes of an added language that come before its first evaluator, and change the IR that
    /// the program is in. The reference must trust them, so a fault in them goes unseen.
    pub(crate) fn trusted_passes(&self, text: &str) -> Vec<&'static str> {
        let compilation = self.front_end().and_then(|_| self.compile(text, &Watch::default()));
        let reports = compilation.map(|compilation| compilation.reports).unwrap_or_default();
        let first_evaluated = reports.iter().position(|report| report.has_evaluator());
        match first_evaluated {
            Some(index) if reports[index].pass.output != "core" => Vec::new(),
            _ => {
                let trusted = reports.iter().take(first_evaluated.map_or(usize::MAX, |it| it + 1));
                trusted.map(|report| report.pass.name).collect()
            }
        }
    }

    fn evaluate_dialect(&self, text: &str, steps: u64) -> Option<Meaning> {
        let mut compilation = self.compile(text, &Watch::until(Effects::NAME))?;
        let diagnostics = std::mem::take(&mut compilation.diagnostics);
        let Some(Checked { typed, .. }) = compilation.into_ir() else {
            let mut meaning = Meaning::rejected(diagnostics);
            if meaning.errors().any(|error| error.code == ErrorCode::UNDECLARED) {
                meaning.unspecified =
                    self.tree(text).and_then(|ast| unspecified::in_rejected(&ast));
            }
            return Some(meaning);
        };
        let outcome = self.outcome_of(evaluate(&typed, steps))?;
        Some(Meaning { outcome, unspecified: with_deep_stack(|| unspecified::in_accepted(&typed)) })
    }

    fn evaluate_added(&self, text: &str, steps: u64) -> Option<Meaning> {
        // Every check of the language has run by the time that the program is core.
        let last_pass = self.front_end()?.passes().last()?.name;
        let mut watch = Watch::until(last_pass);
        watch.keep_irs = true;
        watch.verify_each = true;
        let compilation = self.compile(text, &watch)?;
        let first_evaluated = compilation.reports.iter().find(|report| report.has_evaluator());
        // A pass that breaks down after that IR is a fault to be found, and no error of the program.
        let mut errors = compilation.diagnostics.iter().filter(|it| it.is_error());
        let is_accepted = errors.all(|error| error.code == ErrorCode::BROKEN_PASS);
        match first_evaluated {
            Some(report) if is_accepted => {
                let evaluation = catch_panic(|| report.evaluate(steps)).ok()??;
                Some(Meaning { outcome: self.outcome_of(evaluation)?, unspecified: None })
            }
            None if compilation.is_accepted() => {
                self.run(text, self.machine_steps(), self.settings.clone())
            }
            _ => Some(Meaning::rejected(compilation.diagnostics)),
        }
    }

    /// `None` if the evaluator gave up.
    fn outcome_of(&self, evaluation: Evaluation) -> Option<Outcome> {
        let Some(fault) = evaluation.fault else {
            let output = evaluation.output + self.settings.farewell(self.language());
            return Some(Outcome::new(Ending::Finished, output, Vec::new()));
        };
        // A test names a run-time error by a word of its message, or else by its code.
        let message = match fault.kind {
            FaultKind::DivisionByZero => "division by zero",
            FaultKind::Null => "null",
            FaultKind::BadIndex => "index",
            _ => "",
        };
        let error = Diagnostic::new(fault.kind.code()?, message);
        Some(Outcome::new(Ending::Trapped, evaluation.output, vec![error]))
    }

    fn run(&self, text: &str, steps: u64, mut settings: Settings) -> Option<Meaning> {
        let user_set_the_limit = settings.max_steps.is_some();
        settings.max_steps.get_or_insert(steps);
        let mut watch = Watch::default();
        watch.verify_each = true;
        let outcome =
            capture(self.compile(text, &watch)?, &self.source(text), &settings, OUTPUT_BYTES);
        let met_step_limit = outcome.diagnostics.iter().any(|it| it.code == ErrorCode::STEP_LIMIT);
        let gave_up = outcome.ending == Ending::Flooded || (met_step_limit && !user_set_the_limit);
        (!gave_up).then_some(Meaning { outcome, unspecified: None })
    }

    fn compile(&self, text: &str, watch: &Watch) -> Option<Compilation> {
        self.pipeline.compile(&self.source(text), self.options(), watch).ok()
    }
}

/// Which language a file is in. Its name may allow several, and then its text decides.
fn detect_origin(
    source: &Source,
    under_test: &Pipeline,
    settings: &Settings,
) -> Result<Origin, UsageError> {
    let origins = under_test.origins(source, &settings.options)?;
    let mut options = without_optimisation(settings).options;
    // A target says what an assembly file is, and rules some dialects out.
    options.target = settings.options.target;
    Ok(trusted_pipeline(&origins, under_test).compile(source, &options, &Watch::default())?.origin)
}

/// The standard pipeline, unless only the one under test knows the language.
fn trusted_pipeline(origins: &[Origin], under_test: &Pipeline) -> Pipeline {
    if origins.iter().any(|origin| matches!(origin, Origin::FrontEnd(_))) {
        under_test.clone()
    } else {
        Pipeline::standard()
    }
}

/// Of the options, only those that choose the language and its rules.
fn without_optimisation(given: &Settings) -> Settings {
    let mut settings = given.clone();
    settings.run_each = false;
    settings.options = Options::default();
    settings.options.dialect = given.options.dialect;
    settings.options.front_end.clone_from(&given.options.front_end);
    settings.options.rules.clone_from(&given.options.rules);
    settings.options.compat = given.options.compat;
    settings
}

fn with_origin(settings: &Settings, origin: Origin) -> Settings {
    let mut settings = settings.clone();
    match origin {
        Origin::Dialect(_) | Origin::FrontEnd(_) => {
            settings.options.choose_dialect(&origin.to_string());
        }
        Origin::Assembly(machine) => settings.options.target = Some(machine),
        _ => {}
    }
    settings
}
