//! Splits any text into tokens. It knows no grammar, so it takes programs with syntax errors too.

use std::ops::Range;

use slpc_ir::Dialect;

use super::edit::Place;

const TWO_CHARACTER_OPERATORS: [&str; 6] = ["==", "!=", "<=", ">=", "&&", "||"];

const KEYWORDS: &str = "bool class delete else extends false fun if implements in int let new not \
                        null NULL print return then this true var void while";

/// Whether a token is a word that no dialect reserves.
pub(crate) fn is_name(token: &str) -> bool {
    token.starts_with(char::is_alphabetic) && !KEYWORDS.split(' ').any(|keyword| keyword == token)
}

/// How a language writes its tokens and comments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lexicon {
    /// Words, operators, `// …` and `/* … */`.
    LikeC { comments_nest: bool },
    /// Brackets, atoms, `; …` and `#| … |#`.
    LikeLisp,
}

impl Lexicon {
    /// The lexicon of a dialect, or else the one that most other languages have.
    pub(crate) fn of(dialect: Option<Dialect>) -> Lexicon {
        Lexicon::LikeC { comments_nest: dialect != Some(Dialect::Lcmc) }
    }
}

/// The tokens of a text. A token is known by its index.
pub(crate) struct Tokens<'a> {
    pub(crate) text: &'a str,
    pub(crate) places: Vec<Place>,
    pub(crate) comments: Vec<Place>,
}

/// What a text starts with, and its length in bytes. `None` means all the rest of the text.
enum Lexeme {
    Token(Option<usize>),
    Comment(Option<usize>),
}

impl<'a> Tokens<'a> {
    pub(crate) fn new(text: &'a str, lexicon: Lexicon) -> Tokens<'a> {
        let mut tokens = Tokens { text, places: Vec::new(), comments: Vec::new() };
        let mut rest = text.trim_start();
        while let Some(first) = rest.chars().next() {
            let lexeme = match lexicon {
                Lexicon::LikeC { comments_nest } => c_lexeme(rest, first, comments_nest),
                Lexicon::LikeLisp => lisp_lexeme(rest, first),
            };
            let (list, length) = match lexeme {
                Lexeme::Token(length) => (&mut tokens.places, length),
                Lexeme::Comment(length) => (&mut tokens.comments, length),
            };
            let start = text.len() - rest.len();
            let length = length.unwrap_or(rest.len());
            list.push(start..start + length);
            rest = rest[length..].trim_start();
        }
        tokens
    }

    pub(crate) fn count(&self) -> usize {
        self.places.len()
    }

    /// The token with this index, or "" past the end.
    pub(crate) fn word(&self, index: usize) -> &'a str {
        self.places.get(index).map_or("", |place| &self.text[place.clone()])
    }

    /// The token before the one with this index, or "" at the start.
    pub(crate) fn word_before(&self, index: usize) -> &'a str {
        index.checked_sub(1).map_or("", |previous| self.word(previous))
    }

    pub(crate) fn words(&self) -> impl Iterator<Item = &'a str> {
        (0..self.count()).map(|index| self.word(index))
    }

    /// The indices of the tokens that start in a place.
    pub(crate) fn indices_in(&self, place: &Place) -> Range<usize> {
        let first_from = |offset| self.places.partition_point(|token| token.start < offset);
        first_from(place.start)..first_from(place.end)
    }

    /// The place of the tokens with these indices, of which there must be at least one.
    pub(crate) fn place(&self, indices: Range<usize>) -> Place {
        self.places[indices.start].start..self.places[indices.end - 1].end
    }

    /// Each `end` for which the brackets in the tokens `start..end` are balanced, in rising order.
    /// The sequence stops at a bracket that closes one from before `start`.
    pub(crate) fn balanced_ends(&self, start: usize) -> impl Iterator<Item = usize> {
        let depths = (start..self.count()).scan(0_usize, |depth, index| {
            match self.word(index) {
                "(" | "{" | "[" => *depth += 1,
                ")" | "}" | "]" => *depth = depth.checked_sub(1)?,
                _ => {}
            }
            Some((index + 1, *depth))
        });
        depths.filter(|&(_, depth)| depth == 0).map(|(end, _)| end)
    }
}

fn c_lexeme(text: &str, first: char, comments_nest: bool) -> Lexeme {
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_' || c == '$';
    match text.get(..2).unwrap_or_default() {
        "//" => Lexeme::Comment(text.find('\n')),
        "/*" => Lexeme::Comment(block_comment_length(text, b"*/", comments_nest)),
        pair if TWO_CHARACTER_OPERATORS.contains(&pair) => Lexeme::Token(Some(2)),
        _ if is_in_word(first) => Lexeme::Token(text.find(|c| !is_in_word(c))),
        _ => Lexeme::Token(Some(first.len_utf8())),
    }
}

fn lisp_lexeme(text: &str, first: char) -> Lexeme {
    let ends_atom = |c: char| c.is_whitespace() || "()[]{};".contains(c);
    if first == ';' || text.starts_with("#lang") {
        Lexeme::Comment(text.find('\n'))
    } else if text.starts_with("#|") {
        Lexeme::Comment(block_comment_length(text, b"|#", true))
    } else if text.starts_with("#;") {
        Lexeme::Token(Some(2))
    } else if ends_atom(first) {
        Lexeme::Token(Some(1))
    } else {
        Lexeme::Token(text.find(ends_atom))
    }
}

/// The length of the comment that the first two bytes of `text` open, unless it is never closed.
fn block_comment_length(text: &str, close: &[u8; 2], nests: bool) -> Option<usize> {
    let bytes = text.as_bytes();
    let open = &bytes[..2];
    let mut depth = 1;
    let mut length = 2;
    while depth > 0 {
        let pair = bytes.get(length..length + 2)?;
        if pair == close {
            depth -= 1;
            length += 2;
        } else if nests && pair == open {
            depth += 1;
            length += 2;
        } else {
            length += 1;
        }
    }
    Some(length)
}
