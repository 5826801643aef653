//! The three ways to write a program of any grammar: the dump, for people, and the text form and
//! the JSON form, which read back.

mod header;
mod json;
mod layout;
mod print;
mod read_json;
mod read_text;
mod reader;
mod tokens;
mod write_json;

pub use header::{FORMAT_VERSION, Header};
pub use read_json::Spans;
