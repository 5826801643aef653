//! `parse`: text → ast. A recursive-descent parser for the five dialects.
//!
//! ```text
//! { print 10 - 3 - 2; }     →     print((10 - 3) - 2)
//! ```
//!
//! Each grammar rule stands as a comment above the function that parses it. After an error the
//! parser skips to the end of the statement, so that one run reports every error.
//!
//! | Files | Hold |
//! |---|---|
//! | `token`, `lexer`, `lexemes` | the tokens |
//! | `simple`, `slp`, `fool17`, `fool18`, `lcmc` | each dialect's grammar: start reading here |
//! | `blocks`, `classes_and_lets`, `declaration` | the rules that several dialects share |
//! | `expression`, `operators`, `atom` | expressions, by precedence climbing |
//! | `parser`, `expect`, `recovery` | what the rules are written with, on the kit's token cursor |
//! | the others | better messages for common mistakes; they never change what is accepted |

mod atom;
mod blocks;
mod classes_and_lets;
mod declaration;
mod expect;
mod expression;
mod fool17;
mod fool18;
mod foreign_keywords;
mod foreign_syntax;
mod lcmc;
mod lexemes;
mod lexer;
mod missing_brace;
mod operators;
mod parser;
mod recovery;
mod simple;
mod slp;
mod stray_characters;
mod token;
mod typos;

use slpc_ir::ast::Ast;
use slpc_ir::{Dialect, Rules, Source};

pub(super) use self::lexer::token_spans;
use self::missing_brace::drop_follow_on_errors;
use self::parser::Parser;
use self::token::Kind;
pub(super) use self::token::is_reserved;
use crate::kit::errors::empty_program;
use crate::pipeline::front_end::Lexeme;
use crate::pipeline::pass::{Context, Pass};

/// Builds the syntax tree. For an added language, it reads the text as SimpLanPlus.
#[derive(Clone, Copy, Debug)]
pub struct Parse;

impl Parse {
    /// The tokens that the parser reads, whether or not they make a program.
    pub fn tokens(source: &Source, dialect: Dialect) -> Vec<Lexeme> {
        lexemes::lexemes(source.text(), dialect)
    }
}

impl Pass for Parse {
    type Input = Source;
    type Output = Ast;
    const NAME: &str = "parse";
    const SUMMARY: &str = "text becomes a tree";
    const DETAILS: &str = "The lexer cuts the text into tokens, and the parser fits them to the \
        dialect's grammar. Comments and layout are gone; indentation now shows the tree, and \
        parentheses show how the operators were grouped.";

    fn run(&self, source: Source, cx: &mut Context<'_>) -> Ast {
        if cx.rules.dialect == Dialect::Other {
            cx.rules = Rules::new(Dialect::Slp, false, &[]);
        }
        let mut parser = Parser::new(source.text(), cx.rules, cx.most_diagnostics);
        if parser.at(Kind::End) {
            parser.tokens.give_up(empty_program());
        }
        let start = parser.here();
        let body = match cx.rules.dialect {
            Dialect::Simple => simple::program(&mut parser),
            Dialect::Fool17 => fool17::program(&mut parser),
            Dialect::Fool18 => fool18::program(&mut parser),
            Dialect::Lcmc => lcmc::program(&mut parser),
            _ => slp::program(&mut parser),
        };
        if let Ok(body) = body {
            parser.ast.body = body;
            parser.ast.span = parser.since(start);
            parser.expect_end();
        }

        let mut errors = parser.take_errors();
        // A full list of errors means that the parser did not read the whole text.
        if !errors.is_empty() && errors.len() < cx.most_diagnostics {
            let missed_at = parser.brace_missed_at;
            drop_follow_on_errors(source.text(), cx.rules.dialect, missed_at, &mut errors);
        }
        let diagnostics = if errors.is_empty() { parser.warnings } else { errors };
        for diagnostic in diagnostics {
            cx.report(diagnostic);
        }
        parser.ast
    }
}
