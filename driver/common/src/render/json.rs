//! A message as one line of JSON, with the field names that rustc uses.

use std::fmt::Write;

use serde_json::{Value, json};

use super::message::Message;

pub(super) fn render(message: &Message<'_>, rendered: &str) -> String {
    let spans = message.marks.iter().enumerate().map(|(index, mark)| {
        json!({
            "file_name": message.source.map(|source| source.name()),
            "line_start": mark.start.line,
            "column_start": mark.start.column,
            "line_end": mark.end.line,
            "column_end": mark.end.column,
            "is_primary": index == 0,
            "label": Some(&mark.text).filter(|text| !text.is_empty()),
        })
    });
    let notes = message.notes.iter().map(|note| json!({ "level": "note", "message": note }));
    let help = message.help.iter().map(|help| json!({ "level": "help", "message": help }));
    let object = json!({
        "level": message.level.name(),
        "code": message.code.map(|code| json!({ "code": code.to_string() })),
        "message": message.text,
        "spans": Value::from_iter(spans),
        "children": Value::from_iter(notes.chain(help)),
        "rendered": rendered,
    });
    ascii(&object) + "\n"
}

/// JSON in printable ASCII, which any terminal and any assembler's comment can hold.
pub fn ascii(value: &Value) -> String {
    let mut text = String::new();
    for unit in value.to_string().encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte @ b' '..=b'~') => text.push(byte.into()),
            // Writing to a string cannot fail.
            _ => _ = write!(text, "\\u{unit:04x}"),
        }
    }
    text
}
