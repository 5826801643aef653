//! A language of one's own: the passes from its text to one of the standard IRs.

use std::fmt;

use slpc_ir::{Source, Span};

use super::chain::Passes;
use super::step::{IrType, PassInfo, Step, infos};

/// A source language, for [`Pipeline::add_front_end`](crate::Pipeline::add_front_end).
#[derive(Clone)]
pub struct FrontEnd {
    name: &'static str,
    extensions: &'static [&'static str],
    evidence: fn(&Source) -> i32,
    tokens: Option<fn(&Source) -> Vec<Lexeme>>,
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
        let (steps, output) = (passes.into_chain().steps, IrType::of::<P::Gives>());
        FrontEnd { name, extensions, evidence: |_| 0, tokens: None, steps, output }
    }

    /// Says how to tell the language by its text: about one point for each keyword or shape that
    /// only it has. This decides whose errors are shown when no language accepts a `.txt` file.
    #[must_use]
    pub fn with_evidence(self, evidence: fn(&Source) -> i32) -> FrontEnd {
        FrontEnd { evidence, ..self }
    }

    /// Lets figures show the language's tokens.
    #[must_use]
    pub fn with_tokens(self, tokens: fn(&Source) -> Vec<Lexeme>) -> FrontEnd {
        FrontEnd { tokens: Some(tokens), ..self }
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
