//! Reads a source or assembly file.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use slpc_ir::limits::FILE_BYTES;
use slpc_ir::{Diagnostic, ErrorCode, Source};

use super::decode::decode;
use super::output::is_stream;

/// Why a file gave no source.
#[derive(Debug)]
pub enum ReadError {
    /// The system could not read it.
    Io(io::Error),
    /// It is too large, or not text.
    Refused(Diagnostic),
}

/// Reads a file, or standard input for `-`, in whichever encoding it was saved.
pub fn read_source(path: &Path) -> Result<Source, ReadError> {
    let name = if is_stream(path) { "<stdin>".into() } else { path.to_string_lossy() };
    let Some(bytes) = read_bytes(path).map_err(ReadError::Io)? else {
        let message = format!("`{name}` is larger than the limit of {} MiB", FILE_BYTES >> 20);
        return Err(ReadError::Refused(Diagnostic::new(ErrorCode::FILE_TOO_LARGE, message)));
    };
    match decode(bytes) {
        Ok(text) => Ok(Source::new(name, text)),
        Err(kind) => Err(ReadError::Refused(
            Diagnostic::new(ErrorCode::NOT_TEXT, format!("`{name}` is {kind}"))
                .help("save the program as plain text, in UTF-8"),
        )),
    }
}

/// The whole content, or `None` as soon as it is known to pass the limit.
pub fn read_bytes(path: &Path) -> io::Result<Option<Vec<u8>>> {
    if is_stream(path) {
        return read_within_limit(io::stdin().lock(), 0);
    }
    let metadata = path.metadata()?;
    match metadata.len() {
        _ if metadata.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        size if size > FILE_BYTES as u64 => Ok(None),
        size => read_within_limit(File::open(path)?, size as usize),
    }
}

/// A pipe or a device tells no size, and may never end.
fn read_within_limit(reader: impl Read, likely_size: usize) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::with_capacity(likely_size);
    reader.take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() <= FILE_BYTES).then_some(bytes))
}
