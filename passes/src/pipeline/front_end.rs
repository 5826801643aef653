//! A language of one's own: the passes from its text to one of the standard IRs.

use std::fmt;

use slpc_ir::{Source, Span, Stage};

use super::chain::Passes;
use super::evaluators::Evaluator;
use super::step::{IrType, PassInfo, Step, infos};
use crate::evaluate::{Fault, Runtime};

/// A source language, for [`Pipeline::add_front_end`](crate::Pipeline::add_front_end).
#[derive(Clone)]
pub struct FrontEnd {
    name: &'static str,
    extensions: &'static [&'static str],
    evidence: fn(&Source) -> i32,
    /// Whether it is tried on a file whose name tells no language.
    pub(super) may_be_guessed: bool,
    line_comment: &'static str,
    tokens: Option<fn(&Source) -> Vec<Lexeme>>,
    generator: Option<fn(u64, usize) -> String>,
    pub(super) evaluators: Vec<Evaluator>,
    pub(super) steps: Vec<Step>,
    /// Where it joins the main line.
    pub(super) output: IrType,
}

/// A token, as `slpc draw tokens` shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lexeme {
    /// Its class, in a word: `keyword`, `name`, `number` or `symbol`, say.
    pub kind: &'static str,
    /// Its text.
    pub span: Span,
}

impl Lexeme {
    /// A token of this class.
    pub fn new(kind: &'static str, span: Span) -> Lexeme {
        Lexeme { kind, span }
    }
}

impl FrontEnd {
    /// A language that `--dialect NAME` or one of the extensions, such as `"hpc"`, chooses. Its
    /// passes must end in a standard IR, where slpc's own take over; core is the usual one.
    pub fn new<P: Passes<Takes = Source>>(
        name: &'static str,
        extensions: &'static [&'static str],
        passes: P,
    ) -> FrontEnd {
        FrontEnd {
            name,
            extensions,
            evidence: |_| 0,
            may_be_guessed: true,
            line_comment: "//",
            tokens: None,
            generator: None,
            evaluators: Vec::new(),
            steps: passes.into_chain().steps,
            output: IrType::of::<P::Gives>(),
        }
    }

    /// Says how to tell the language by its text: about one point for each keyword or shape that
    /// only it has. This decides whose errors are shown when no language accepts a `.txt` file.
    #[must_use]
    pub fn with_evidence(self, evidence: fn(&Source) -> i32) -> FrontEnd {
        FrontEnd { evidence, ..self }
    }

    /// Keeps the language to its extensions and `--dialect`. Otherwise it is also tried on standard
    /// input and on a `.txt` file, where a lenient grammar could accept another language's mistakes.
    #[must_use]
    pub fn never_guessed(self) -> FrontEnd {
        FrontEnd { may_be_guessed: false, ..self }
    }

    /// Says what begins a comment, if that is not `//`. The tools write a test's directives in such
    /// comments, and read them after `//`, `#` and `;`.
    #[must_use]
    pub fn with_line_comment(self, line_comment: &'static str) -> FrontEnd {
        FrontEnd { line_comment, ..self }
    }

    /// What begins a comment that runs to the end of its line.
    pub fn line_comment(&self) -> &'static str {
        self.line_comment
    }

    /// Lets figures show the language's tokens.
    #[must_use]
    pub fn with_tokens(self, tokens: fn(&Source) -> Vec<Lexeme>) -> FrontEnd {
        FrontEnd { tokens: Some(tokens), ..self }
    }

    /// Says what a program means in one of the language's IRs, `T`. The evaluator prints and counts
    /// its steps through the [`Runtime`], and is given only programs that the language accepts.
    ///
    /// `slpc fuzz` and `slpc reduce` hold the compiler to the earliest evaluator. `--run-each` can
    /// blame a single pass if the IRs before and after it both have one.
    #[must_use]
    pub fn with_evaluator<T: Stage>(
        mut self,
        evaluate: impl Fn(&T, &mut Runtime) -> Result<(), Fault> + Send + Sync + 'static,
    ) -> FrontEnd {
        self.evaluators.push(Evaluator::new(evaluate));
        self
    }

    /// Says how to make up a program, for `slpc fuzz` and for exercises. The same seed and size
    /// must give the same text. The size is from 1, a line or two, to [`Self::FULL_SIZE`], about a
    /// page. Most programs should be accepted, print something and soon end; the rest are dropped.
    #[must_use]
    pub fn with_generator(self, generate: fn(seed: u64, size: usize) -> String) -> FrontEnd {
        FrontEnd { generator: Some(generate), ..self }
    }

    /// The largest size that a generator is asked for.
    pub const FULL_SIZE: usize = 8;

    /// A made-up program, if the language has [a generator](Self::with_generator).
    pub fn generate(&self, seed: u64, size: usize) -> Option<String> {
        self.generator.map(|generate| generate(seed, size.clamp(1, Self::FULL_SIZE)))
    }

    /// Its name, as `--dialect` takes it.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The extensions of its files, without the dot.
    pub fn extensions(&self) -> &'static [&'static str] {
        self.extensions
    }

    /// Its own passes, in order.
    pub fn passes(&self) -> Vec<PassInfo> {
        infos(&self.steps)
    }

    /// The tokens of a source, if it has been told how to find them.
    pub fn tokens(&self, source: &Source) -> Option<Vec<Lexeme>> {
        self.tokens.map(|tokens| tokens(source))
    }

    pub(super) fn evidence(&self, source: &Source) -> i32 {
        (self.evidence)(source)
    }

    pub(super) fn owns(&self, extension: &str) -> bool {
        self.extensions.iter().any(|own| own.eq_ignore_ascii_case(extension))
    }
}

impl fmt::Debug for FrontEnd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("FrontEnd").field(&self.name).finish()
    }
}
