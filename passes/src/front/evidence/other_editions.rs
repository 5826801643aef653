//! Recognises the languages of the courses' other years, which slpc does not implement.
//!
//! Read as one of the dialects, such a program would get many errors, none of which names the real
//! cause. Each function below looks for one language, and gives a single error that names it.
//! `patterns` explains the notation of the searches.

use slpc_ir::{Diagnostic, ErrorCode, Span};

use super::patterns::{FinalValue, Text};
use super::signs::{ASSIGNMENT, INITIALISED_FIELD, LCMC_DECLARATION, PLAIN_FIELD};

/// The error for a text that did not parse, if it is evidently in one of those languages.
/// `added_language_fits` says that an extension's language fits it better than any dialect does.
pub(crate) fn other_edition(text: &str, added_language_fits: bool) -> Option<Diagnostic> {
    let text = Text::new(text);
    let editions =
        [assetlan, with_pointers, simpleplus, simplan, with_function_types, other_fool18];
    editions
        .iter()
        .find_map(|edition| edition(&text))
        .or_else(|| simplanplus23(&text, added_language_fits))
}

fn error(edition: &str, at: Span, sign: &str) -> Diagnostic {
    let message = format!("this looks like {edition}, which slpc does not implement");
    Diagnostic::new(ErrorCode::OTHER_EDITION, message).at(at, sign)
}

fn assetlan(text: &Text<'_>) -> Option<Diagnostic> {
    let at = text.find("asset NAME ;").or_else(|| text.find("TYPE NAME (…) INDEX {"))?;
    // In FOOL, `asset` could be the name of a class.
    if text.has("class asset") {
        return None;
    }
    Some(error("AssetLan", at, "only that language has assets"))
}

fn with_pointers(text: &Text<'_>) -> Option<Diagnostic> {
    let at = text.find("CARETS int/bool")?;
    let error = error("the SimpLanPlus that has pointers", at, "a pointer type");
    Some(error.note("slp is the SimpLanPlus of 2022, which has `var` parameters instead"))
}

fn simpleplus(text: &Text<'_>) -> Option<Diagnostic> {
    let error = error("SimplePlus", text.find("TYPE var NAME")?, "it puts `var` after the type");
    let help = if text.has("delete NAME") {
        "the nearest dialect with `delete` is simple, where `var` comes first: `f(var int n) { … }`"
    } else {
        "the nearest dialect is slp, where `var` comes first: write `var int n`"
    };
    Some(error.help(help))
}

fn simplan(text: &Text<'_>) -> Option<Diagnostic> {
    let at = text.find("TYPE NAME (…) =").filter(|_| text.has("let"))?;
    let help = "the nearest dialect is fool17: remove each such `=`, and use `--dialect fool17`";
    Some(error("SimpLan", at, "it has `=` before a function's body").help(help))
}

fn with_function_types(text: &Text<'_>) -> Option<Diagnostic> {
    let at = text.find("(…) - > TYPE/NAME/(").filter(|_| text.has_any(LCMC_DECLARATION))?;
    let error = error("the LCMC course's FOOL from before 2022", at, "it has function types");
    Some(error.help("in lcmc, pass an object that has the function as a method"))
}

/// Each group of students in 2018 designed a FOOL of its own. Most kept the fields and the function
/// bodies of 2017, and added `extends`.
fn other_fool18(text: &Text<'_>) -> Option<Diagnostic> {
    let at = text.find("extends NAME")?;
    let is_fool18 = text.has("return") || text.has_any(INITIALISED_FIELD);
    let has_fields_of_2017 = text.has_any(PLAIN_FIELD) || text.has("new NAME ( VALUE");
    let has_bodies_of_2017 = text.has("int/bool NAME (…) VALUE") && !text.has_any(ASSIGNMENT);
    let is_lcmc = text.has_any(LCMC_DECLARATION) || text.has("NAME : TYPE/NAME");
    if is_fool18 || is_lcmc || !(has_fields_of_2017 || has_bodies_of_2017) {
        return None;
    }
    let mut help = "the nearest dialect is fool17 with `--rule dispatch=dynamic`: \
        write `implements` for `extends`"
        .to_owned();
    if text.has("} ; class") {
        help += ", and keep a `;` only after the last class";
    }
    let mut error = error("another group's FOOL 2018", at, "")
        .note(
            "slpc's fool18 has `return`, and gives its fields initialisers, not arguments to `new`",
        )
        .help(help);
    let features = [
        ("assignment", ASSIGNMENT),
        ("`null`", &["null"]),
        ("logical operators", &["&&/||/!/not"]),
    ];
    let used = features.iter().filter(|(_, patterns)| text.has_any(patterns));
    let lacking: Vec<_> = used.map(|&(feature, _)| feature).collect();
    if !lacking.is_empty() {
        error = error.note(format!("it also uses what fool17 lacks: {}", lacking.join(", ")));
    }
    Some(error)
}

/// SimpLanPlus 2023 has no outer braces, initialisers, `print` or `return`. A program may end in a
/// value with no `;` after it.
fn simplanplus23(text: &Text<'_>, added_language_fits: bool) -> Option<Diagnostic> {
    let start = text.find("START TYPE NAME")?;
    if text.has("let/in/class/then/delete/while/const/INDEX") {
        return None;
    }
    let value = text.final_value();
    let lacks_keywords_of_2022 = !text.has("print/return/var");
    let is_evident = if text.has("TYPE NAME ;") {
        lacks_keywords_of_2022 || value.is_some()
    } else {
        match value {
            Some(FinalValue { has_semicolon: true, .. }) => false,
            Some(_) if !added_language_fits => true,
            _ => lacks_keywords_of_2022 && !text.has("TYPE NAME ="),
        }
    };
    let error = match value {
        Some(value) => error("SimpLanPlus 2023", value.span, "its programs end in a value"),
        None => error("SimpLanPlus 2023", start, "its programs have no outer braces"),
    };
    let help = "the nearest dialect is slp with `--rule globals=visible`: put braces around the \
        program, and write `print …;` for its final value and `return …;` for a function's";
    is_evident.then(|| error.note("slpc's slp is the SimpLanPlus of 2022").help(help))
}
