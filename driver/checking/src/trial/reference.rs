//! Says what a program means.
//!
//! For slpc's own dialects the standard front end and the evaluator do, whatever has been done to
//! the pipeline at hand. For any other language, that pipeline does, without its optimisations.

use slpc_common::failure::Failure;
use slpc_common::outcome::{Ending, Outcome, capture};
use slpc_common::settings::Settings;
use slpc_ir::ast::Ast;
use slpc_ir::checked::Checked;
use slpc_ir::limits::with_deep_stack;
use slpc_ir::typed::Typed;
use slpc_ir::{Diagnostic, Dialect, ErrorCode, Source};
use slpc_passes::evaluate::{FaultKind, evaluate};
use slpc_passes::{
    Compilation, Effects, Language, Options, Origin, Parse, Pass, Pipeline, UsageError, Watch,
};

use super::{open, panics};

/// No step of the evaluator takes a machine more instructions than this.
const INSTRUCTIONS_PER_STEP: u64 = 1_000;

/// A user's program gets the first of these budgets that it ends in, so that a smaller one which
/// never ends is soon given up.
const BUDGETS: [u64; 4] = [10_000, 200_000, 4_000_000, 100_000_000];

const OUTPUT_BYTES: usize = 1 << 20;

pub(crate) struct Reference {
    pipeline: Pipeline,
    file_name: String,
    origin: Origin,
    /// Only what bears on the meaning.
    settings: Settings,
    /// How many steps the evaluator may take; or, where there is none, the machine.
    steps: u64,
    has_evaluator: bool,
}

#[derive(Clone)]
pub(crate) struct Meaning {
    pub(crate) outcome: Outcome,
    /// What the program does that compilers may rightly differ on, in words that can follow "it".
    pub(crate) open: Option<&'static str>,
}

impl Meaning {
    /// Whether the reference itself broke down, as one with an added language may.
    pub(crate) fn is_broken(&self) -> bool {
        self.errors().any(|it| it.code == ErrorCode::BROKEN_PASS)
    }

    pub(crate) fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.outcome.diagnostics.iter().filter(|it| it.is_error())
    }
}

impl Reference {
    /// The reference for generated programs, which must end within so many steps.
    pub(crate) fn of_dialect(dialect: Dialect, settings: &Settings, steps: u64) -> Reference {
        let extension =
            if matches!(dialect, Dialect::Simple | Dialect::Slp) { dialect.name() } else { "fool" };
        let (pipeline, file_name) = (Pipeline::standard(), format!("program.{extension}"));
        let (origin, settings) = (Origin::Dialect(dialect), plain(settings));
        Reference { pipeline, file_name, origin, settings, steps, has_evaluator: true }.settled()
    }

    /// The reference for a user's program and whatever is cut from it, and that program's meaning.
    pub(crate) fn of_source(
        source: &Source,
        at_hand: &Pipeline,
        settings: &Settings,
    ) -> Result<(Reference, Meaning), Failure> {
        let origins = at_hand.origins(source, &settings.options)?;
        let is_standard = |origin: &Origin| !matches!(origin, Origin::FrontEnd(_));
        let pipeline_for =
            |is_standard| if is_standard { Pipeline::standard() } else { at_hand.clone() };
        let (mut plain, detector) =
            (plain(settings), pipeline_for(origins.iter().all(is_standard)));
        // A target says what an assembly file is, and rules some dialects out.
        let mut options = plain.options.clone();
        options.target = settings.options.target;
        let detected = panics::catch(|| detector.compile(source, &options, &Watch::default()));
        let origin = detected.map_or(Ok(origins[0]), |it| it.map(|it| it.origin))?;
        if let Origin::Assembly(machine) = origin {
            plain.options.target = Some(machine);
        }
        let (pipeline, file_name) = (pipeline_for(is_standard(&origin)), source.name().to_owned());
        let mut reference = Reference {
            pipeline,
            file_name,
            origin,
            settings: plain,
            steps: 0,
            has_evaluator: false,
        }
        .settled();
        // The evaluator gives up on deep recursion, which a machine may still finish.
        for has_evaluator in
            [true, false].into_iter().skip(usize::from(!matches!(origin, Origin::Dialect(_))))
        {
            for steps in BUDGETS.into_iter().take(if has_evaluator { 3 } else { 4 }) {
                (reference.has_evaluator, reference.steps) = (has_evaluator, steps);
                if let Some(meaning) = reference.meaning(source.text()) {
                    return Ok((reference, meaning));
                }
            }
        }
        Err(Failure::usage(format_args!("`{}` does not seem to end", source.name()))
            .help("with `--max-steps`, that is a run-time error which can be kept"))
    }

    fn settled(self) -> Reference {
        Reference { settings: self.with_dialect(&self.settings), ..self }
    }

