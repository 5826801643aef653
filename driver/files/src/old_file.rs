//! Decides what may become of a file that is in an output's way.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use slpc_ir::Source;
use slpc_ir::limits::FILE_BYTES;

use crate::decode::decode;
use crate::kind::Kind;
use crate::ledger::{self, Entry};

/// What slpc knows of such a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OldFile {
    /// Nothing is lost with it: it is empty, or an unchanged output of the same kind.
    Replaceable,
    /// It looks like an output of the same kind, but somebody may have edited it.
    Doubtful,
    /// It is somebody's own work, or another kind of output.
    Foreign,
}

impl OldFile {
    /// `new` is what would replace the file, if that is known already.
    pub(crate) fn examine(path: &Path, kind: Kind, new: Option<&[u8]>) -> io::Result<OldFile> {
        let start = read_start(path)?;
        let text = plain_text(&start);
        let mut entries = vec![Entry::of(kind.name, File::open(path)?)?];
        if path.metadata()?.len() <= FILE_BYTES as u64 {
            // A write that was cut off has left only the beginning of the same output.
            let is_repeated = new.is_some_and(|new| plain_text(new).starts_with(&text));
            if text.trim().is_empty() || is_repeated || (kind.is_signed)(path, &text) {
                return Ok(OldFile::Replaceable);
            }
            entries.push(Entry::of(kind.name, text.as_bytes())?);
        }
        Ok(if ledger::lists_any(&entries) {
            OldFile::Replaceable
        } else if (kind.resembles)(&text) {
            OldFile::Doubtful
        } else {
            OldFile::Foreign
        })
    }
}

/// Enters a new output in the ledger, so that it will be found replaceable.
pub(crate) fn remember(kind: Kind, content: &[u8]) -> io::Result<()> {
    let mut entries = vec![Entry::of(kind.name, content)?];
    let text = plain_text(content);
    if text.as_bytes() != content {
        entries.push(Entry::of(kind.name, text.as_bytes())?);
    }
    ledger::add(&entries)
}

/// A file's text, whatever its encoding and its line ends: git or a shell may have changed those,
/// and that is no edit. In a binary file, each byte becomes a character.
fn plain_text(content: &[u8]) -> String {
    match decode(content.to_vec()) {
        Ok(text) => Source::new("", text).text().to_owned(),
        Err(_) => content.iter().copied().map(char::from).collect(),
    }
}

/// All of a file; of a huge one, the whole lines at its start.
fn read_start(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > FILE_BYTES {
        let last_line_end = bytes.iter().rposition(|&byte| byte == b'\n');
        bytes.truncate(last_line_end.map_or(FILE_BYTES, |at| at + 1));
    }
    Ok(bytes)
}
