//! A JSON parser. Unlike `serde_json`, it keeps the place of every value, so that an error about a
//! well-formed document can still point into it.

use std::borrow::Cow;
use std::fmt::Write;

use crate::limits::TREE_DEPTH;
use crate::{Diagnostic, ErrorCode, Span};

/// How deep arrays and objects may nest. A level of a tree may be an object in two arrays.
const DEPTH: usize = 8 * TREE_DEPTH;

#[derive(Debug)]
pub(super) struct Json<'t> {
    pub(super) span: Span,
    pub(super) kind: Kind<'t>,
}

#[derive(Debug)]
pub(super) enum Kind<'t> {
    Null,
    Bool(bool),
    /// As it is written, since only its reader knows which numbers fit.
    Number(&'t str),
    String(Cow<'t, str>),
    Array(Vec<Json<'t>>),
    Object(Vec<Member<'t>>),
}

#[derive(Debug)]
pub(super) struct Member<'t> {
    pub(super) key: Cow<'t, str>,
    pub(super) key_span: Span,
    pub(super) value: Json<'t>,
}

impl<'t> Json<'t> {
    /// The value of an object's key.
    pub(super) fn get(&self, key: &str) -> Option<&Json<'t>> {
        let Kind::Object(members) = &self.kind else { return None };
        members.iter().find(|member| member.key == key).map(|member| &member.value)
    }

    pub(super) fn as_str(&self) -> Option<&str> {
        if let Kind::String(text) = &self.kind { Some(text) } else { None }
    }

    /// The place to point at: an object or an array may go on for pages, so just its bracket.
    pub(super) fn start(&self) -> Span {
        match self.kind {
            Kind::Array(_) | Kind::Object(_) => Span { end: self.span.start + 1, ..self.span },
            _ => self.span,
        }
    }
}

/// Parses a whole document. To drop it takes a deep stack.
pub(super) fn parse(text: &str) -> Result<Json<'_>, Diagnostic> {
    let mut parser = Parser { text, at: 0, wanted_keys: &[] };
    let document = parser.value(0)?;
    match parser.peek() {
        None => Ok(document),
        Some(_) => Err(parser.expected("nothing more after the JSON document")),
    }
}

/// Parses an object only until it has had all these keys. What follows may be long.
pub(super) fn parse_until<'t>(text: &'t str, keys: &'t [&str]) -> Result<Json<'t>, Diagnostic> {
    Parser { text, at: 0, wanted_keys: keys }.value(0)
}

/// Runs one level of a reader's recursion. A file may nest deeper than the usual stack allows for.
pub(super) fn with_more_stack<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 8 << 20, level)
}

struct Parser<'t> {
    text: &'t str,
    at: usize,
    /// If there are any, the outermost object ends as soon as it has them all.
    wanted_keys: &'t [&'t str],
}

impl<'t> Parser<'t> {
    /// `value = object | array | STRING | NUMBER | "true" | "false" | "null"`
    fn value(&mut self, depth: usize) -> Result<Json<'t>, Diagnostic> {
        let (next, start) = (self.peek(), self.at);
        let kind = match next {
            Some(b'{' | b'[') if depth == DEPTH => {
                let message = format!("the JSON nests more than {DEPTH} deep");
                let error = Diagnostic::new(ErrorCode::TREE_TOO_DEEP, message);
                return Err(error.at(Span::new(start..start + 1), "the limit is passed here"));
            }
            Some(b'{') => Kind::Object(with_more_stack(|| self.members(depth + 1))?),
            Some(b'[') => Kind::Array(with_more_stack(|| self.items(depth + 1))?),
            Some(b'"') => Kind::String(self.string()?),
            _ => self.literal()?,
        };
        Ok(Json { span: Span::new(start..self.at), kind })
    }

    /// `object = "{" [STRING ":" value {"," STRING ":" value}] "}"`
    fn members(&mut self, depth: usize) -> Result<Vec<Member<'t>>, Diagnostic> {
        let (mut members, mut wanted_so_far) = (Vec::new(), 0);
        self.at += 1;
        while self.has_another(members.is_empty(), b'}')? {
            if self.peek() != Some(b'"') {
                return Err(self.expected("a key in double quotes"));
            }
            let start = self.at;
            let key = self.string()?;
            let key_span = Span::new(start..self.at);
            if !self.eat(b':') {
                return Err(self.expected("`:`"));
            }
            let is_wanted = depth == 1 && self.wanted_keys.contains(&&*key);
            members.push(Member { key, key_span, value: self.value(depth)? });
            wanted_so_far += usize::from(is_wanted);
            if is_wanted && wanted_so_far == self.wanted_keys.len() {
                break;
            }
        }
        Ok(members)
    }

    /// `array = "[" [value {"," value}] "]"`
    fn items(&mut self, depth: usize) -> Result<Vec<Json<'t>>, Diagnostic> {
        let mut items = Vec::new();
        self.at += 1;
        while self.has_another(items.is_empty(), b']')? {
            items.push(self.value(depth)?);
        }
        Ok(items)
    }

    /// Takes the comma before another item, or the bracket that ends them.
    fn has_another(&mut self, is_first: bool, close: u8) -> Result<bool, Diagnostic> {
        if self.eat(close) {
            Ok(false)
        } else if is_first || self.eat(b',') {
            Ok(true)
        } else {
            Err(self.expected(&format!("`,` or `{}`", char::from(close))))
        }
    }

    fn string(&mut self) -> Result<Cow<'t, str>, Diagnostic> {
        let (string, end) = string_at(self.text, self.at)?;
        self.at = end;
        Ok(string)
    }

    fn literal(&mut self) -> Result<Kind<'t>, Diagnostic> {
        let word = self.word();
        let is_number = word.starts_with(|c: char| c == '-' || c.is_ascii_digit());
        let kind = match word {
            "null" => Kind::Null,
            "true" => Kind::Bool(true),
            "false" => Kind::Bool(false),
            _ if is_number && word.parse::<f64>().is_ok() => Kind::Number(word),
            _ => return Err(self.expected("a JSON value")),
        };
        self.at += word.len();
        Ok(kind)
    }

    /// The letters, digits and signs that come next.
    fn word(&self) -> &'t str {
        let rest = &self.text[self.at..];
        let end = rest.find(|c: char| !c.is_ascii_alphanumeric() && !"+-.".contains(c));
        &rest[..end.unwrap_or(rest.len())]
    }

    /// Skips spaces, and gives the next byte.
    fn peek(&mut self) -> Option<u8> {
        let bytes = self.text.as_bytes();
        while bytes.get(self.at).is_some_and(u8::is_ascii_whitespace) {
            self.at += 1;
        }
        bytes.get(self.at).copied()
    }

    fn eat(&mut self, byte: u8) -> bool {
        let is_there = self.peek() == Some(byte);
        self.at += usize::from(is_there);
        is_there
    }

    #[cold]
    fn expected(&self, wanted: &str) -> Diagnostic {
        let first = self.text[self.at..].chars().next().map_or(0, char::len_utf8);
        let span = Span::new(self.at..self.at + self.word().len().max(first));
        let error = unexpected(self.text, span, wanted);
        match &self.text[span.range()] {
            "'" | "True" | "False" | "None" => {
                error.help("this looks like Python's own notation; write JSON with `json.dump`")
            }
            _ => error,
        }
    }
}