    /// These settings with the language fixed, since a smaller program may look like another's.
    pub(super) fn with_dialect(&self, settings: &Settings) -> Settings {
        let mut settings = settings.clone();
        match self.origin {
            Origin::Dialect(_) | Origin::FrontEnd(_) => {
                settings.options.choose_dialect(&self.origin.to_string())
            }
            Origin::Assembly(machine) => settings.options.target = Some(machine),
            _ => {}
        }
        settings
    }

    /// Fails if no program has a meaning, as under a rule of another dialect.
    pub(super) fn check_options(&self) -> Result<(), UsageError> {
        self.pipeline.origins(&self.source(""), &self.settings.options).map(drop)
    }

    pub(crate) fn language(&self) -> Language {
        self.origin.language()
    }

    pub(crate) fn file_name(&self) -> &str {
        &self.file_name
    }

    pub(super) fn source(&self, text: &str) -> Source {
        Source::new(&self.file_name, text)
    }

    /// Far more instructions than any program with a meaning can need.
    pub(super) fn machine_steps(&self) -> u64 {
        self.steps * if self.has_evaluator { INSTRUCTIONS_PER_STEP } else { 10 }
    }

    /// The syntax tree, if the text is in one of slpc's own dialects and parses.
    pub(crate) fn tree(&self, text: &str) -> Option<Ast> {
        matches!(self.origin, Origin::Dialect(_)).then_some(())?;
        self.compile(text, &Watch::until(Parse::NAME))?.into_ir()
    }

    /// The same with its types, if the text passes every check.
    pub(crate) fn typed(&self, text: &str) -> Option<Typed> {
        Some(self.compile(text, &Watch::until(Effects::NAME))?.into_ir::<Checked>()?.typed)
    }

    /// `None` if the program does not end in time.
    pub(crate) fn meaning(&self, text: &str) -> Option<Meaning> {
        if !self.has_evaluator {
            return self.run(text).map(|outcome| Meaning { outcome, open: None });
        }
        let mut compilation = self.compile(text, &Watch::until(Effects::NAME))?;
        let diagnostics = std::mem::take(&mut compilation.diagnostics);
        let Some(Checked { typed, .. }) = compilation.into_ir() else {
            let is_undeclared = diagnostics.iter().any(|it| it.code == ErrorCode::UNDECLARED);
            let open = is_undeclared.then(|| open::in_rejected(&self.tree(text)?)).flatten();
            return Some(Meaning { outcome: rejected(diagnostics), open });
        };
        let evaluation = evaluate(&typed, self.steps);
        let (ending, farewell, error) = match evaluation.fault.map(|fault| fault.kind) {
            None => (Ending::Finished, self.settings.farewell(self.language()), None),
            Some(FaultKind::DivisionByZero) => (
                Ending::Trapped,
                "",
                Some(Diagnostic::new(ErrorCode::DIVISION_BY_ZERO, "division by zero")),
            ),
            Some(FaultKind::Null) => {
                (Ending::Trapped, "", Some(Diagnostic::new(ErrorCode::NULL_ACCESS, "null")))
            }
            Some(_) => return None,
        };
        let outcome = Outcome::new(ending, evaluation.output + farewell, Vec::from_iter(error));
        Some(Meaning { outcome, open: with_deep_stack(|| open::in_accepted(&typed)) })
    }

    fn run(&self, text: &str) -> Option<Outcome> {
        let (mut settings, mut watch) = (self.settings.clone(), Watch::default());
        let has_own_limit = settings.max_steps.is_some();
        settings.max_steps.get_or_insert(self.steps);
        watch.verify_each = true;
        let run = || {
            Some(capture(self.compile(text, &watch)?, &self.source(text), &settings, OUTPUT_BYTES))
        };
        let outcome = panics::catch(run).unwrap_or_else(|message| {
            Some(rejected(vec![Diagnostic::new(ErrorCode::BROKEN_PASS, message)]))
        })?;
        let met_step_limit = outcome.diagnostics.iter().any(|it| it.code == ErrorCode::STEP_LIMIT);
        (outcome.ending != Ending::Flooded && (has_own_limit || !met_step_limit)).then_some(outcome)
    }

    fn compile(&self, text: &str, watch: &Watch) -> Option<Compilation> {
        self.pipeline.compile(&self.source(text), &self.settings.options, watch).ok()
    }
}

fn plain(settings: &Settings) -> Settings {
    let (given, mut options) = (&settings.options, Options::default());
    (options.dialect, options.compat) = (given.dialect, given.compat);
    (options.front_end, options.rules) = (given.front_end.clone(), given.rules.clone());
    let mut plain = settings.clone();
    plain.options = options;
    plain.run_each = false;
    plain
}

fn rejected(diagnostics: Vec<Diagnostic>) -> Outcome {
    Outcome::new(Ending::Rejected, String::new(), diagnostics)
}
