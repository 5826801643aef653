//! Taking a token that the grammar requires, and the error messages when it is not there.

use slpc_ir::ast::{Name, NameId};
use slpc_ir::{Diagnostic, Dialect, ErrorCode};

use super::parser::Parser;
use super::token::{Kind, Token, is_keyword};
use crate::kit::errors::text_after_the_end;
use crate::kit::{Failed, Parsed};

impl Parser<'_> {
    /// Takes a token of this kind, or reports that it is missing.
    pub(super) fn expect(&mut self, kind: Kind) -> Parsed<Token> {
        if self.at(kind) { Ok(self.advance()) } else { Err(self.expected(kind.describe())) }
    }

    /// Takes a name that is being declared.
    pub(super) fn declared_name(&mut self) -> Parsed<Name> {
        let token = self.expect(Kind::Name)?;
        Ok(self.name_of(token))
    }

    /// Takes a name that is being used. It gets an id, under which `resolve` records its meaning.
    pub(super) fn used_name(&mut self) -> Parsed<NameId> {
        let token = self.expect(Kind::Name)?;
        let name = self.name_of(token);
        Ok(self.ast.uses.alloc(name))
    }

    /// Takes the bracket of this kind that closes `open`.
    pub(super) fn close(&mut self, open: Token, kind: Kind) -> Parsed<()> {
        if self.eat(kind) {
            return Ok(());
        }
        if kind == Kind::CloseBrace {
            self.note_missed_brace();
        }
        let error = self.known_mistake(kind.describe()).unwrap_or_else(|| {
            let remark = format!("to close this {}", open.kind.describe());
            self.unexpected(kind.describe()).at(open.span, remark)
        });
        Err(self.fail(error))
    }

    /// Takes a `;`. Where one has plainly been forgotten, parsing goes on as if it were there.
    pub(super) fn semicolon(&mut self) -> Parsed<()> {
        if self.eat(Kind::Semicolon) {
            return Ok(());
        }
        let statement_seems_over = self.at_what_follows_a_statement() || self.at_line_start();
        if !statement_seems_over || self.foreign_keyword().is_some() {
            return Err(self.expected("`;`"));
        }
        let message = format!("expected `;` before {}", self.found());
        let error = Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, message);
        self.fail(error.at(self.previous().span, "add `;` after this"));
        Ok(())
    }

    /// Whether the next tokens begin another statement or declaration, or end a list of them.
    fn at_what_follows_a_statement(&self) -> bool {
        use Kind::*;
        let [first, second, _] = self.ahead();
        match first {
            Int | Bool | Void | Fun | Var | Let | Class => true,
            Print | If | Else | Return | Delete => true,
            In | CloseBrace | End => true,
            Name => second == Assign || second == OpenParen,
            _ => false,
        }
    }

    /// Reports any text that comes after a complete program.
    pub(super) fn expect_end(&mut self) {
        if self.at(Kind::End) {
            return;
        }
        let error = text_after_the_end(self.here(), self.previous().span);
        let error = match self.previous().kind {
            Kind::CloseBrace => error.help("look for a `}` too many, or a missing `{`"),
            Kind::Semicolon if self.at(Kind::Semicolon) => error.help("remove this `;`"),
            Kind::Semicolon if self.ast.rules.ends_in_value => {
                let declaration = match self.dialect() {
                    Dialect::Lcmc => "var first:int = print(1);",
                    _ => "void first = print(1);",
                };
                let help =
                    format!("to do more, do it in a declaration: `let {declaration} in print(2);`");
                error.note("a program has one expression, after its declarations").help(help)
            }
            _ => error,
        };
        self.fail(error);
    }

    /// Reports that the current token is not `wanted`, which is written as in "an expression".
    #[cold]
    pub(super) fn expected(&mut self, wanted: &str) -> Failed {
        // An `else` out of place usually means that the branch before it lacks a brace.
        if wanted == Kind::OpenBrace.describe() || self.at(Kind::Else) {
            self.note_missed_brace();
        }
        self.fail(self.unexpected(wanted))
    }

    /// Builds the error of [`expected`](Self::expected) without reporting it.
    #[cold]
    pub(super) fn unexpected(&self, wanted: &str) -> Diagnostic {
        if let Some(error) = self.known_mistake(wanted) {
            return error;
        }
        let span = if self.at(Kind::End) { self.previous().span } else { self.here() };
        let message = format!("expected {wanted}, found {}", self.found());
        let error = Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, message).at(span, "");
        if let Some(advice) = self.advice(wanted) {
            return error.help(advice);
        }
        if wanted == "a name" && is_keyword(self.slice(self.here()), self.dialect()) {
            return error.note(format!("{} is a keyword of {}", self.found(), self.dialect()));
        }
        error
    }

    /// A better message than "expected this, found that", if the tokens show a common mistake.
    fn known_mistake(&self, wanted: &str) -> Option<Diagnostic> {
        self.foreign_syntax(wanted).or_else(|| self.typo(wanted))
    }

    /// Reports a syntax error at the current token, unless it only follows from an earlier one.
    #[cold]
    pub(super) fn fail(&mut self, error: Diagnostic) -> Failed {
        let lexer_has_reported_it = self.ahead()[..2].contains(&Kind::Error);
        if lexer_has_reported_it || self.tokens.is_follow_on_error() {
            self.tokens.ignore_errors_here();
            return Failed;
        }
        self.tokens.fail(self.foreign_keyword().unwrap_or(error))
    }

    fn note_missed_brace(&mut self) {
        if self.brace_missed_at.is_none() {
            self.brace_missed_at = Some(self.here().start);
        }
    }

    /// How a message names the current token.
    fn found(&self) -> String {
        match self.peek().kind {
            Kind::Name | Kind::Number => format!("`{}`", self.slice(self.here())),
            kind => kind.describe().to_owned(),
        }
    }
}
