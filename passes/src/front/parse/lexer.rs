//! Cuts the text into tokens, and explains the characters that belong to none.

use logos::Logos;
use slpc_ir::{Diagnostic, Dialect, ErrorCode, Span};

use super::token::{Kind, Token, is_keyword};
use crate::kit::errors::open_comment;
use crate::kit::lexer::comment_length;
use crate::spelling::LookAlike;

pub(super) struct Lexer<'s> {
    tokens: logos::Lexer<'s, Kind>,
    dialect: Dialect,
    pub(super) errors: Vec<Diagnostic>,
    /// The reading ends at this many errors. Without a number, they are ignored.
    pub(super) most_errors: Option<usize>,
    /// Where the text stopped making sense. No error after this place is worth reporting.
    pub(super) stopped_at: Option<u32>,
}

impl<'s> Lexer<'s> {
    pub(super) fn new(text: &'s str, dialect: Dialect) -> Self {
        Lexer {
            tokens: Kind::lexer(text),
            dialect,
            errors: Vec::new(),
            most_errors: None,
            stopped_at: None,
        }
    }

    /// The next token; at the end, [`Kind::End`] for ever.
    #[inline]
    pub(super) fn next(&mut self) -> Token {
        let kind = loop {
            match self.tokens.next() {
                Some(Ok(Kind::CommentStart)) => self.skip_comment(),
                Some(Ok(Kind::UnderscoredName)) => break self.underscored_name(),
                Some(Ok(Kind::Colon)) if self.dialect != Dialect::Lcmc => {
                    break self.stray_character();
                }
                Some(Ok(kind)) if kind.is_name_in(self.dialect) => break Kind::Name,
                Some(Ok(kind)) => break kind,
                Some(Err(())) => break self.stray_character(),
                None => break Kind::End,
            }
        };
        Token { kind, span: self.span() }
    }

    pub(super) fn report(&mut self, error: Diagnostic) {
        match self.most_errors {
            Some(most) if self.errors.len() < most => self.errors.push(error),
            Some(_) => self.stop(error),
            None => {}
        }
    }

    /// Reports an error that ends the reading.
    pub(super) fn stop(&mut self, error: Diagnostic) {
        if self.stopped_at.is_none() {
            self.stopped_at = Some(error.span().map_or(0, |span| span.start));
            self.errors.push(error);
        }
        self.tokens.bump(self.tokens.remainder().len());
    }

    fn span(&self) -> Span {
        Span::new(self.tokens.span())
    }

    fn skip_comment(&mut self) {
        match comment_length(self.tokens.remainder(), self.dialect != Dialect::Lcmc) {
            Ok(length) => self.tokens.bump(length),
            Err(nests) => self.stop(open_comment(self.span(), nests)),
        }
    }

    #[cold]
    fn underscored_name(&mut self) -> Kind {
        let error = Diagnostic::new(ErrorCode::UNEXPECTED_CHARACTER, "a name cannot contain `_`");
        self.report(error.at(self.span(), "").help("a name is a letter, then letters and digits"));
        Kind::Name
    }

    #[cold]
    fn stray_character(&mut self) -> Kind {
        let (text, start) = (self.tokens.source(), self.tokens.span().start);
        let mut rest = text[start..].chars();
        let found = rest.next().unwrap_or(' ');
        let after = rest.as_str();
        let skipped = match found {
            // One message is enough for a string, an index, or a run of such characters.
            '"' => after
                .find(['"', '\n'])
                .map_or(0, |end| end + usize::from(after[end..].starts_with('"'))),
            '[' => after
                .find(['[', ']', '\n'])
                .filter(|&end| after[end..].starts_with(']'))
                .map_or(0, |end| end + 1),
            _ => {
                after.len()
                    - after.trim_start_matches(|c: char| c == found || is_foreign_letter(c)).len()
            }
        };
        self.tokens
            .bump((start + found.len_utf8() + skipped).saturating_sub(self.tokens.span().end));
        if self.most_errors.is_some() {
            let is_reference = found == '&' && skipped == 0 && is_before_operand(&text[..start]);
            let error = match is_reference {
                true => no_references(&text[..start], self.dialect),
                false => explain(found, self.dialect),
            };
            self.report(error.at(self.span(), ""));
        }
        Kind::Error
    }
}

/// Where the tokens of a text are, whatever its dialect and whatever is wrong with it.
pub(in crate::front) fn token_spans(text: &str) -> impl Iterator<Item = Span> {
    // In this dialect a `/*` inside a comment cannot hide the rest of the text.
    let mut lexer = Lexer::new(text, Dialect::Lcmc);
    let tokens = std::iter::repeat_with(move || lexer.next());
    tokens.take_while(|token| token.kind != Kind::End).map(|token| token.span)
}

fn is_foreign_letter(c: char) -> bool {
    !c.is_ascii() && c.is_alphabetic()
}

/// Whether what follows this text is where a name is declared or an operand begins.
fn is_before_operand(before: &str) -> bool {
    before.trim_end().ends_with(['(', ',', '=']) || declared_type(before).is_some()
}

fn declared_type(before: &str) -> Option<&str> {
    let mut words = before.trim_end().rsplit(|c: char| !c.is_ascii_alphanumeric());
    words.next().filter(|&word| matches!(word, "int" | "bool"))
}

/// C's `int &a` and `f(&y)`.
fn no_references(before: &str, dialect: Dialect) -> Diagnostic {
    let error = Diagnostic::new(
        ErrorCode::FOREIGN_CONSTRUCT,
        format!("{dialect} has no references with `&`"),
    );
    match (is_keyword("let", dialect), declared_type(before)) {
        (true, _) => {
            error.help("remove the `&`").note("numbers are copied, and objects are shared")
        }
        (false, Some(ty)) => error.help(format!(
            "remove the `&`; a parameter that changes its argument begins with `var {ty}`"
        )),
        (false, None) => error.help("pass the bare name, and declare the parameter with `var`"),
    }
}

fn explain(found: char, dialect: Dialect) -> Diagnostic {
    if let Some(look_alike) = LookAlike::of(found) {
        return look_alike.error();
    }
    let lacks = |instead: &str| {
        Diagnostic::new(ErrorCode::FOREIGN_OPERATOR, format!("{dialect} has no operator `{found}`"))
            .help(instead)
    };
    let foreign = |what: &str| {
        Diagnostic::new(ErrorCode::FOREIGN_CONSTRUCT, format!("{dialect} has no {what}"))
    };
    let unexpected = |shown: String| {
        Diagnostic::new(ErrorCode::UNEXPECTED_CHARACTER, format!("unexpected character {shown}"))
    };
    match found {
        '%' => lacks("for a remainder, write `a - (a / b) * b`"),
        '&' | '|' if dialect == Dialect::Fool17 => lacks("write an `if` expression"),
        '&' | '|' => lacks(&format!("write `{found}{found}`")),
        '^' => lacks("for a power, write a recursive function"),
        '?' => lacks("write an `if`"),
        '"' | '\'' => foreign("strings or characters")
            .note("the only values to print are numbers and truth values"),
        '[' | ']' => foreign("arrays"),
        ':' => unexpected("`:`".to_owned()).note("only lcmc writes a type after a name"),
        '#' => unexpected("`#`".to_owned()).help("a comment starts with `//`"),
        _ if found.is_ascii_graphic() => unexpected(format!("`{found}`")),
        _ if found.is_alphabetic() => {
            unexpected(format!("`{found}`")).help("a name has only ASCII letters and digits")
        }
        _ => unexpected(format!("U+{:04X}", found as u32)),
    }
}
