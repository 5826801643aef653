//! Splits Java and ANTLR's grammars into tokens, just well enough to find names and strings.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    /// A name, a keyword or a number.
    Word(&'a str),
    /// What stands between two quotation marks, with its escapes as they are written.
    Quoted(&'a str),
    Symbol(char),
}

/// The tokens of a text, without its comments.
pub(super) fn tokens(text: &str) -> Vec<Token<'_>> {
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        if let Some(comment) = rest.strip_prefix("//") {
            rest = comment.split_once('\n').map_or("", |(_, after)| after);
        } else if let Some(comment) = rest.strip_prefix("/*") {
            rest = comment.split_once("*/").map_or("", |(_, after)| after);
        } else if is_in_word(first) {
            let (word, after) = rest.split_at(rest.find(|c| !is_in_word(c)).unwrap_or(rest.len()));
            tokens.push(Token::Word(word));
            rest = after;
        } else if let Some((content, after)) = split_quoted(rest, first) {
            tokens.push(Token::Quoted(content));
            rest = after;
        } else {
            tokens.push(Token::Symbol(first));
            rest = &rest[first.len_utf8()..];
        }
        rest = rest.trim_start();
    }
    tokens
}

/// If the text starts with a quotation that closes on its line: its content, and what follows it.
fn split_quoted(text: &str, quote: char) -> Option<(&str, &str)> {
    let inside = text.strip_prefix(['"', '\''])?;
    let mut is_escaped = false;
    for (at, c) in inside.char_indices().take_while(|&(_, c)| c != '\n') {
        if c == quote && !is_escaped {
            return Some((&inside[..at], &inside[at + 1..]));
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    None
}

#[cfg(test)]
mod tests {
    use super::Token::{Quoted, Symbol, Word};
    use super::tokens;

    #[test]
    fn comments_are_dropped_but_not_from_inside_quotations() {
        let text = "// name = \"old.fool\";\nname /* ' */ = \"a//b\\\".fool\"; '";
        let expected =
            [Word("name"), Symbol('='), Quoted("a//b\\\".fool"), Symbol(';'), Symbol('\'')];
        assert_eq!(tokens(text), expected);
    }
}