/// The error for the text at `span`, where something else should be.
pub(super) fn unexpected(text: &str, span: Span, wanted: &str) -> Diagnostic {
    let (found, span) = match &text[span.range()] {
        "" => {
            let end = text.trim_end().len();
            let last = text[..end].chars().next_back().map_or(0, char::len_utf8);
            ("the end of the text".to_owned(), Span::new(end - last..end))
        }
        found => (format!("`{}`", shortened(found)), span),
    };
    let message = format!("expected {wanted}, but found {found}");
    Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, message).at(span, "")
}

/// As much of a text from a file as fits in a message.
pub(super) fn shortened(text: &str) -> String {
    let mut shown: String = text.chars().take(40).collect();
    if shown.len() < text.len() {
        shown.push('…');
    }
    shown.replace(char::is_control, " ")
}

/// Reads the string whose opening quote is at `start`, and gives the place just after it.
pub(super) fn string_at(text: &str, start: usize) -> Result<(Cow<'_, str>, usize), Diagnostic> {
    let error = |place: usize, message: &str| {
        Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, message).at(Span::new(place..place + 1), "")
    };
    let (mut unescaped, mut at) = (String::new(), start + 1);
    loop {
        let rest = &text[at..];
        let plain = &rest[..rest.find(['"', '\\', '\n']).unwrap_or(rest.len())];
        at += plain.len();
        match text.as_bytes().get(at) {
            Some(b'"') if unescaped.is_empty() => return Ok((Cow::Borrowed(plain), at + 1)),
            Some(b'"') => return Ok((Cow::Owned(unescaped + plain), at + 1)),
            Some(b'\\') => {
                let (character, length) =
                    escape(&text[at..]).ok_or_else(|| error(at, "JSON has no such escape"))?;
                unescaped += plain;
                unescaped.push(character);
                at += length;
            }
            _ => return Err(error(start, "this string is not closed on its line")),
        }
    }
}

/// The character that the escape at the start of `text` stands for, and the escape's length.
fn escape(text: &str) -> Option<(char, usize)> {
    let utf16_unit = |at: usize| {
        let digits = text.get(at..at + 6)?.strip_prefix("\\u")?;
        u16::from_str_radix(digits, 16).ok()
    };
    let character = match text.as_bytes().get(1)? {
        b'u' => {
            // A character beyond the first 65,536 takes two escapes.
            let units = std::iter::once(utf16_unit(0)?).chain(utf16_unit(6));
            let character = char::decode_utf16(units).next()?.ok()?;
            return Some((character, 6 * character.len_utf16()));
        }
        b'b' => '\u{8}',
        b'f' => '\u{c}',
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        &same @ (b'"' | b'\\' | b'/') => char::from(same),
        _ => return None,
    };
    Some((character, 2))
}

/// A text as a JSON string.
pub(super) fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            '\n' => quoted += "\\n",
            // Writing to a string cannot fail.
            _ if character.is_control() => _ = write!(quoted, "\\u{:04x}", character as u32),
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}
