//! Matches the brackets, and so turns tokens into nested lists.

use slpc_ir::limits::TREE_DEPTH;
use slpc_ir::{Diagnostic, ErrorCode, Source, Span};

use super::errors::UNBALANCED_BRACKET;
use super::tokens::{Token, tokens};

/// A word or a list. Racket calls either a *datum*.
pub(super) enum Datum<'s> {
    Word(&'s str, Span),
    List(Vec<Datum<'s>>, Span),
}

impl Datum<'_> {
    pub(super) fn span(&self) -> Span {
        match *self {
            Datum::Word(_, span) | Datum::List(_, span) => span,
        }
    }
}

/// A list that has not been closed yet, or the file itself.
#[derive(Default)]
struct OpenList<'s> {
    bracket: Span,
    items: Vec<Datum<'s>>,
    /// Each `#;` that still waits for its datum.
    skips: Vec<Span>,
}

/// The data of a whole file.
pub(super) fn read(source: &Source) -> Result<Vec<Datum<'_>>, Diagnostic> {
    let (mut current, mut around) = (OpenList::default(), Vec::new());
    for (token, span) in tokens(source.text()) {
        let datum = match token {
            Token::Word => Datum::Word(source.slice(span), span),
            Token::SkipNext => {
                current.skips.push(span);
                continue;
            }
            Token::Open if around.len() == TREE_DEPTH => return Err(too_deep(span)),
            Token::Open => {
                let inner = OpenList { bracket: span, ..OpenList::default() };
                around.push(std::mem::replace(&mut current, inner));
                continue;
            }
            Token::Close => {
                let outer = around.pop().ok_or_else(|| never_opened(source, span, &current))?;
                let list = std::mem::replace(&mut current, outer);
                if closing(source.slice(list.bracket)) != source.slice(span) {
                    return Err(wrong_bracket(source, list.bracket, span));
                }
                let whole = list.bracket.to(span);
                Datum::List(list.finish()?, whole)
            }
            Token::OpenComment => return Err(open_comment(span)),
        };
        if current.skips.pop().is_none() {
            current.items.push(datum);
        }
    }
    if around.is_empty() { current.finish() } else { Err(never_closed(source, &current)) }
}

impl<'s> OpenList<'s> {
    fn finish(self) -> Result<Vec<Datum<'s>>, Diagnostic> {
        let Some(&skip) = self.skips.last() else { return Ok(self.items) };
        let error = Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, "no expression follows this `#;`");
        Err(error.at(skip, "").help("for a comment to the end of the line, write `;` alone"))
    }
}

fn closing(bracket: &str) -> &'static str {
    if bracket == "(" { ")" } else { "]" }
}

fn never_closed(source: &Source, list: &OpenList<'_>) -> Diagnostic {
    let bracket = source.slice(list.bracket);
    let error = Diagnostic::new(UNBALANCED_BRACKET, format!("this `{bracket}` is never closed"))
        .at(list.bracket, "");
    // The outermost list takes the blame for any inside it, so only the layout tells where to look.
    match first_outdented(source, list.bracket, &list.items) {
        Some((open, item)) => {
            let remark = format!(
                "by the indentation, a `{}` is missing before this",
                closing(source.slice(open))
            );
            error.at(first_character(source, item), remark)
        }
        None => error.help(format!("end it with `{}`", closing(bracket))),
    }
}

/// The first datum that begins a line and stands no further right than the bracket of its list, with
/// that bracket.
fn first_outdented(source: &Source, bracket: Span, items: &[Datum<'_>]) -> Option<(Span, Span)> {
    let mut previous_line = source.line_of(bracket);
    for item in items {
        let line = source.line_of(item.span());
        if line > previous_line && column(source, item.span()) <= column(source, bracket) {
            return Some((bracket, item.span()));
        }
        if let Datum::List(inner, span) = item
            && let Some(found) = first_outdented(source, first_character(source, *span), inner)
        {
            return Some(found);
        }
        previous_line = source.line_of(item.span().last_byte());
    }
    None
}

fn column(source: &Source, span: Span) -> u32 {
    source.line_span(source.line_of(span)).map_or(0, |line| span.start - line.start)
}

fn first_character(source: &Source, span: Span) -> Span {
    let length = source.slice(span).chars().next().map_or(0, char::len_utf8);
    Span { end: span.start + length as u32, ..span }
}

fn never_opened(source: &Source, bracket: Span, file: &OpenList<'_>) -> Diagnostic {
    let message = format!("this `{}` closes nothing", source.slice(bracket));
    let error = Diagnostic::new(UNBALANCED_BRACKET, message).at(bracket, "");
    match file.items.iter().rfind(|item| matches!(item, Datum::List(..))) {
        Some(list) => error.at(list.span().last_byte(), "all brackets are closed from here on"),
        None => error,
    }
}

fn wrong_bracket(source: &Source, open: Span, close: Span) -> Diagnostic {
    let (opening, found) = (source.slice(open), source.slice(close));
    let message = format!("expected `{}`, but found `{found}`", closing(opening));
    Diagnostic::new(UNBALANCED_BRACKET, message)
        .at(close, "")
        .at(open, format!("this `{opening}` is still open"))
        .note("either kind of bracket will do, but each is closed by its own kind")
}

fn open_comment(comment: Span) -> Diagnostic {
    Diagnostic::new(ErrorCode::OPEN_COMMENT, "this comment is never closed")
        .at(Span { end: comment.start + 2, ..comment }, "it starts here")
        .help("comments nest, so each `#|` needs a `|#` of its own")
}

fn too_deep(bracket: Span) -> Diagnostic {
    Diagnostic::new(
        ErrorCode::TREE_TOO_DEEP,
        format!("the program nests more than {TREE_DEPTH} deep"),
    )
    .at(bracket, "the limit is passed here")
    .help("give parts of it names, as variables or functions")
}
