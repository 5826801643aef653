//! Writes files whole or not at all, and writes to the standard streams without panicking.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::is_stream;
use crate::failure::Failure;

/// As many symbolic links in a row as Linux follows.
const MAX_LINKS: usize = 40;

/// Writes to standard output.
pub(crate) fn print(text: &str) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()).map_err(Failure::output)
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
pub(crate) fn tell(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Writes a file that the user asked for; `-` is standard output.
pub(crate) fn save(path: &Path, text: &str) -> Result<(), Failure> {
    if is_stream(path) {
        return print(text);
    }
    write_atomically(path, text).map_err(|error| Failure::cannot("write", path, &error))
}

/// Fails if writing `output` would destroy `input`.
pub(crate) fn refuse_overwrite(input: &Path, output: &Path) -> Result<(), Failure> {
    // Standard input may be a file too, where the system can tell which.
    let input = if is_stream(input) { Path::new("/dev/stdin") } else { input };
    match (input.canonicalize(), output.canonicalize()) {
        (Ok(input), Ok(real)) if input == real && real.is_file() && !is_stream(output) => {
            let name = output.display();
            Err(Failure::usage(format_args!("refusing to overwrite the input file `{name}`")))
        }
        _ => Ok(()),
    }
}

/// Writes a temporary file beside `path` and renames it, so that nobody ever sees half of it.
pub(crate) fn write_atomically(path: &Path, text: &str) -> io::Result<()> {
    let Some(path) = replaceable(path) else {
        return OpenOptions::new().append(true).open(path)?.write_all(text.as_bytes());
    };
    let mut builder = tempfile::Builder::new();
    // Unlike tempfile's own, a file made this way has the ordinary permissions.
    let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
    let mut file = builder.prefix(".slpc").make_in(path.parent().unwrap_or(&path), create)?;
    if let Ok(old) = path.metadata() {
        // Renaming would get round the file's write protection.
        OpenOptions::new().write(true).open(&path)?;
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file_mut().write_all(text.as_bytes())?;
    file.persist(&path).map(drop).map_err(|failed| failed.error)
}

/// The ordinary file, old or new, to which `path` leads. `None` for what must be written in
/// place: a device, a pipe, or an open stream such as `/dev/stdout`.
fn replaceable(path: &Path) -> Option<PathBuf> {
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
