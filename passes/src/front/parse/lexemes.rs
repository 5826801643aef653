//! Lists the tokens of a text for display, as in a figure or on the walk page.

use slpc_ir::Dialect;

use super::lexer::Lexer;
use super::token::{Kind, is_keyword};
use crate::pipeline::front_end::Lexeme;

/// Each token with its class: `keyword`, `name`, `number`, `symbol` or `error`.
pub(super) fn lexemes(text: &str, dialect: Dialect) -> Vec<Lexeme> {
    let mut lexemes = Vec::new();
    for token in Lexer::silent(text, dialect) {
        let class = match token.kind {
            Kind::Name => "name",
            Kind::Number => "number",
            Kind::Error => "error",
            _ if is_keyword(&text[token.span.range()], dialect) => "keyword",
            _ => "symbol",
        };
        lexemes.push(Lexeme::new(class, token.span));
    }
    lexemes
}
