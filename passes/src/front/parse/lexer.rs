//! The lexer of the five dialects.
//!
//! The `logos` crate turns the table in `token.rs` into a finite automaton. This file adds what
//! that automaton cannot do: nested comments, keywords that depend on the dialect, and errors.

use logos::Logos;
use slpc_ir::{Diagnostic, Dialect, ErrorCode, Span};

use super::stray_characters::{stray_error, stray_length};
use super::token::{Kind, Token};
use crate::kit::cursor::{self, Lexer as _};
use crate::kit::errors::unclosed_comment;
use crate::kit::lexer::{Unclosed, comment_length};

/// As an iterator, it gives the tokens before [`Kind::End`].
pub(super) struct Lexer<'s> {
    automaton: logos::Lexer<'s, Kind>,
    dialect: Dialect,
    pub(super) errors: Vec<Diagnostic>,
    /// The lexer stops after this many errors. `None` means that nobody wants the errors.
    most_errors: Option<usize>,
    has_stopped_early: bool,
}

impl cursor::Lexer for Lexer<'_> {
    type Token = Token;

    #[inline]
    fn next_token(&mut self) -> Token {
        let kind = loop {
            match self.automaton.next() {
                Some(Ok(Kind::CommentStart)) => self.skip_comment(),
                Some(Ok(Kind::UnderscoredName)) => break self.underscored_name(),
                Some(Ok(Kind::Colon)) if self.dialect != Dialect::Lcmc => {
                    break self.stray_character();
                }
                Some(Ok(kind)) if kind.is_name_in(self.dialect) => break Kind::Name,
                Some(Ok(kind)) => break kind,
                Some(Err(())) => break self.stray_character(),
                None => break Kind::End,
            }
        };
        Token { kind, span: self.span() }
    }

    fn skip_to_end(&mut self) {
        self.automaton.bump(self.automaton.remainder().len());
    }

    fn has_stopped_early(&self) -> bool {
        self.has_stopped_early
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        Some(self.next_token()).filter(|token| token.kind != Kind::End)
    }
}

impl<'s> Lexer<'s> {
    /// A lexer for the parser, which keeps its errors.
    pub(super) fn reporting(text: &'s str, dialect: Dialect, most_errors: usize) -> Self {
        Lexer { most_errors: Some(most_errors), ..Lexer::silent(text, dialect) }
    }

    /// A lexer for a second look at a text, which ignores errors.
    pub(super) fn silent(text: &'s str, dialect: Dialect) -> Self {
        Lexer {
            automaton: Kind::lexer(text),
            dialect,
            errors: Vec::new(),
            most_errors: None,
            has_stopped_early: false,
        }
    }

    /// The place of the token that has just been read.
    fn span(&self) -> Span {
        Span::new(self.automaton.span())
    }

    /// Skips the rest of a comment, after its `/*`. Comments nest in every dialect but lcmc.
    fn skip_comment(&mut self) {
        match comment_length(self.automaton.remainder(), self.dialect != Dialect::Lcmc) {
            Ok(length) => self.automaton.bump(length),
            Err(Unclosed { has_inner_comment }) => {
                self.stop_with(unclosed_comment(self.span(), has_inner_comment));
            }
        }
    }

    /// No dialect allows `_` in a name. After the error it counts as a name all the same.
    #[cold]
    fn underscored_name(&mut self) -> Kind {
        let error = Diagnostic::new(ErrorCode::UNEXPECTED_CHARACTER, "a name cannot contain `_`")
            .at(self.span(), "")
            .help("a name is a letter, then letters and digits");
        self.report(error);
        Kind::Name
    }

    #[cold]
    fn stray_character(&mut self) -> Kind {
        let text = self.automaton.source();
        let read = self.automaton.span();
        let end = read.start + stray_length(&text[read.start..]);
        self.automaton.bump(end.saturating_sub(read.end));
        if self.most_errors.is_some() {
            let error = stray_error(&text[..read.start], &text[read.start..end], self.dialect);
            self.report(error.at(self.span(), ""));
        }
        Kind::Error
    }

    fn report(&mut self, error: Diagnostic) {
        match self.most_errors {
            Some(most) if self.errors.len() < most => self.errors.push(error),
            Some(_) => self.stop_with(error),
            None => {}
        }
    }

    /// Reports an error after which the rest of the text is not read.
    fn stop_with(&mut self, error: Diagnostic) {
        self.errors.push(error);
        self.has_stopped_early = true;
        self.skip_to_end();
    }
}

/// Where the tokens of a text are, whatever its dialect and whatever is wrong with it.
pub(in crate::front) fn token_spans(text: &str) -> impl Iterator<Item = Span> {
    // Comments do not nest in lcmc, so a `/*` inside a comment cannot hide the rest of the text.
    Lexer::silent(text, Dialect::Lcmc).map(|token| token.span)
}
