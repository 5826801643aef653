//! The error messages for characters that belong to no token.
//!
//! Most such characters come from another language, such as `%`, `[` or `"`, so the message says
//! what to write instead.

use slpc_ir::{Diagnostic, Dialect, ErrorCode};

use super::token::is_keyword;
use crate::kit::errors::unexpected_character;
use crate::spelling::LookAlike;

/// How many bytes one error should cover, given a text that begins with a stray character. One
/// message is enough for a whole string, a whole `[index]`, or a run of such characters.
pub(super) fn stray_length(text: &str) -> usize {
    let mut characters = text.chars();
    let Some(first) = characters.next() else { return 0 };
    let rest = characters.as_str();
    let more = match first {
        '"' => match rest.find(['"', '\n']) {
            Some(end) if rest[end..].starts_with('"') => end + 1,
            Some(line_end) => line_end,
            None => 0,
        },
        '[' => match rest.find(['[', ']', '\n']) {
            Some(end) if rest[end..].starts_with(']') => end + 1,
            _ => 0,
        },
        _ => {
            let is_in_run = |c: char| c == first || (!c.is_ascii() && c.is_alphabetic());
            rest.len() - rest.trim_start_matches(is_in_run).len()
        }
    };
    first.len_utf8() + more
}

/// The error for the text `stray`, which follows the text `before`.
pub(super) fn stray_error(before: &str, stray: &str, dialect: Dialect) -> Diagnostic {
    if stray == "&" && expects_name_or_operand(before) {
        return no_references(before, dialect);
    }
    let found = stray.chars().next().unwrap_or(' ');
    if let Some(look_alike) = LookAlike::of(found) {
        return look_alike.error();
    }
    let no_operator = |instead: &str| {
        let message = format!("{dialect} has no operator `{found}`");
        Diagnostic::new(ErrorCode::FOREIGN_OPERATOR, message).help(instead)
    };
    let no_construct = |what: &str| {
        Diagnostic::new(ErrorCode::FOREIGN_CONSTRUCT, format!("{dialect} has no {what}"))
    };
    match found {
        '%' => no_operator("for a remainder, write `a - (a / b) * b`"),
        '&' | '|' if dialect == Dialect::Fool17 => no_operator("write an `if` expression"),
        '&' | '|' => no_operator(&format!("write `{found}{found}`")),
        '^' => no_operator("for a power, write a recursive function"),
        '?' => no_operator("write an `if`"),
        '"' | '\'' => no_construct("strings or characters")
            .note("the only values to print are numbers and truth values"),
        '[' | ']' => no_construct("arrays"),
        ':' => unexpected_character(found).note("only lcmc writes a type after a name"),
        '#' => unexpected_character(found).help("a comment starts with `//`"),
        _ if found.is_alphabetic() && !found.is_ascii() => {
            unexpected_character(found).help("a name has only ASCII letters and digits")
        }
        _ => unexpected_character(found),
    }
}

/// Whether a declared name or an operand comes after this text. A `&` there is C's "address of",
/// and not a mistyped `&&`.
fn expects_name_or_operand(before: &str) -> bool {
    before.trim_end().ends_with(['(', ',', '=']) || final_type(before).is_some()
}

/// The `int` or `bool` that a text ends with, if it does.
fn final_type(text: &str) -> Option<&str> {
    let last_word = text.trim_end().rsplit(|c: char| !c.is_ascii_alphanumeric()).next()?;
    matches!(last_word, "int" | "bool").then_some(last_word)
}

/// The error for C's `int &a` and `f(&y)`.
fn no_references(before: &str, dialect: Dialect) -> Diagnostic {
    let message = format!("{dialect} has no references with `&`");
    let error = Diagnostic::new(ErrorCode::FOREIGN_CONSTRUCT, message);
    if is_keyword("class", dialect) {
        return error.help("remove the `&`").note("numbers are copied, and objects are shared");
    }
    match final_type(before) {
        Some(ty) => error.help(format!(
            "remove the `&`; a parameter that changes its argument begins with `var {ty}`"
        )),
        None => error.help("pass the bare name, and declare the parameter with `var`"),
    }
}
