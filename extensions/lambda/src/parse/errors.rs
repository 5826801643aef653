//! What to say about a word or a list that is no part of the language.

use slpc_ir::{Diagnostic, ErrorCode, Span};
use slpc_passes::kit::nearest;

pub(crate) const UNBALANCED_BRACKET: ErrorCode = ErrorCode::error(170);
pub(crate) const MALFORMED_FORM: ErrorCode = ErrorCode::error(171);
pub(crate) const UNSUPPORTED_FORM: ErrorCode = ErrorCode::error(172);

/// How each form is written.
const SHAPES: &[(&str, &str)] = &[
    ("define", "(define (name [parameter : type] …) : type body)"),
    ("lambda:", "(lambda: ([parameter : type] …) : type body)"),
    ("let", "(let ([name value]) body)"),
    ("if", "(if condition then else)"),
    ("set!", "(set! name value)"),
    ("begin", "(begin effect … value)"),
    ("while", "(while condition body)"),
    ("void", "(void)"),
];

/// The words of the book's later chapters.
#[rustfmt::skip]
const LATER_CHAPTERS: &[(&[&str], &str)] = &[
    (&["lambda", "λ"], "give it types, as in `(lambda: ([x : Integer]) : Integer x)`"),
    (&["make-vector", "Vectorof", "vectorof-ref", "vectorof-set!", "vectorof-length"],
        "a vector here has a fixed length: write `(vector a b c)`, of type `(Vector A B C)`"),
    (&["Any", "inject", "project", "boolean?", "integer?", "vector?", "procedure?", "void?"],
        "every value here has one type, which is known before the program runs"),
    (&["All", "inst"], "there are no generic functions; write one for each type"),
    (&["struct"], "use a vector"),
];

/// Words of Racket that the book does not use.
#[rustfmt::skip]
const RACKET: &[(&[&str], &str)] = &[
    (&["let*"], "write one `let` inside another"),
    (&["letrec"], "use `define`, or `set!` the variable to a `lambda:` that uses it"),
    (&["cond", "when", "unless"], "write `(if condition then else)`, where a branch may be `(void)`"),
    (&["=", "equal?", "eqv?", "zero?"], "write `(eq? a b)`"),
    (&["cons", "car", "cdr", "list"], "use `vector` and `vector-ref`"),
    (&["/", "quotient", "remainder", "modulo"], "there is no division; subtract in a loop"),
    (&["display", "displayln", "print", "printf"], "a program prints its final value, and nothing else"),
    (&["require", "provide", "module"], "a program is one file of definitions and an expression"),
];

/// The error for a word that Racket or the book has, and this language lacks.
pub(super) fn unsupported(word: &str, span: Span) -> Option<Diagnostic> {
    let advice = |table: &[(&[&str], &'static str)]| {
        table.iter().find(|(words, _)| words.contains(&word)).map(|&(_, advice)| advice)
    };
    let (message, help) = if word == "read" {
        (
            "`(read)` cannot work: the machines have no input".to_owned(),
            "write a number in its place",
        )
    } else if let Some(help) = advice(LATER_CHAPTERS) {
        (format!("`{word}` is from a later chapter of the book than this language"), help)
    } else {
        (format!("this language does not have Racket's `{word}`"), advice(RACKET)?)
    };
    Some(Diagnostic::new(UNSUPPORTED_FORM, message).at(span, "").help(help))
}

/// The error for a form whose parts do not fit it. `problem` says what is wrong at `span`.
pub(super) fn malformed(keyword: &str, problem: &str, span: Span) -> Diagnostic {
    let error = Diagnostic::new(MALFORMED_FORM, format!("this `{keyword}` {problem}")).at(span, "");
    match SHAPES.iter().find(|(known, _)| *known == keyword) {
        Some((_, shape)) => error.note(format!("it is written `{shape}`")),
        None => error,
    }
}

pub(super) fn expected(what: &str, found: &str, span: Span) -> Diagnostic {
    Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, format!("expected {what}, but found {found}"))
        .at(span, "")
}

/// The error for a keyword, or a word that starts with `#`, where an expression must stand.
pub(super) fn not_an_expression(word: &str, is_operator: bool, span: Span) -> Diagnostic {
    let error = expected("an expression", &format!("`{word}`"), span);
    match word {
        "#true" | "#T" => error.help("write `#t`"),
        "#false" | "#F" => error.help("write `#f`"),
        _ if is_operator => error.help(format!(
            "an operator comes first, as in `({word} …)`; to pass it as a value, wrap it in a `lambda:`"
        )),
        _ if let Some((_, shape)) = SHAPES.iter().find(|(known, _)| *known == word) => {
            error.help(format!("it is written `{shape}`"))
        }
        _ => error,
    }
}

pub(super) fn not_a_type(word: &str, span: Span) -> Diagnostic {
    let error = expected("a type", &format!("`{word}`"), span);
    let known = ["Integer", "Boolean", "Void"];
    let abbreviated =
        known.into_iter().find(|it| it.to_lowercase().starts_with(&word.to_lowercase()));
    match abbreviated.or_else(|| nearest(word, known.into_iter())) {
        Some(near) => error.help(format!("did you mean `{near}`?")),
        None => error.note(TYPES),
    }
}

pub(super) const TYPES: &str =
    "a type is `Integer`, `Boolean`, `Void`, `(Vector type …)` or `(type … -> type)`";

pub(super) fn number_too_large(span: Span) -> Diagnostic {
    Diagnostic::new(ErrorCode::NUMBER_TOO_LARGE, "this number is too large for an `Integer`")
        .at(span, "")
        .note("an `Integer` goes from -2147483648 to 2147483647")
}
