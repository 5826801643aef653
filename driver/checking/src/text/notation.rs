//! How much is known about the structure of a text, which decides how it is cut and laid out.

use slpc_ir::Source;
use slpc_ir::ast::Ast;
use slpc_passes::{Options, Parse, Pass, Pipeline, Watch};

use super::outline::Outline;
use super::tokens::{Lexicon, Tokens};
use super::{layout, plain_layout};

pub(crate) enum Notation {
    /// A program in one of slpc's own dialects, which has a syntax tree.
    Dialect(Box<DialectParser>),
    /// Nested lists, as in Lisp. The brackets are the tree.
    SExpressions,
    /// Anything else: assembly, core, another language, or a text with a syntax error. Its lines
    /// and its comments are kept.
    Lines(Lexicon),
}

impl Notation {
    /// The notation of `text`, which is in the dialect that the options name, if they name one.
    pub(crate) fn of(text: &str, options: &Options) -> Notation {
        match DialectParser::new(options) {
            Some(parser) if parser.parse(text).is_some() => Notation::Dialect(Box::new(parser)),
            None if is_s_expressions(text) => Notation::SExpressions,
            _ => Notation::Lines(Lexicon::of(options.dialect)),
        }
    }

    pub(crate) fn lexicon(&self) -> Lexicon {
        match self {
            Notation::Dialect(parser) => Lexicon::of(parser.options.dialect),
            Notation::SExpressions => Lexicon::LikeLisp,
            Notation::Lines(lexicon) => *lexicon,
        }
    }

    /// The text with its spaces and line breaks put in order. `None` if it does not parse.
    pub(crate) fn laid_out(&self, text: &str) -> Option<String> {
        Some(match self {
            Notation::Dialect(parser) => layout::lay_out(&Outline::new(text, &parser.parse(text)?)),
            Notation::SExpressions => {
                plain_layout::s_expressions(&Tokens::new(text, Lexicon::LikeLisp))
            }
            Notation::Lines(_) => plain_layout::lines(text),
        })
    }
}

/// The standard parser, for one dialect under its rules.
pub(crate) struct DialectParser {
    pipeline: Pipeline,
    options: Options,
}

impl DialectParser {
    /// `None` if the options name no dialect.
    pub(crate) fn new(given: &Options) -> Option<DialectParser> {
        let mut options = Options::default();
        options.dialect = Some(given.dialect?);
        options.compat = given.compat;
        options.rules.clone_from(&given.rules);
        Some(DialectParser { pipeline: Pipeline::standard(), options })
    }

    pub(crate) fn parse(&self, text: &str) -> Option<Ast> {
        let source = Source::new("program.txt", text);
        self.pipeline.compile(&source, &self.options, &Watch::until(Parse::NAME)).ok()?.into_ir()
    }
}

/// Whether a text is a row of lists. A last `;` is no comment, but ends a program like `(1 + 2);`.
fn is_s_expressions(text: &str) -> bool {
    let tokens = Tokens::new(text, Lexicon::LikeLisp);
    matches!(tokens.word(0), "(" | "[")
        && tokens.balanced_ends(0).last() == Some(tokens.count())
        && !text.trim_end().ends_with(';')
}
