//! Adds lines to a text file in that file's own encoding, and changes no byte that is there.

use std::fs;
use std::io;
use std::path::Path;

use crate::decode::{CTRL_Z, decode};
use crate::output::write_atomically;

/// `lines` are ASCII, and get the line ends that the file has. A final Ctrl-Z stays at the end.
pub fn append(path: &Path, lines: &str) -> io::Result<()> {
    let bytes = fs::read(path)?;
    let text = decode(bytes.clone()).map_err(io::Error::other)?;
    let line_end = ["\r\n", "\n", "\r"].into_iter().find(|end| text.contains(end));
    let lines = lines.replace('\n', line_end.unwrap_or("\n"));
    let wanted = Ok(text + &lines);
    // The right place and the right encoding are those with which the file reads back as it should.
    for end in possible_ends(&bytes) {
        for added in encodings(&lines) {
            let longer = [&bytes[..end], &added, &bytes[end..]].concat();
            if decode(longer.clone()) == wanted {
                return write_atomically(path, &longer);
            }
        }
    }
    Err(io::Error::other("it ends in bytes that no text can follow"))
}

/// Where the text may end: with the file, or before a Ctrl-Z that only blanks follow.
fn possible_ends(bytes: &[u8]) -> Vec<usize> {
    let is_text = |&byte: &u8| byte != 0 && byte != CTRL_Z as u8 && !byte.is_ascii_whitespace();
    let tail = bytes.iter().rposition(is_text).map_or(0, |last| last + 1);
    match (tail..bytes.len()).find(|&at| bytes[at] == CTRL_Z as u8) {
        // In big-endian UTF-16 the character begins one byte earlier.
        Some(ctrl_z) => vec![ctrl_z, ctrl_z.saturating_sub(1)],
        None => vec![bytes.len()],
    }
}

/// ASCII text as UTF-8 and as the two kinds of UTF-16.
fn encodings(text: &str) -> [Vec<u8>; 3] {
    [
        text.into(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ]
}
