//! The lexical and syntax errors that a text can have in any language.

use slpc_ir::limits::{SCOPE_DEPTH, TREE_DEPTH};
use slpc_ir::{Diagnostic, ErrorCode, Span};

pub(crate) fn empty_program() -> Diagnostic {
    Diagnostic::new(ErrorCode::EMPTY_PROGRAM, "the file holds no program")
}

pub(crate) fn unclosed_comment(start: Span, has_inner_comment: bool) -> Diagnostic {
    let help = if has_inner_comment {
        "comments nest, so each `/*` needs a `*/` of its own"
    } else {
        "end it with `*/`"
    };
    Diagnostic::new(ErrorCode::OPEN_COMMENT, "this comment is never closed")
        .at(start, "it starts here")
        .help(help)
}

/// A character that cannot be seen is shown by its code point.
pub(crate) fn unexpected_character(found: char) -> Diagnostic {
    let message = if found.is_ascii_graphic() || found.is_alphabetic() {
        format!("unexpected character `{found}`")
    } else {
        format!("unexpected character U+{:04X}", found as u32)
    };
    Diagnostic::new(ErrorCode::UNEXPECTED_CHARACTER, message)
}

pub(crate) fn number_too_large(number: Span) -> Diagnostic {
    Diagnostic::new(ErrorCode::NUMBER_TOO_LARGE, "this number is too large for an `int`")
        .at(number, "")
        .note("an `int` goes from -2147483648 to 2147483647")
}

pub(crate) fn text_after_the_end(text: Span, end: Span) -> Diagnostic {
    let message = "there is text after the end of the program";
    Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, message)
        .at(text, "")
        .at(end, "the program ends here")
}

pub(crate) fn scopes_too_deep(scope: Span) -> Diagnostic {
    let message = format!("scopes nest more than {SCOPE_DEPTH} deep");
    Diagnostic::new(ErrorCode::SCOPES_TOO_DEEP, message).at(scope, "this one passes the limit")
}

pub(crate) fn tree_too_deep(place: Span) -> Diagnostic {
    let message = format!("the program nests more than {TREE_DEPTH} deep");
    Diagnostic::new(ErrorCode::TREE_TOO_DEEP, message)
        .at(place, "the limit is passed here")
        .help("give parts of it names, as variables or functions")
}
