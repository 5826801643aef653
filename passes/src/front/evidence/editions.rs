//! The languages of the courses' other years. Read as any dialect, a program in one of them would
//! get many errors and no true one.

use slpc_ir::{Diagnostic, ErrorCode, Span};

use super::shapes::Text;
use super::signs::{ASSIGNMENT, INITIALISED_FIELD, LCMC_DECLARATION, PLAIN_FIELD};

/// The one error for a text that did not parse, if it is evidently in such an edition.
/// `has_rival` says that a language from outside fits it better than any dialect does.
pub(crate) fn other_edition(text: &str, has_rival: bool) -> Option<Diagnostic> {
    let text = Text::new(text);
    let editions =
        [assetlan, with_pointers, simpleplus, simplan, with_function_types, other_fool18];
    editions.iter().find_map(|edition| edition(&text)).or_else(|| simplanplus23(&text, has_rival))
}

fn error(edition: &str, at: Span, sign: &str) -> Diagnostic {
    let message = format!("this looks like {edition}, which slpc does not implement");
    Diagnostic::new(ErrorCode::OTHER_EDITION, message).at(at, sign)
}

fn assetlan(text: &Text<'_>) -> Option<Diagnostic> {
    let at = text.find("asset NAME ;").or_else(|| text.find("TYPE NAME (…) INDEX {"))?;
    let error = error("AssetLan", at, "only that language has assets");
    (!text.has("class asset")).then_some(error)
}

fn with_pointers(text: &Text<'_>) -> Option<Diagnostic> {
    let at = text.find("CARETS int/bool")?;
    let error = error("the SimpLanPlus that has pointers", at, "a pointer type");
    Some(error.note("slp is the SimpLanPlus of 2022, which has `var` parameters instead"))
}

fn simpleplus(text: &Text<'_>) -> Option<Diagnostic> {
    let error = error("SimplePlus", text.find("TYPE var NAME")?, "it puts `var` after the type");
    Some(error.help(match text.has("delete NAME") {
        true => "the nearest dialect with `delete` is simple, where `var` comes first: `f(var int n) { … }`",
        false => "the nearest dialect is slp, where `var` comes first: write `var int n`",
    }))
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

/// Each group of 2018 made a FOOL of its own. Most added `extends` to that of 2017.
fn other_fool18(text: &Text<'_>) -> Option<Diagnostic> {
    let at = text.find("extends NAME")?;
    let is_ours = text.has("return") || text.has_any(INITIALISED_FIELD);
    let has_fields_of_2017 = text.has_any(PLAIN_FIELD) || text.has("new NAME ( VALUE");
    let has_bodies_of_2017 = text.has("int/bool NAME (…) VALUE") && !text.has_any(ASSIGNMENT);
    if is_ours || text.has_any(LCMC_DECLARATION) || text.has("NAME : TYPE/NAME") {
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
    let lacking: Vec<_> =
        features.iter().filter(|(_, shapes)| text.has_any(shapes)).map(|(it, _)| *it).collect();
    if !lacking.is_empty() {
        error = error.note(format!("it also uses what fool17 lacks: {}", lacking.join(", ")));
    }
    (has_fields_of_2017 || has_bodies_of_2017).then_some(error)
}

/// It has no outer braces, initialisers, `print` or `return`, and may end in a value with no `;`.
fn simplanplus23(text: &Text<'_>, has_rival: bool) -> Option<Diagnostic> {
    let start = text.find("START TYPE NAME")?;
    if text.has("let/in/class/then/delete/while/const/INDEX") {
        return None;
    }
    let (value, has_semicolon) = text.final_value().unzip();
    let is_silent = !text.has("print/return/var");
    let is_evident = match (text.has("TYPE NAME ;"), has_semicolon) {
        (true, _) => is_silent || value.is_some(),
        (false, Some(true)) => false,
        (false, Some(false)) if !has_rival => true,
        (false, _) => is_silent && !text.has("TYPE NAME ="),
    };
    let error = match value {
        Some(value) => error("SimpLanPlus 2023", value, "its programs end in a value"),
        None => error("SimpLanPlus 2023", start, "its programs have no outer braces"),
    };
    let help = "the nearest dialect is slp with `--rule globals=visible`: put braces around the \
        program, and write `print …;` for its final value and `return …;` for a function's";
    is_evident.then(|| error.note("slpc's slp is the SimpLanPlus of 2022").help(help))
}
