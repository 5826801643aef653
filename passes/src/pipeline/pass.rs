//! The `Pass` trait, and what a pass is told when it runs.

use slpc_ir::core::Form;
use slpc_ir::{Diagnostic, Rules, Source, Stage, Target};

use super::options::Options;

/// One step of the compiler: it turns one IR into the next.
pub trait Pass: Send + Sync + 'static {
    /// The IR that it takes.
    type Input: Stage;
    /// The IR that it gives.
    type Output: Stage;

    /// Its name on the command line, as in `--dump-after=NAME`.
    const NAME: &str;
    /// What it does, in one line.
    const SUMMARY: &str;
    /// Two or three sentences for a student, shown on the walk page.
    const DETAILS: &str = Self::SUMMARY;
    /// When it runs. A pass that can be left out must give the IR that it takes.
    const WHEN: When = When::Always;
    /// Whether it is optional, so that `--skip` and [`remove`](crate::Pipeline::remove) may
    /// leave it out: every program then still does the same, and the same ones are accepted.
    const IS_OPTIONAL: bool = !matches!(Self::WHEN, When::Always);
    /// For a pass on core: the forms that its result may have, though its input could not.
    const ADDS: &[Form] = &[];
    /// For a pass on core: the forms that its result never has. The verifier then keeps them out.
    const REMOVES: &[Form] = &[];

    /// Does the work. If it reports an error, the pipeline stops and the result is dropped.
    fn run(&self, input: Self::Input, cx: &mut Context<'_>) -> Self::Output;
}

/// When a [`Pass`] runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum When {
    /// On every program.
    Always,
    /// With `-O`.
    Optimising,
    /// With `-O`, when the target is the WTM.
    OptimisingWtm,
    /// With `-O2`.
    OptimisingMore,
    /// With `-O2`, when the target is an added back end, such as `native`.
    OptimisingAddedTarget,
}

impl When {
    /// Whether these options make such a pass run.
    pub fn holds(self, options: &Options) -> bool {
        match self {
            When::Always => true,
            When::Optimising => options.optimise,
            When::OptimisingWtm => options.optimise && options.target() == Target::Wtm,
            When::OptimisingMore => options.optimise_more,
            When::OptimisingAddedTarget => options.optimise_more && options.back_end.is_some(),
        }
    }

    /// The options that such a pass needs, in words.
    pub fn condition(self) -> Option<&'static str> {
        match self {
            When::Always => None,
            When::Optimising => Some("-O"),
            When::OptimisingWtm => Some("-O on the WTM"),
            When::OptimisingMore => Some("-O2"),
            When::OptimisingAddedTarget => Some("-O2 on an added target"),
        }
    }
}

/// What a pass may know besides its input, and where it reports.
#[derive(Debug)]
#[non_exhaustive]
pub struct Context<'a> {
    /// The program's text, as the last pass on text left it.
    pub source: &'a Source,
    /// The options of this compilation.
    pub options: &'a Options,
    /// The rules of the program's dialect.
    pub rules: Rules,
    pub(super) diagnostics: Vec<Diagnostic>,
    /// How many diagnostics are kept. A pass may as well stop once it has reported this many.
    pub(crate) most_diagnostics: usize,
}

impl Context<'_> {
    /// Reports an error or a warning. The order does not matter: they are sorted by place.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        if self.diagnostics.len() < self.most_diagnostics {
            self.diagnostics.push(diagnostic);
        } else if let Some(last) = self.diagnostics.last_mut().filter(|last| !last.is_error()) {
            // However many warnings there are, an error must still reject the program.
            *last = diagnostic;
        }
    }

    /// How many diagnostics this pass has reported.
    pub fn reported(&self) -> usize {
        self.diagnostics.len()
    }
}
