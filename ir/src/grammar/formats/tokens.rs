//! The tokens of the text form: brackets, words, and strings as JSON writes them. A comment runs
//! from `;`, or from `//` where a token would start, to the end of its line.

use std::borrow::Cow;

use super::json::{string_at, unexpected};
use crate::{Diagnostic, Span};

/// Stands for `None`.
pub(super) const ABSENT: &str = "_";

/// Whether a text reads back as itself without quotes.
pub(super) fn is_word(text: &str) -> bool {
    !text.is_empty() && text != ABSENT && !text.starts_with("//") && !text.contains(ends_word)
}

fn ends_word(character: char) -> bool {
    character.is_whitespace() || character.is_control() || "()[]\";".contains(character)
}

pub(super) struct Tokens<'t> {
    text: &'t str,
    /// Where the next token starts.
    at: usize,
    /// Where the last one ended.
    end: usize,
}

impl<'t> Tokens<'t> {
    pub(super) fn new(text: &'t str) -> Tokens<'t> {
        let mut tokens = Tokens { text, at: 0, end: 0 };
        tokens.advance_to(0);
        tokens
    }

    /// The next word or other character. It is empty at the end of the text.
    pub(super) fn peek(&self) -> &'t str {
        let rest = &self.text[self.at..];
        match rest.find(ends_word) {
            Some(0) => &rest[..rest.ceil_char_boundary(1)],
            Some(end) => &rest[..end],
            None => rest,
        }
    }

    /// The place of what [`peek`](Self::peek) gives.
    pub(super) fn here(&self) -> Span {
        Span::new(self.at..self.at + self.peek().len())
    }

    /// From `start` to the last token taken.
    pub(super) fn since(&self, start: Span) -> Span {
        Span { start: start.start, end: self.end as u32 }
    }

    pub(super) fn eat(&mut self, token: &str) -> bool {
        let is_there = self.peek() == token;
        if is_there {
            self.advance_to(self.at + token.len());
        }
        is_there
    }

    pub(super) fn expect(&mut self, token: &str) -> Result<(), Diagnostic> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    /// Takes a word or a string, if one is next.
    pub(super) fn atom(&mut self) -> Result<Option<(Cow<'t, str>, Span)>, Diagnostic> {
        let (start, next) = (self.here(), self.peek());
        let (atom, end) = match next {
            "\"" => string_at(self.text, self.at)?,
            _ if is_word(next) => (Cow::Borrowed(next), self.at + next.len()),
            _ => return Ok(None),
        };
        self.advance_to(end);
        Ok(Some((atom, self.since(start))))
    }

    pub(super) fn expected(&self, wanted: &str) -> Diagnostic {
        unexpected(self.text, self.here(), wanted)
    }

    /// Ends a token at `end`, and skips the spaces and comments after it.
    fn advance_to(&mut self, end: usize) {
        let mut rest = self.text[end..].trim_start();
        while rest.starts_with(';') || rest.starts_with("//") {
            rest = rest.split_once('\n').map_or("", |(_, later)| later).trim_start();
        }
        self.end = end;
        self.at = self.text.len() - rest.len();
    }
}
