//! Cuts a text into the tokens that a table lists.

use slpc_ir::{Diagnostic, ErrorCode, Source, Span};

use super::errors::open_comment;
use crate::pipeline::front_end::Lexeme;
use crate::spelling::LookAlike;

/// The kind of a name: a letter, then letters, digits and `_`.
pub const NAME: &str = "a name";
/// The kind of a run of digits.
pub const NUMBER: &str = "a number";
/// The kind of the token that follows the last.
pub const END: &str = "the end of the file";
/// The kind of a character that belongs to no token.
pub(super) const STRAY: &str = "a stray character";

/// The tokens of a language, besides [`NAME`] and [`NUMBER`]. Comments are `// …` and `/* … */`.
#[derive(Clone, Copy, Debug)]
pub struct Lexicon {
    pub(super) language: &'static str,
    pub(super) tokens: &'static [&'static str],
    advice: &'static [(&'static str, &'static str)],
}

impl Lexicon {
    /// A language's name, for messages, and its keywords and symbols. Each of those is its own kind.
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
        let tokens = std::iter::repeat_with(move || lexer.next());
        tokens.take_while(|token| token.kind != END).map(|token| (token.kind, token.span))
    }

    pub(super) fn advice_on(&self, text: &str) -> Option<&'static str> {
        self.advice.iter().find(|(foreign, _)| *foreign == text).map(|&(_, instead)| instead)
    }

    /// The error for a word or a symbol of another language, if this is one.
    pub(super) fn foreign(&self, text: &str) -> Option<Diagnostic> {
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

pub(super) struct Lexer<'s> {
    pub(super) lexicon: Lexicon,
    pub(super) text: &'s str,
    at: usize,
    /// The error of a comment that takes up the rest of the text.
    pub(super) open_comment: Option<Diagnostic>,
}

impl<'s> Lexer<'s> {
    pub(super) fn new(lexicon: Lexicon, text: &'s str) -> Self {
        Lexer { lexicon, text, at: 0, open_comment: None }
    }

    /// The next token; at the end, [`END`] for ever.
    pub(super) fn next(&mut self) -> Token {
        self.skip_blanks();
        let rest = &self.text[self.at..];
        let run = |is_part: fn(char) -> bool| rest.find(|c| !is_part(c)).unwrap_or(rest.len());
        let (kind, length) = match rest.chars().next() {
            None => (END, 0),
            Some('0'..='9') => (NUMBER, run(|c| c.is_ascii_digit())),
            Some('a'..='z' | 'A'..='Z' | '_') => {
                let word = &rest[..run(|c| c.is_ascii_alphanumeric() || c == '_')];
                let keyword = self.lexicon.tokens.iter().find(|&&keyword| keyword == word);
                (keyword.copied().unwrap_or(NAME), word.len())
            }
            Some(first) => self.symbol(rest, first),
        };
        self.at += length;
        Token { kind, span: Span::new(self.at - length..self.at) }
    }

    /// Gives up on the rest of the text.
    pub(super) fn stop(&mut self) {
        self.at = self.text.len();
    }

    /// Why a [`STRAY`] token is none of the language's.
    pub(super) fn explain(&self, stray: Span) -> Diagnostic {
        let text = &self.text[stray.range()];
        let found = text.chars().next().unwrap_or(' ');
        let known = self.lexicon.foreign(text).or_else(|| Some(LookAlike::of(found)?.error()));
        let error = known.unwrap_or_else(|| {
            let shown = match found.is_ascii_graphic() || found.is_alphabetic() {
                true => format!("`{found}`"),
                false => format!("U+{:04X}", found as u32),
            };
            Diagnostic::new(
                ErrorCode::UNEXPECTED_CHARACTER,
                format!("unexpected character {shown}"),
            )
        });
        error.at(stray, "")
    }

    /// The longest symbol wins, even one that only another language has.
    fn symbol(&self, rest: &str, first: char) -> (&'static str, usize) {
        let own = self.lexicon.tokens.iter().map(|&symbol| (symbol, symbol));
        let foreign = self.lexicon.advice.iter().map(|&(symbol, _)| (symbol, STRAY));
        let fitting = foreign.chain(own).filter(|(symbol, _)| rest.starts_with(symbol));
        let longest = fitting.max_by_key(|(symbol, _)| symbol.len());
        longest.map_or((STRAY, first.len_utf8()), |(symbol, kind)| (kind, symbol.len()))
    }

    fn skip_blanks(&mut self) {
        loop {
            let rest = self.text[self.at..].trim_start();
            self.at = self.text.len() - rest.len();
            match rest.as_bytes() {
                [b'/', b'/', ..] => self.at += rest.find('\n').unwrap_or(rest.len()),
                [b'/', b'*', ..] => match comment_length(&rest[2..], true) {
                    Ok(length) => self.at += 2 + length,
                    Err(nests) => {
                        self.open_comment =
                            Some(open_comment(Span::new(self.at..self.at + 2), nests));
                        self.stop();
                    }
                },
                _ => return,
            }
        }
    }
}

/// How much of the text after a `/*` the comment takes; or, if it is never closed, whether it has
/// another inside. Comments may nest, which no regular expression can say.
pub(crate) fn comment_length(rest: &str, may_nest: bool) -> Result<usize, bool> {
    let (rest, mut at, mut depth, mut nests) = (rest.as_bytes(), 0, 1, false);
    while depth > 0 && at < rest.len() {
        match rest[at..] {
            [b'/', b'*', ..] if may_nest => (depth, at, nests) = (depth + 1, at + 2, true),
            [b'*', b'/', ..] => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    if depth == 0 { Ok(at) } else { Err(nests) }
}
