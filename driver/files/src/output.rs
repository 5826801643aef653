//! Writes files whole or not at all, and writes to the standard streams without panicking.
//!
//! Whether a text has colour is decided before. `AutoStream` makes a Windows console show it.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anstream::AutoStream;
use slpc_common::failure::Failure;

/// As many symbolic links in a row as Linux follows.
const MAX_LINKS: usize = 40;

/// Whether a path is `-`, which stands for standard input or standard output.
pub fn is_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Writes to standard output.
pub fn print(text: &str) -> Result<(), Failure> {
    let mut stdout = AutoStream::always(io::stdout().lock());
    stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()).map_err(Failure::output)
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
pub fn tell(text: &str) {
    let _ = AutoStream::always(io::stderr().lock()).write_all(text.as_bytes());
}

/// Replaces whatever is at `path`, so it is only for a file that the user asked to have changed.
/// Anything else is written to a [`Destination`](super::destination::Destination).
pub fn write_atomically(path: &Path, content: &(impl AsRef<[u8]> + ?Sized)) -> io::Result<()> {
    use io::ErrorKind::{PermissionDenied, ReadOnlyFilesystem, ResourceBusy};

    let content = content.as_ref();
    let Some(path) = replaceable(path) else {
        return OpenOptions::new().append(true).open(path)?.write_all(content);
    };
    match write_and_rename(&path, content) {
        // The folder takes no new file, but the old one may be writable.
        Err(error)
            if matches!(error.kind(), PermissionDenied | ReadOnlyFilesystem | ResourceBusy) =>
        {
            fs::write(&path, content)
        }
        written => written,
    }
}

/// Writes a temporary file beside `path` and renames it, so that nobody ever sees half of it.
fn write_and_rename(path: &Path, content: &[u8]) -> io::Result<()> {
    let mut builder = tempfile::Builder::new();
    // Unlike tempfile's own, a file made this way has the ordinary permissions.
    let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
    let mut file = builder.prefix(".slpc").make_in(path.parent().unwrap_or(path), create)?;
    if let Ok(old) = path.metadata() {
        // Renaming would get round the file's write protection.
        OpenOptions::new().write(true).open(path)?;
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file_mut().write_all(content)?;
    file.persist(path).map(drop).map_err(|failed| failed.error)
}

/// The ordinary file, old or new, to which `path` leads. `None` for what must be written in
/// place: a device, a pipe, or an open stream such as `/dev/stdout`.
pub(super) fn replaceable(path: &Path) -> Option<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        if path.starts_with("/dev/fd") || path.starts_with("/proc") {
            return None;
        }
        match fs::read_link(&path) {
            Ok(target) => path = path.parent()?.join(target),
            Err(_) => return (path.is_file() || !path.exists()).then_some(path),
        }
    }
    None
}
