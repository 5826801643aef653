//! A place for a command's result, where writing loses nothing that a person wrote.
//!
//! | The file that is there | What happens |
//! |---|---|
//! | is empty, or an unchanged output of the same [`Kind`] | it is replaced |
//! | looks like such an output, but may have been edited | it is kept as `NAME.bak` |
//! | is anything else | the command is refused |

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{self, Path, PathBuf};

use slpc_common::failure::Failure;
use slpc_common::render::message::{Level, Message};
use slpc_common::render::{Format, Style};

use crate::kind::Kind;
use crate::old_file::{OldFile, remember};
use crate::output::{is_stream, replaceable, tell, write_atomically};

/// A file that may be written, or `-` for standard output.
#[derive(Debug)]
pub struct Destination {
    path: PathBuf,
    kind: Kind,
    /// How the user is told that an old file was kept.
    style: Style,
}

impl Destination {
    /// Fails if `path` is one of the command's `inputs`, or somebody's own file. Ask before the
    /// work, so that a refusal wastes none.
    pub fn claim(
        path: &Path,
        inputs: &[impl AsRef<Path>],
        kind: Kind,
    ) -> Result<Destination, Failure> {
        if inputs.iter().any(|input| is_input(input.as_ref(), path)) {
            let message = format!("refusing to overwrite the input file `{}`", path.display());
            return Err(Failure::usage(message).help("name another file"));
        }
        Destination::unless_foreign(path, kind, None)
    }

    /// The same for a `content` that is ready. A file that already holds it is never in the way.
    pub fn claim_for(path: &Path, kind: Kind, content: &[u8]) -> Result<Destination, Failure> {
        Destination::unless_foreign(path, kind, Some(content))
    }

    fn unless_foreign(path: &Path, kind: Kind, new: Option<&[u8]>) -> Result<Destination, Failure> {
        let style = Style { format: Format::Human, colour: false };
        let destination = Destination { path: path.to_owned(), kind, style };
        let old = destination.old_file(new).map_err(|it| Failure::cannot("write", path, &it))?;
        if old == OldFile::Foreign {
            let (path, kind) = (path.display(), kind.name);
            let message =
                format!("refusing to overwrite `{path}`: it is not {kind} as slpc wrote it");
            return Err(Failure::usage(message).help("name another file, or remove this one first"));
        }
        Ok(destination)
    }

    /// The same place, with its note in the style of the command's other messages.
    pub fn with_style(self, style: Style) -> Destination {
        Destination { style, ..self }
    }

    /// Where the result goes.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Writes the result.
    pub fn save(&self, text: &str) -> Result<(), Failure> {
        self.save_bytes(text.as_bytes())
    }

    /// Writes a result that need not be text.
    pub fn save_bytes(&self, content: &[u8]) -> Result<(), Failure> {
        if is_stream(&self.path) {
            let mut stdout = io::stdout().lock();
            let written = stdout.write_all(content).and_then(|()| stdout.flush());
            return written.map_err(Failure::output);
        }
        self.replace(content).map_err(|error| Failure::cannot("write", &self.path, &error))
    }

    fn replace(&self, content: &[u8]) -> io::Result<()> {
        // Somebody may have edited the file since it was claimed, so it is examined again.
        if self.old_file(Some(content))? != OldFile::Replaceable {
            let copy = keep_a_copy(&self.path)?;
            let (path, copy) = (self.path.display(), copy.display());
            let note = format!("the old `{path}` may have been edited, and is kept as `{copy}`");
            tell(&self.style.render(&Message::bare(Level::Note, &note)));
        }
        write_atomically(&self.path, content)?;
        if replaceable(&self.path).is_some() {
            // Without the entry, the next command only keeps a copy that it need not.
            let _ = remember(self.kind, content);
        }
        Ok(())
    }

    fn old_file(&self, new: Option<&[u8]>) -> io::Result<OldFile> {
        match replaceable(&self.path) {
            Some(file) if file.exists() && !is_stream(&self.path) => {
                OldFile::examine(&file, self.kind, new)
            }
            // There is no file yet, or it is a device or a stream, which is only added to.
            _ => Ok(OldFile::Replaceable),
        }
    }
}

/// Copies a file to the first of `NAME.bak`, `NAME.2.bak`, … that does not exist.
fn keep_a_copy(path: &Path) -> io::Result<PathBuf> {
    let mut copy = path.with_added_extension("bak");
    for number in 2.. {
        match File::create_new(&copy) {
            Ok(_) => break,
            Err(error) if error.kind() != io::ErrorKind::AlreadyExists => return Err(error),
            Err(_) => copy = path.with_added_extension(format!("{number}.bak")),
        }
    }
    fs::copy(path, &copy)?;
    Ok(copy)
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

fn is_input(input: &Path, output: &Path) -> bool {
    // Standard input may be a file too, where the system can tell which.
    let input = if is_stream(input) { Path::new("/dev/stdin") } else { input };
    match (input.canonicalize(), output.canonicalize()) {
        (Ok(input), Ok(real)) => input == real && real.is_file() && !is_stream(output),
        _ => false,
    }
}
