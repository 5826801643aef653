//! Searches a text's tokens for a pattern, without any grammar.
//!
//! A pattern is a string such as `"TYPE NAME (…) {"`, whose parts are separated by spaces:
//!
//! | Part | Matches |
//! |---|---|
//! | `class`, `;` | that very token |
//! | `TYPE`, `NAME`, `NUMBER`, … | any token of a kind; [`token_matches`] lists the kinds |
//! | `a/b` | either `a` or `b` |
//! | `(…)` | a pair of parentheses with all that they hold |
//! | `START` | the start of the text |

use slpc_ir::Span;

use crate::front::parse::{is_reserved, token_spans};

/// Only the start of a very long text is searched, since that is enough to tell its language.
const TOKENS_READ: usize = 50_000;

/// A text, cut into tokens.
pub(super) struct Text<'a> {
    words: Vec<&'a str>,
    spans: Vec<Span>,
    /// For each `(`, the index just past its `)`.
    after_closing: Vec<Option<usize>>,
}

impl<'a> Text<'a> {
    pub(super) fn new(text: &'a str) -> Text<'a> {
        let spans: Vec<_> = token_spans(text).take(TOKENS_READ).collect();
        let words: Vec<_> = spans.iter().map(|span| &text[span.range()]).collect();
        let mut after_closing = vec![None; words.len()];
        let mut open = Vec::new();
        for (at, &word) in words.iter().enumerate() {
            match word {
                "(" => open.push(at),
                ")" if let Some(start) = open.pop() => after_closing[start] = Some(at + 1),
                _ => {}
            }
        }
        Text { words, spans, after_closing }
    }

    pub(super) fn has(&self, pattern: &str) -> bool {
        self.find(pattern).is_some()
    }

    pub(super) fn has_any(&self, patterns: &[&str]) -> bool {
        patterns.iter().any(|pattern| self.has(pattern))
    }

    /// The first place that matches a pattern.
    pub(super) fn find(&self, pattern: &str) -> Option<Span> {
        let (pattern, possible_starts) = match pattern.strip_prefix("START ") {
            Some(rest) => (rest, 0..self.words.len().min(1)),
            None => (pattern, 0..self.words.len()),
        };
        let parts: Vec<Vec<_>> = pattern.split(' ').map(|part| part.split('/').collect()).collect();
        for start in possible_starts {
            let end = parts.iter().try_fold(start, |at, choices| self.match_part(choices, at));
            if let Some(end) = end {
                return Some(self.span_of(start, end));
            }
        }
        None
    }

    /// If one of the choices matches at the token `at`, gives the index of the token after it.
    fn match_part(&self, choices: &[&str], at: usize) -> Option<usize> {
        let word = self.words.get(at)?;
        match choices {
            ["(…)"] => self.after_closing[at],
            _ => choices.iter().any(|choice| token_matches(choice, word)).then_some(at + 1),
        }
    }

    /// The place of the tokens from `start` up to, but not including, `end`.
    fn span_of(&self, start: usize, end: usize) -> Span {
        self.spans[start].to(self.spans[end - 1])
    }

    /// The expression that ends the text, as in `… in x + 1;`, unless it looks like a statement.
    pub(super) fn final_value(&self) -> Option<FinalValue> {
        if self.words.len() == TOKENS_READ {
            return None;
        }
        let has_semicolon = self.words.last() == Some(&";");
        let end = self.words.len() - usize::from(has_semicolon);
        let separator =
            self.words[..end].iter().rposition(|&word| matches!(word, ";" | "}" | "in"))?;
        let start = separator + 1;
        let words = &self.words[start..end];

        let is_call_statement =
            has_semicolon && self.after_closing.get(start + 1) == Some(&Some(end));
        let marks_statement =
            |&word: &&str| matches!(word, "=" | "print" | "return" | "delete" | "int" | "bool");
        if words.is_empty() || is_call_statement || words.iter().any(marks_statement) {
            return None;
        }
        Some(FinalValue { span: self.span_of(start, end), has_semicolon })
    }
}

/// An expression at the very end of a text.
#[derive(Clone, Copy)]
pub(super) struct FinalValue {
    pub(super) span: Span,
    pub(super) has_semicolon: bool,
}

fn token_matches(choice: &str, word: &str) -> bool {
    match choice {
        "TYPE" => matches!(word, "int" | "bool" | "void"),
        "NAME" => {
            word.starts_with(|c: char| c.is_ascii_alphabetic())
                && !is_reserved(word)
                && !matches!(word, "while" | "for")
        }
        "VALUE" => word.starts_with(|c: char| c.is_ascii_alphanumeric() || "(-".contains(c)),
        "NUMBER" => word.starts_with(|c: char| c.is_ascii_digit()),
        // The lexer makes a single error token of a whole `[index]`, and of a run of `^`.
        "INDEX" => word.starts_with('['),
        "CARETS" => word.starts_with('^'),
        _ => choice == word,
    }
}
