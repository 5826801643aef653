//! Finds shapes in a text's tokens, without any grammar.
//!
//! A shape is a row of tokens with spaces between. `a/b` is either of two, `(…)` is parentheses with
//! all that they hold, and `START` is the start of the text. The other words in capitals stand for
//! kinds of token: see [`fits`].

use slpc_ir::Span;

use crate::front::parse::{is_reserved, token_spans};

/// The start of a long text tells enough.
const TOKENS_READ: usize = 50_000;

/// A text, cut into tokens.
pub(super) struct Text<'a> {
    words: Vec<&'a str>,
    spans: Vec<Span>,
    /// For each `(`, the index just past its `)`.
    group_ends: Vec<Option<usize>>,
}

impl<'a> Text<'a> {
    pub(super) fn new(text: &'a str) -> Text<'a> {
        let spans: Vec<_> = token_spans(text).take(TOKENS_READ).collect();
        let words: Vec<_> = spans.iter().map(|span| &text[span.range()]).collect();
        let (mut group_ends, mut open) = (vec![None; words.len()], Vec::new());
        for (at, &word) in words.iter().enumerate() {
            match word {
                "(" => open.push(at),
                ")" if let Some(start) = open.pop() => group_ends[start] = Some(at + 1),
                _ => {}
            }
        }
        Text { words, spans, group_ends }
    }

    pub(super) fn has(&self, shape: &str) -> bool {
        self.find(shape).is_some()
    }

    pub(super) fn has_any(&self, shapes: &[&str]) -> bool {
        shapes.iter().any(|shape| self.has(shape))
    }

    /// The first place that has this shape.
    pub(super) fn find(&self, shape: &str) -> Option<Span> {
        let (shape, starts) = match shape.strip_prefix("START ") {
            Some(shape) => (shape, self.words.len().min(1)),
            None => (shape, self.words.len()),
        };
        let parts: Vec<Vec<_>> = shape.split(' ').map(|part| part.split('/').collect()).collect();
        (0..starts).find_map(|start| {
            let end = parts.iter().try_fold(start, |at, choices| self.past(choices, at))?;
            Some(self.spans[start].to(self.spans[end - 1]))
        })
    }

    /// The index after one part of a shape, if that stands at `at`.
    fn past(&self, choices: &[&str], at: usize) -> Option<usize> {
        let word = self.words.get(at)?;
        match choices {
            ["(…)"] => self.group_ends[at],
            _ => choices.iter().any(|choice| fits(choice, word)).then_some(at + 1),
        }
    }

    /// The expression that ends the text, if it is no statement; and whether a `;` follows it.
    pub(super) fn final_value(&self) -> Option<(Span, bool)> {
        let has_semicolon = self.words.last() == Some(&";");
        let end = self.words.len() - usize::from(has_semicolon);
        let start = self.words[..end].iter().rposition(|&it| matches!(it, ";" | "}" | "in"))? + 1;
        let last = &self.words[start..end];
        let is_call = self.group_ends.get(start + 1) == Some(&Some(end));
        let is_statement = is_call && has_semicolon
            || last
                .iter()
                .any(|&it| matches!(it, "=" | "print" | "return" | "delete" | "int" | "bool"));
        (!last.is_empty() && !is_statement && self.words.len() < TOKENS_READ)
            .then(|| (self.spans[start].to(self.spans[end - 1]), has_semicolon))
    }
}

fn fits(choice: &str, word: &str) -> bool {
    match choice {
        "TYPE" => matches!(word, "int" | "bool" | "void"),
        "NAME" => {
            word.starts_with(|c: char| c.is_ascii_alphabetic())
                && !is_reserved(word)
                && !matches!(word, "while" | "for")
        }
        "VALUE" => word.starts_with(|c: char| c.is_ascii_alphanumeric() || "(-".contains(c)),
        "NUMBER" => word.starts_with(|c: char| c.is_ascii_digit()),
        // The lexer makes one token of an index with its brackets, and of a run of carets.
        "INDEX" => word.starts_with('['),
        "CARETS" => word.starts_with('^'),
        _ => choice == word,
    }
}
