//! The one file that the server reads and writes: that which the command line named.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use serde::Serialize;
use slpc_common::failure::{Failure, cannot};
use slpc_files::input::{ReadError, read_bytes, read_source};
use slpc_files::is_stream;
use slpc_files::output::write_atomically;
use slpc_ir::Source;

use super::http::{Reply, Status};

/// The longest program that the editor takes.
const MAX_TEXT_BYTES: usize = 256 << 10;

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// A program for the editor.
#[derive(Serialize)]
pub(super) struct Document {
    pub(super) name: String,
    pub(super) text: String,
}

pub(super) struct Opened {
    first: Source,
    /// `None` for what can be read only once, such as standard input. The lock is for saving.
    path: Option<Mutex<PathBuf>>,
}

pub(super) fn check_length(text: &str) -> Result<(), String> {
    let limit = MAX_TEXT_BYTES >> 10;
    let refusal = || format!("the editor takes programs of at most {limit} KiB");
    if text.len() > MAX_TEXT_BYTES { Err(refusal()) } else { Ok(()) }
}

impl Opened {
    pub(super) fn new(path: &Path, first: Source) -> Result<Opened, Failure> {
        check_length(first.text()).map_err(|it| Failure::usage(it).help("leave out `--serve`"))?;
        let is_lasting = !is_stream(path) && path.is_file();
        Ok(Opened { first, path: is_lasting.then(|| Mutex::new(path.to_owned())) })
    }

    pub(super) fn is_on_disk(&self) -> bool {
        self.path.is_some()
    }

    /// The program as it is now, or else as it was at the start.
    pub(super) fn document(&self) -> Document {
        let text = self.read().unwrap_or_else(|_| self.first.text().to_owned());
        Document { name: self.first.name().to_owned(), text }
    }

    pub(super) fn read(&self) -> Result<String, Reply> {
        self.with_path(text_at)
    }

    /// Writes `text`, unless the file holds something other than the `base` that it was made from.
    pub(super) fn save(&self, text: &str, base: &str) -> Result<(), Reply> {
        self.with_path(|path| {
            if path.exists() && text_at(path)? != base {
                return Err(Reply::refusal(Status::Conflict, "the file has changed on disk"));
            }
            let old = read_bytes(path).ok().flatten().unwrap_or_default();
            let written = write_atomically(path, &in_the_style_of(&old, text));
            written.map_err(|error| Reply::refusal(Status::Unfit, cannot("write", path, &error)))
        })
    }

    fn with_path<T>(&self, work: impl FnOnce(&Path) -> Result<T, Reply>) -> Result<T, Reply> {
        let none = || Reply::refusal(Status::NotFound, "the program is not in a file");
        work(&self.path.as_ref().ok_or_else(none)?.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

fn text_at(path: &Path) -> Result<String, Reply> {
    let text = match read_source(path) {
        Ok(source) => check_length(source.text()).map(|()| source.text().to_owned()),
        Err(ReadError::Io(error)) => Err(cannot("read", path, &error)),
        Err(ReadError::Refused(diagnostic)) => Err(diagnostic.message),
    };
    text.map_err(|reason| Reply::refusal(Status::Unfit, reason))
}

/// The text with the line ends and the byte-order mark of the file that it replaces.
fn in_the_style_of(old: &[u8], text: &str) -> String {
    let mark = if old.starts_with(BYTE_ORDER_MARK.as_bytes()) { BYTE_ORDER_MARK } else { "" };
    let line_end = if old.contains(&b'\r') { "\r\n" } else { "\n" };
    format!("{mark}{}", Source::new("", text).text().replace('\n', line_end))
}
