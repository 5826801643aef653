//! Adds lines to a text file in that file's own encoding, and changes no byte that is there.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::Path;

use super::decode::decode;

/// `lines` are ASCII, and get the line ends that the file has.
pub fn append(path: &Path, lines: &str) -> io::Result<()> {
    let bytes = fs::read(path)?;
    let text = decode(bytes.clone()).map_err(io::Error::other)?;
    let line_end = ["\r\n", "\n", "\r"].into_iter().find(|end| text.contains(end));
    let lines = lines.replace('\n', line_end.unwrap_or("\n"));
    let wide = |unit: fn(u16) -> [u8; 2]| lines.encode_utf16().flat_map(unit).collect();
    let forms: [Vec<u8>; 3] =
        [lines.clone().into(), wide(u16::to_le_bytes), wide(u16::to_be_bytes)];
    let wanted = Ok(text + &lines);
    let form = forms.iter().find(|form| decode([&bytes[..], form].concat()) == wanted);
    let form = form.ok_or_else(|| io::Error::other("it ends in bytes that no text can follow"))?;
    OpenOptions::new().append(true).open(path)?.write_all(form)
}
