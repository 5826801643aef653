//! A lexer for any language whose keywords and symbols can be listed in a table, its [`Lexicon`].

use slpc_ir::{Diagnostic, ErrorCode, Source, Span};

use super::cursor::{self, Lexer as _};
use super::errors::{unclosed_comment, unexpected_character};
use crate::pipeline::front_end::Lexeme;
use crate::spelling::LookAlike;

/// The kind of a name: a letter or `_`, then letters, digits and `_`.
pub const NAME: &str = "a name";
/// The kind of a run of digits.
pub const NUMBER: &str = "a number";
/// The kind of the token that marks the end of the file.
pub const END: &str = "the end of the file";
/// The kind of a character that belongs to no token.
pub(super) const STRAY: &str = "a stray character";

/// The tokens of a language, besides [`NAME`] and [`NUMBER`]. Comments are `// …` and `/* … */`,
/// which may nest.
#[derive(Clone, Copy, Debug)]
pub struct Lexicon {
    pub(super) language: &'static str,
    pub(super) tokens: &'static [&'static str],
    advice: &'static [(&'static str, &'static str)],
}

impl Lexicon {
    /// Takes the language's name, for messages, and the list of its keywords and symbols. The kind
    /// of each of those tokens is its own text.
    pub const fn new(language: &'static str, tokens: &'static [&'static str]) -> Lexicon {
        Lexicon { language, tokens, advice: &[] }
    }

    /// Adds words and symbols that other languages have, each with what to write instead.
    #[must_use]
    pub const fn with_advice(self, advice: &'static [(&'static str, &'static str)]) -> Lexicon {
        Lexicon { advice, ..self }
    }

    /// The tokens of a text, for [`FrontEnd::with_tokens`](crate::FrontEnd::with_tokens).
    pub fn lexemes(&self, source: &Source) -> Vec<Lexeme> {
        let class = |kind: &str| match kind {
            NAME => "name",
            NUMBER => "number",
            STRAY => "error",
            _ if is_word(kind) => "keyword",
            _ => "symbol",
        };
        self.scan(source).map(|(kind, span)| Lexeme::new(class(kind), span)).collect()
    }

    /// The kind and the place of each token of a text.
    pub fn scan<'s>(
        &self,
        source: &'s Source,
    ) -> impl Iterator<Item = (&'static str, Span)> + use<'s> {
        let mut lexer = Lexer::new(*self, source.text());
        let tokens = std::iter::repeat_with(move || lexer.next_token());
        tokens.take_while(|token| token.kind != END).map(|token| (token.kind, token.span))
    }

    /// What to write in place of a word or a symbol of another language.
    pub(super) fn advice_on(&self, text: &str) -> Option<&'static str> {
        self.advice.iter().find(|(foreign, _)| *foreign == text).map(|&(_, instead)| instead)
    }

    /// The error for a word or a symbol of another language, if this is one.
    pub(super) fn foreign_token_error(&self, text: &str) -> Option<Diagnostic> {
        let lower = text.to_ascii_lowercase();
        if lower != text && self.tokens.contains(&lower.as_str()) {
            let message = format!("keywords are lower case: write `{lower}`, not `{text}`");
            return Some(Diagnostic::new(ErrorCode::FOREIGN_CONSTRUCT, message));
        }
        let instead = self.advice_on(text)?;
        let code =
            if is_word(text) { ErrorCode::FOREIGN_CONSTRUCT } else { ErrorCode::FOREIGN_OPERATOR };
        Some(Diagnostic::new(code, format!("{} has no `{text}`", self.language)).help(instead))
    }
}

pub(super) fn is_word(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic())
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Token {
    pub(super) kind: &'static str,
    pub(super) span: Span,
}

impl cursor::Token for Token {
    type Terminal = &'static str;

    const END: Token = Token { kind: END, span: Span { start: 0, end: 0 } };
    const OPEN_BRACE: &'static str = "{";
    const CLOSE_BRACE: &'static str = "}";

    fn terminal(self) -> &'static str {
        self.kind
    }

    fn span(self) -> Span {
        self.span
    }
}

pub(super) struct Lexer<'s> {
    pub(super) lexicon: Lexicon,
    pub(super) text: &'s str,
    /// The offset of the first byte that has not been read.
    position: usize,
    /// The error for a comment that is never closed, and so takes up the rest of the text.
    pub(super) unclosed_comment: Option<Diagnostic>,
}

