//! Cuts assembly text into tokens. It cannot fail: what it does not know is a token too.

use std::borrow::Cow;

use slpc_ir::Span;
use slpc_ir::machine::InstructionSet;

use crate::kit::cursor::{self, Cursor};
use crate::spelling::LookAlike;

/// The comment marks of all the machines, and of the source languages.
const COMMENT_MARKS: [&str; 4] = ["//", "#", ";", "/*"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A mnemonic or a label.
    Word,
    /// Anything that starts with `$`.
    Register,
    /// Anything that starts with a digit, or with a sign and a digit.
    Number,
    /// A comment as another machine would write it, or one that is never closed.
    ForeignComment,
    /// Any other character.
    Symbol,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    pub(super) span: Span,
    /// Line breaks mean nothing in a good program, but they show where to go on after an error.
    pub(super) starts_line: bool,
}

/// The grammar tells tokens apart by their text. That of the end is empty.
impl<'a> cursor::Token for Token<'a> {
    type Terminal = &'a str;

    const END: Self =
        Token { kind: Kind::End, text: "", span: Span { start: 0, end: 0 }, starts_line: true };
    const OPEN_BRACE: &'a str = "{";
    const CLOSE_BRACE: &'a str = "}";

    fn terminal(self) -> &'a str {
        self.text
    }

    fn span(self) -> Span {
        self.span
    }
}

/// Three tokens of lookahead are needed to recognise `label name:`.
pub(super) type Tokens<'a> = Cursor<Lexer<'a>, 3>;

pub(super) struct Lexer<'a> {
    text: &'a str,
    /// The offset of the first byte that has not been read.
    position: usize,
    set: InstructionSet,
}

impl<'a> cursor::Lexer for Lexer<'a> {
    type Token = Token<'a>;

    fn skip_to_end(&mut self) {
        self.position = self.text.len();
    }

    fn next_token(&mut self) -> Token<'a> {
        let is_first = self.position == 0;
        let passed_line_break = self.skip_blanks();
        let start = self.position;
        let rest = &self.text[start..];
        let mut chars = rest.chars();
        let kind = match (chars.next(), chars.next()) {
            (None, _) => Kind::End,
            (Some('$'), _) => Kind::Register,
            (Some('0'..='9'), _) => Kind::Number,
            (Some(sign), Some('0'..='9')) if is_sign(sign) => Kind::Number,
            (Some(first), _) if is_in_word(first) => Kind::Word,
            _ if COMMENT_MARKS.iter().any(|mark| rest.starts_with(mark)) => Kind::ForeignComment,
            _ => Kind::Symbol,
        };
        let goes_on = |c: char| match kind {
            // One of this machine's own comments that is never closed takes the rest of the text.
            Kind::ForeignComment => c != '\n' || rest.starts_with(self.set.comment),
            Kind::Symbol => false,
            _ => is_in_word(c),
        };
        let after = rest.char_indices().skip(1).find(|&(_, c)| !goes_on(c));
        self.position += after.map_or(rest.len(), |(length, _)| length);
        let starts_line = is_first || passed_line_break || kind == Kind::End;
        Token {
            kind,
            text: &self.text[start..self.position],
            span: Span::new(start..self.position),
            starts_line,
        }
    }
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, set: InstructionSet) -> Self {
        Lexer { text, position: 0, set }
    }

    /// Skips white space and comments, and says whether a line ended among them.
    fn skip_blanks(&mut self) -> bool {
        let mut rest = self.text[self.position..].trim_start();
        while let Some(comment) = rest.strip_prefix(self.set.comment) {
            rest = match self.set.comment_end {
                "" => comment.split_once('\n').map_or("", |(_, after)| after),
                end if let Some((_, after)) = comment.split_once(end) => after,
                _ => break,
            }
            .trim_start();
        }
        let start = std::mem::replace(&mut self.position, self.text.len() - rest.len());
        self.text[start..self.position].contains('\n')
    }
}

impl<'a> Token<'a> {
    /// The first character in the token that only looks like an ASCII one, such as `−` for `-`.
    pub(super) fn look_alike(self) -> Option<LookAlike> {
        let is_exempt = self.kind == Kind::ForeignComment || self.text.is_ascii();
        if is_exempt { None } else { self.text.chars().find_map(LookAlike::of) }
    }

    /// The text with ASCII in place of such characters, so that each causes only its own error.
    pub(super) fn plain(self) -> Cow<'a, str> {
        if self.look_alike().is_none() {
            return Cow::Borrowed(self.text);
        }
        let plain = |c: char| LookAlike::of(c).map_or(c.to_string(), |it| it.ascii.to_owned());
        self.text.chars().map(plain).collect()
    }
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn is_sign(c: char) -> bool {
    matches!(c, '-' | '+') || LookAlike::of(c).is_some_and(|it| it.ascii == "-")
}
