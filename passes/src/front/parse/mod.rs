//! `parse`: text → ast. Five small grammars over one lexer and one expression parser.
//!
//! ```text
//! { print 10 - 3 - 2; }     →     print((10 - 3) - 2)
//! ```
//!
//! Each grammar rule stands as a comment above the function that parses it. After an error the
//! parser skips to the end of the statement, so that one run reports every error.

mod atom;
mod blocks;
mod braces;
mod classes_and_lets;
mod declaration;
mod errors;
mod expression;
mod fool17;
mod fool18;
mod habits;
mod lcmc;
mod lexemes;
mod lexer;
mod operators;
mod parser;
mod recovery;
mod simple;
mod slips;
mod slp;
mod token;

use slpc_ir::ast::Ast;
use slpc_ir::{Dialect, Rules, Source};

pub(super) use self::lexer::token_spans;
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
            parser.give_up(empty_program());
        }
        let start = parser.token().span;
        let body = match cx.rules.dialect {
            Dialect::Simple => simple::program(&mut parser),
            Dialect::Fool17 => fool17::program(&mut parser),
            Dialect::Fool18 => fool18::program(&mut parser),
            Dialect::Lcmc => lcmc::program(&mut parser),
            _ => slp::program(&mut parser),
        };
        if let Ok(body) = body {
            (parser.ast.body, parser.ast.span) = (body, parser.since(start));
            parser.expect_end();
        }
        let (stumble, warnings) = (parser.brace_wanted_at, std::mem::take(&mut parser.warnings));
        let (ast, mut errors) = parser.finish();
        if (1..cx.most_diagnostics).contains(&errors.len()) {
            braces::drop_follow_on_errors(source.text(), cx.rules.dialect, stumble, &mut errors);
        }
        let diagnostics = if errors.is_empty() { warnings } else { errors };
        diagnostics.into_iter().for_each(|diagnostic| cx.report(diagnostic));
        ast
    }
}
