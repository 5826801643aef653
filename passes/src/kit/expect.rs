//! Taking a token that the grammar requires, and the error messages when it is not there.

use slpc_ir::ast::Name;
use slpc_ir::tree::Node;
use slpc_ir::{Diagnostic, ErrorCode, Span};

use super::cursor::{Failed, Parsed};
use super::errors::number_too_large;
use super::lexer::{END, NAME, NUMBER, is_word};
use super::parser::Parser;

impl<N: Node> Parser<'_, N> {
    /// Takes a token of this kind and gives its place, or reports that it is missing.
    pub fn expect(&mut self, kind: &str) -> Parsed<Span> {
        if self.at(kind) { Ok(self.advance()) } else { Err(self.expected(&describe(kind))) }
    }

    /// Takes a name.
    pub fn name(&mut self) -> Parsed<Name> {
        let span = self.expect(NAME)?;
        Ok(Name { symbol: self.names.intern(self.slice(span)), span })
    }

    /// Takes a number, with the `-` before it if there is one.
    pub fn number(&mut self) -> Parsed<i32> {
        let sign = if self.eat("-") { "-" } else { "" };
        let span = self.expect(NUMBER)?;
        Ok(format!("{sign}{}", self.slice(span)).parse().unwrap_or_else(|_| {
            self.report(number_too_large(span));
            0
        }))
    }

    /// Takes the bracket that closes the one at `open`.
    pub fn close(&mut self, open: Span, kind: &str) -> Parsed<()> {
        if self.eat(kind) {
            return Ok(());
        }
        let remark = format!("to close this `{}`", self.slice(open));
        let error = self.unexpected(&describe(kind)).at(open, remark);
        if self.at("=") && self.lexicon().tokens.contains(&"==") {
            return Err(self.fail(error.help("to compare, write `==`")));
        }
        Err(self.fail(error))
    }

    /// Takes a `;`. Where one has plainly been forgotten, parsing goes on as if it were there.
    pub fn semicolon(&mut self) -> Parsed<()> {
        if self.eat(";") {
            return Ok(());
        }
        let gap = self.slice(Span { start: self.previous_span().end, end: self.here().start });
        let statement_seems_over = gap.contains('\n') || self.at("}") || self.at(END);
        if !statement_seems_over || self.item_is_foreign() {
            return Err(self.expected("`;`"));
        }
        let message = format!("expected `;` before {}", self.found());
        let error = Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, message);
        self.fail(error.at(self.previous_span(), "add `;` after this"));
        Ok(())
    }

    /// Reports that the current token is not `wanted`, which is written as in "an expression".
    pub fn expected(&mut self, wanted: &str) -> Failed {
        self.fail(self.unexpected(wanted))
    }

    /// Builds the error of [`expected`](Self::expected) without reporting it, so that you can add
    /// a note or a help and then pass it to [`fail`](Self::fail).
    pub fn unexpected(&self, wanted: &str) -> Diagnostic {
        let span = if self.at(END) { self.previous_span() } else { self.here() };
        let message = format!("expected {wanted}, found {}", self.found());
        let error = Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, message).at(span, "");
        let [kind, ..] = self.ahead();
        if wanted == NAME && is_word(kind) && self.lexicon().tokens.contains(&kind) {
            return error.note(format!("`{kind}` is a keyword of {}", self.lexicon().language));
        }
        error
    }

    /// How a message names the current token.
    fn found(&self) -> String {
        if self.at(END) { END.to_owned() } else { format!("`{}`", self.slice(self.here())) }
    }
}

/// How a message names a kind of token.
fn describe(kind: &str) -> String {
    if matches!(kind, NAME | NUMBER | END) { kind.to_owned() } else { format!("`{kind}`") }
}
