//! Cuts the text into brackets and words, and passes over comments.

use slpc_ir::grammar::Terminal;
use slpc_ir::{Source, Span};
use slpc_passes::Lexeme;

use crate::grammars::Op;

/// The words that are no names, besides the operators of [`Op`].
const KEYWORDS: &[&str] = &[
    "define", "let", "if", "set!", "begin", "while", "lambda:", "void", "and", "or", "not", ":",
    "->", "Integer", "Boolean", "Void", "Vector",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Open,
    Close,
    /// Any other run of characters.
    Word,
    /// `#;`, which turns the next word or list into a comment.
    SkipNext,
    /// A `#|` that no `|#` ends.
    OpenComment,
}

/// The tokens of a text, each with its place.
pub(super) fn tokens(text: &str) -> impl Iterator<Item = (Token, Span)> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = after_blanks_and_comments(rest);
        let (token, length) = match rest.chars().next()? {
            '(' | '[' => (Token::Open, 1),
            ')' | ']' => (Token::Close, 1),
            _ if rest.starts_with("#;") => (Token::SkipNext, 2),
            _ if rest.starts_with("#|") => (Token::OpenComment, rest.len()),
            _ => (Token::Word, rest.find(ends_a_word).unwrap_or(rest.len())),
        };
        let start = text.len() - rest.len();
        rest = &rest[length..];
        Some((token, Span::new(start..start + length)))
    })
}

fn ends_a_word(c: char) -> bool {
    c.is_whitespace() || matches!(c, '(' | ')' | '[' | ']' | ';')
}

fn after_blanks_and_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        if text.starts_with(';') || text.split(ends_a_word).next() == Some("#lang") {
            text = text.trim_start_matches(|c| c != '\n' && c != '\r');
        } else if let Some(rest) = after_block_comment(text) {
            text = rest;
        } else {
            return text;
        }
    }
}

/// What follows the `#| … |#` that the text begins with. Such comments nest.
fn after_block_comment(text: &str) -> Option<&str> {
    let (mut rest, mut depth) = (text.strip_prefix("#|")?, 1);
    while depth > 0 {
        if let Some(inside) = rest.strip_prefix("#|") {
            (rest, depth) = (inside, depth + 1);
        } else if let Some(after) = rest.strip_prefix("|#") {
            (rest, depth) = (after, depth - 1);
        } else {
            rest = &rest[rest.chars().next()?.len_utf8()..];
        }
    }
    Some(rest)
}

pub(super) fn is_keyword(word: &str) -> bool {
    KEYWORDS.contains(&word) || Op::from_text(word).is_some()
}

pub(super) fn is_number(word: &str) -> bool {
    let digits = word.strip_prefix(['-', '+']).unwrap_or(word);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) fn is_name(word: &str) -> bool {
    !is_number(word) && !is_keyword(word) && !word.starts_with('#')
}

/// The tokens as `slpc draw tokens` shows them.
pub(crate) fn lexemes(source: &Source) -> Vec<Lexeme> {
    let class = |token, word: &str| match token {
        Token::Open | Token::Close | Token::SkipNext => "symbol",
        Token::Word if is_number(word) => "number",
        Token::Word if is_name(word) => "name",
        Token::Word if is_keyword(word) || word == "#t" || word == "#f" => "keyword",
        Token::Word | Token::OpenComment => "error",
    };
    let tokens = tokens(source.text());
    tokens.map(|(token, span)| Lexeme::new(class(token, source.slice(span)), span)).collect()
}
