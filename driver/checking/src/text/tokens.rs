//! Cuts any text into words and signs. It knows no grammar, so it takes broken programs too.

use super::edit::Place;

const PAIRS: [&str; 6] = ["==", "!=", "<=", ">=", "&&", "||"];

const KEYWORDS: [&str; 24] = [
    "bool",
    "class",
    "delete",
    "else",
    "extends",
    "false",
    "fun",
    "if",
    "implements",
    "in",
    "int",
    "let",
    "new",
    "not",
    "null",
    "NULL",
    "print",
    "return",
    "then",
    "this",
    "true",
    "var",
    "void",
    "while",
];

/// Whether a token is a word that no dialect reserves.
pub(crate) fn is_name(token: &str) -> bool {
    token.starts_with(char::is_alphabetic) && !KEYWORDS.contains(&token)
}

pub(crate) struct Tokens<'a> {
    pub(crate) text: &'a str,
    pub(crate) places: Vec<Place>,
    pub(crate) comments: Vec<Place>,
}

impl<'a> Tokens<'a> {
    pub(crate) fn new(text: &'a str, comments_nest: bool) -> Tokens<'a> {
        let mut tokens = Tokens { text, places: Vec::new(), comments: Vec::new() };
        let mut rest = text.trim_start();
        while let Some(first) = rest.chars().next() {
            let is_in_word = |c: char| c.is_alphanumeric() || c == '_' || c == '$';
            let (list, length) = match rest.get(..2).unwrap_or_default() {
                "//" => (&mut tokens.comments, rest.find('\n')),
                "/*" => (&mut tokens.comments, block_comment(rest, comments_nest)),
                pair if PAIRS.contains(&pair) => (&mut tokens.places, Some(2)),
                _ if is_in_word(first) => (&mut tokens.places, rest.find(|c| !is_in_word(c))),
                _ => (&mut tokens.places, Some(first.len_utf8())),
            };
            let (start, length) = (text.len() - rest.len(), length.unwrap_or(rest.len()));
            list.push(start..start + length);
            rest = rest[length..].trim_start();
        }
        tokens
    }

    /// The token with this index; past either end, nothing.
    pub(crate) fn word(&self, index: usize) -> &'a str {
        self.places.get(index).map_or("", |place| &self.text[place.clone()])
    }

    pub(crate) fn words(&self) -> impl Iterator<Item = &'a str> {
        (0..self.places.len()).map(|index| self.word(index))
    }

    /// The indices of the tokens in a place.
    pub(crate) fn within(&self, place: &Place) -> Place {
        let first_from = |offset| self.places.partition_point(|token| token.start < offset);
        first_from(place.start)..first_from(place.end)
    }

    /// The place of some tokens, of which there is at least one.
    pub(crate) fn place(&self, indices: Place) -> Place {
        self.places[indices.start].start..self.places[indices.end - 1].end
    }

    /// Each index past `start` at which every bracket opened since is closed, until an outer one closes.
    pub(crate) fn balanced_ends(&self, start: usize) -> impl Iterator<Item = usize> {
        let depths = (start..self.places.len()).scan(0_usize, |depth, index| {
            *depth += usize::from(matches!(self.word(index), "(" | "{" | "["));
            *depth = depth.checked_sub(usize::from(matches!(self.word(index), ")" | "}" | "]")))?;
            Some((index + 1, *depth))
        });
        depths.filter(|&(_, depth)| depth == 0).map(|(end, _)| end)
    }
}

/// The length of the comment that a text starts with, unless it is never closed.
fn block_comment(text: &str, nests: bool) -> Option<usize> {
    let (mut depth, mut at) = (1, 2);
    while depth > 0 {
        match text.as_bytes().get(at..at + 2)? {
            b"*/" => (depth, at) = (depth - 1, at + 2),
            b"/*" if nests => (depth, at) = (depth + 1, at + 2),
            _ => at += 1,
        }
    }
    Some(at)
}
