//! Cuts core text into tokens. It cannot fail: what it does not know is a token too.

use slpc_ir::Span;

use crate::kit::cursor::{self, Cursor};

/// The operators that are two characters long.
const PAIRS: [&str; 6] = ["==", "!=", "<=", ">=", "&&", "||"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A name or a keyword.
    Word,
    /// A name in backquotes. It may lack the closing one.
    Quoted,
    Number,
    /// An operator, or any other character.
    Sign,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    pub(super) span: Span,
}

/// The grammar tells tokens apart by their text. That of the end is empty.
impl<'a> cursor::Token for Token<'a> {
    type Terminal = &'a str;

    const END: Self = Token { kind: Kind::End, text: "", span: Span { start: 0, end: 0 } };
    const OPEN_BRACE: &'a str = "{";
    const CLOSE_BRACE: &'a str = "}";

    fn terminal(self) -> &'a str {
        self.text
    }

    fn span(self) -> Span {
        self.span
    }
}

pub(super) type Tokens<'a> = Cursor<Lexer<'a>, 1>;

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    /// The offset of the first byte that has not been read.
    position: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Lexer { text, position: 0 }
    }
}

impl<'a> cursor::Lexer for Lexer<'a> {
    type Token = Token<'a>;

    fn next_token(&mut self) -> Token<'a> {
        let token = scan(self.text, self.position);
        self.position = token.span.end as usize;
        token
    }

    fn skip_to_end(&mut self) {
        self.position = self.text.len();
    }
}

/// The first token at or after the offset `from`.
fn scan(text: &str, from: usize) -> Token<'_> {
    let mut rest = text[from..].trim_start();
    while rest.starts_with("//") {
        rest = rest.trim_start_matches(|c| c != '\n' && c != '\r').trim_start();
    }
    let run = |is_part: fn(&u8) -> bool| rest.bytes().take_while(is_part).count();
    let (kind, length) = match rest.chars().next() {
        None => (Kind::End, 0),
        Some('0'..='9') => (Kind::Number, run(u8::is_ascii_digit)),
        Some('a'..='z' | 'A'..='Z' | '_') => {
            (Kind::Word, run(|&c| c.is_ascii_alphanumeric() || c == b'_'))
        }
        Some('`') => {
            let end = rest[1..].find(['`', '\n']).map_or(rest.len(), |at| at + 1);
            (Kind::Quoted, end + usize::from(rest[end..].starts_with('`')))
        }
        _ if PAIRS.iter().any(|pair| rest.starts_with(pair)) => (Kind::Sign, 2),
        Some(other) => (Kind::Sign, other.len_utf8()),
    };
    let start = text.len() - rest.len();
    Token { kind, text: &rest[..length], span: Span::new(start..start + length) }
}

/// What a name in backquotes stands for, if it is closed and its `\u{…}` escapes are good.
pub(super) fn unquoted(token: &str) -> Option<String> {
    let mut parts = token.strip_prefix('`')?.strip_suffix('`')?.split('\\');
    let first = parts.next()?.to_owned();
    parts.try_fold(first, |mut name, part| {
        let (code, rest) = part.strip_prefix("u{")?.split_once('}')?;
        name.push(char::from_u32(u32::from_str_radix(code, 16).ok()?)?);
        Some(name + rest)
    })
}
