//! The tokens of a text, for those who want to see them.

use slpc_ir::{Dialect, Span};

use super::lexer::Lexer;
use super::token::{Kind, is_keyword};
use crate::pipeline::front_end::Lexeme;

/// Each token, and what it is: `keyword`, `name`, `number`, `symbol` or `error`.
pub(super) fn lexemes(text: &str, dialect: Dialect) -> Vec<Lexeme> {
    let mut lexer = Lexer::new(text, dialect);
    let tokens = std::iter::repeat_with(|| lexer.next()).take_while(|it| it.kind != Kind::End);
    let class = |kind, span: Span| match kind {
        Kind::Name => "name",
        Kind::Number => "number",
        Kind::Error => "error",
        _ if is_keyword(&text[span.range()], dialect) => "keyword",
        _ => "symbol",
    };
    tokens.map(|token| Lexeme::new(class(token.kind, token.span), token.span)).collect()
}
