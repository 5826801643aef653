//! What the teacher's page and the groups' pages share.
//!
//! A page has no script and needs no other file, so it can be mailed or printed as it is.

use slpc_common::render::printable::printable;

const STYLE: &str = include_str!("style.css");

const GENERATOR: &str = r#"<meta name="generator" content="slpc grade">"#;

/// Whether a text is one of these pages, perhaps with a teacher's remarks added.
pub(super) fn is_page(text: &str) -> bool {
    text.contains(GENERATOR)
}

/// A whole page around a body. The `title` is plain text.
pub(super) fn document(title: &str, body: &str) -> String {
    let title = escape(title);
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n{GENERATOR}\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{STYLE}</style>\n</head>\n\
         <body>\n<h1>{title}</h1>\n{body}</body>\n</html>\n"
    )
}

/// Makes any text safe inside an element or a quoted attribute. Names, programs and messages are
/// written by students, so each must go through here.
pub(super) fn escape(text: &str) -> String {
    quick_xml::escape::escape(printable(text)).into_owned()
}

/// A block of text with its line breaks kept; nothing at all for an empty text.
pub(super) fn preformatted(text: &str) -> String {
    match text.trim_end().trim_start_matches(['\r', '\n']) {
        "" => String::new(),
        text => format!("<pre>{}</pre>\n", escape(&text.replace("\r\n", "\n"))),
    }
}

/// A file's name as part of an address, in which characters such as `#` and `:` mean something.
pub(super) fn percent_encoded(name: &str) -> String {
    let encode = |byte: u8| match byte {
        b'-' | b'_' | b'.' => char::from(byte).to_string(),
        _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    name.bytes().map(encode).collect()
}

/// A table's cell with some points, coloured by how far they fall short of the maximum.
pub(super) fn points_cell(points: Option<u64>, maximum: u64) -> String {
    let Some(points) = points else { return "<td></td>".to_owned() };
    let class = if maximum == 0 {
        "soft"
    } else if points == maximum {
        "good"
    } else if 4 * points >= 3 * maximum {
        "fair"
    } else {
        "bad"
    };
    format!("<td class=\"{class}\">{points}</td>")
}

/// A message of the command line as a sentence: with a capital, a full stop, and escaped.
pub(super) fn sentence(text: &str) -> String {
    let mut letters = text.trim_end_matches('.').chars();
    let first = letters.next().map(|first| first.to_uppercase().to_string()).unwrap_or_default();
    escape(&format!("{first}{}.", letters.as_str()))
}