impl cursor::Lexer for Lexer<'_> {
    type Token = Token;

    fn next_token(&mut self) -> Token {
        self.skip_spaces_and_comments();
        let start = self.position;
        let rest = &self.text[start..];
        let (kind, length) = match rest.chars().next() {
            None => (END, 0),
            Some('0'..='9') => (NUMBER, prefix_length(rest, |c| c.is_ascii_digit())),
            Some('a'..='z' | 'A'..='Z' | '_') => {
                let word = &rest[..prefix_length(rest, |c| c.is_ascii_alphanumeric() || c == '_')];
                let keyword = self.lexicon.tokens.iter().find(|&&keyword| keyword == word);
                (keyword.copied().unwrap_or(NAME), word.len())
            }
            Some(first) => self.longest_symbol(rest).unwrap_or((STRAY, first.len_utf8())),
        };
        self.position += length;
        Token { kind, span: Span::new(start..self.position) }
    }

    fn skip_to_end(&mut self) {
        self.position = self.text.len();
    }

    fn has_stopped_early(&self) -> bool {
        self.unclosed_comment.is_some()
    }

    #[inline]
    fn error_in(&self, token: Token) -> Option<Diagnostic> {
        (token.kind == STRAY).then(|| self.stray_error(token.span))
    }
}

impl<'s> Lexer<'s> {
    pub(super) fn new(lexicon: Lexicon, text: &'s str) -> Self {
        Lexer { lexicon, text, position: 0, unclosed_comment: None }
    }

    /// The kind and the length of the longest symbol at the start of `rest` ("maximal munch").
    /// Other languages' symbols compete too, so that `++` is one stray token and not two `+`.
    fn longest_symbol(&self, rest: &str) -> Option<(&'static str, usize)> {
        let own = self.lexicon.tokens.iter().map(|&symbol| (symbol, symbol));
        let foreign = self.lexicon.advice.iter().map(|&(symbol, _)| (symbol, STRAY));
        let matching = foreign.chain(own).filter(|(symbol, _)| rest.starts_with(symbol));
        let (symbol, kind) = matching.max_by_key(|(symbol, _)| symbol.len())?;
        Some((kind, symbol.len()))
    }

    fn skip_spaces_and_comments(&mut self) {
        loop {
            let rest = self.text[self.position..].trim_start();
            self.position = self.text.len() - rest.len();
            if rest.starts_with("//") {
                self.position += rest.find('\n').unwrap_or(rest.len());
            } else if let Some(comment) = rest.strip_prefix("/*") {
                let opening = Span::new(self.position..self.position + "/*".len());
                let may_nest = true;
                match comment_length(comment, may_nest) {
                    Ok(length) => self.position = opening.end as usize + length,
                    Err(Unclosed { has_inner_comment }) => {
                        self.unclosed_comment = Some(unclosed_comment(opening, has_inner_comment));
                        self.skip_to_end();
                    }
                }
            } else {
                return;
            }
        }
    }

    /// The error for a [`STRAY`] token: a character or a symbol that this language lacks.
    #[cold]
    fn stray_error(&self, span: Span) -> Diagnostic {
        let text = &self.text[span.range()];
        if let Some(error) = self.lexicon.foreign_token_error(text) {
            return error.at(span, "");
        }
        let found = text.chars().next().unwrap_or(' ');
        if let Some(look_alike) = LookAlike::of(found) {
            return look_alike.error().at(span, "");
        }
        unexpected_character(found).at(span, "")
    }
}

/// The length of the longest prefix of `text` whose characters all pass the test.
fn prefix_length(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

/// A `/*` comment that the text never closes.
pub(crate) struct Unclosed {
    /// Whether another `/*` stands inside it, which may have used up its `*/`.
    pub(crate) has_inner_comment: bool,
}

/// The length of the rest of a comment, given the text after its `/*`.
///
/// Nested comments are not a regular language, so this counts the open ones by hand.
pub(crate) fn comment_length(rest: &str, may_nest: bool) -> Result<usize, Unclosed> {
    let mut length = 0;
    let mut open_comments = 1;
    let mut has_inner_comment = false;
    while open_comments > 0 {
        match rest.as_bytes()[length..] {
            [] => return Err(Unclosed { has_inner_comment }),
            [b'/', b'*', ..] if may_nest => {
                open_comments += 1;
                has_inner_comment = true;
                length += 2;
            }
            [b'*', b'/', ..] => {
                open_comments -= 1;
                length += 2;
            }
            _ => length += 1,
        }
    }
    Ok(length)
}
