//! A place for a command's result, where writing loses nothing that a person wrote.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{self, Path, PathBuf};

use slpc_common::failure::Failure;
use slpc_ir::Source;
use slpc_ir::limits::FILE_BYTES;

use super::decode::decode;
use super::is_stream;
use super::output::{replaceable, write_atomically};

/// A file that may be written, or `-` for standard output.
#[derive(Debug)]
pub struct Destination(PathBuf);

impl Destination {
    /// Fails if `path` is one of the `inputs`, or holds a text that `is_own` does not recognise as
    /// an earlier result. Ask before the work, so that a refusal wastes none.
    pub fn claim(
        path: &Path,
        inputs: &[impl AsRef<Path>],
        is_own: impl Fn(&str) -> bool,
    ) -> Result<Destination, Failure> {
        Destination::claim_bytes(path, inputs, |old| may_go(old, &is_own))
    }

    /// The same for a file that need not be text.
    pub(super) fn claim_bytes(
        path: &Path,
        inputs: &[impl AsRef<Path>],
        is_own: impl Fn(Vec<u8>) -> bool,
    ) -> Result<Destination, Failure> {
        let name = path.display();
        if inputs.iter().any(|input| is_input(input.as_ref(), path)) {
            let message = format!("refusing to overwrite the input file `{name}`");
            return Err(Failure::usage(message).help("name another file"));
        }
        // Devices and streams are only added to.
        let old = replaceable(path).filter(|old| old.exists() && !is_stream(path));
        let old = old.map(|old| read_start(&old)).transpose();
        let old = old.map_err(|error| Failure::cannot("write", path, &error))?;
        if old.is_some_and(|old| !is_own(old)) {
            let message = format!("refusing to overwrite `{name}`: it is not as slpc wrote it");
            return Err(Failure::usage(message).help("name another file, or remove this one first"));
        }
        Ok(Destination(path.to_owned()))
    }

    /// Where the result goes.
    pub fn path(&self) -> &Path {
        &self.0
    }

    /// Writes the result.
    pub fn save(&self, text: &str) -> Result<(), Failure> {
        self.save_bytes(text.as_bytes())
    }

    pub(super) fn save_bytes(&self, content: &[u8]) -> Result<(), Failure> {
        if is_stream(&self.0) {
            let mut stdout = io::stdout().lock();
            return stdout
                .write_all(content)
                .and_then(|()| stdout.flush())
                .map_err(Failure::output);
        }
        write_atomically(&self.0, content)
            .map_err(|error| Failure::cannot("write", &self.0, &error))
    }
}

/// Whether two paths lead to the same place, whether or not a file is there yet.
pub fn is_same_place(a: &Path, b: &Path) -> bool {
    let place = |path: &Path| {
        let path = path::absolute(replaceable(path)?).ok()?;
        let unwritten = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
        path.canonicalize().ok().or_else(unwritten)
    };
    place(a).is_some_and(|a| Some(a) == place(b))
}

fn may_go(content: Vec<u8>, is_own: impl Fn(&str) -> bool) -> bool {
    as_text(content).is_some_and(|it| it.text().trim().is_empty() || is_own(it.text()))
}

/// Git or a shell may have changed the line ends or the encoding. That is no edit.
pub(super) fn as_text(content: Vec<u8>) -> Option<Source> {
    decode(content).ok().map(|text| Source::new("", text))
}

fn is_input(input: &Path, output: &Path) -> bool {
    // Standard input may be a file too, where the system can tell which.
    let input = if is_stream(input) { Path::new("/dev/stdin") } else { input };
    match (input.canonicalize(), output.canonicalize()) {
        (Ok(input), Ok(real)) => input == real && real.is_file() && !is_stream(output),
        _ => false,
    }
}

/// All of a file; of a huge one, the whole lines at its start.
fn read_start(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > FILE_BYTES {
        bytes.truncate(bytes.iter().rposition(|&it| it == b'\n').map_or(FILE_BYTES, |at| at + 1));
    }
    Ok(bytes)
}
