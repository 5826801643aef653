//! The one file that the server reads and writes: that which the command line named.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use slpc_common::failure::{Failure, cannot};
use slpc_files::input::{ReadError, read_bytes, read_source};
use slpc_files::is_stream;
use slpc_files::output::write_atomically;
use slpc_ir::Source;
use slpc_views::walk::editor::{Document, check_length};

use super::http::{Reply, Status};
use super::line_ends::in_the_style_of;

pub(super) struct Opened {
    name: String,
    /// `None` for what can be read only once, such as standard input.
    path: Option<PathBuf>,
    /// The text as it was last read or saved, which is all that is left if the file is moved away.
    /// Reading and saving hold this lock, so that they take turns.
    last_text: Mutex<String>,
}

impl Opened {
    /// The file need not exist yet.
    pub(super) fn new(path: &Path, first: &Source) -> Result<Opened, Failure> {
        let too_long = |reason: &str| Failure::usage(reason).help("leave out `--serve`");
        check_length(first.text()).map_err(|refusal| too_long(refusal.reason()))?;
        let is_lasting = !is_stream(path) && (path.is_file() || !path.exists());
        Ok(Opened {
            name: first.name().to_owned(),
            path: is_lasting.then(|| path.to_owned()),
            last_text: Mutex::new(first.text().to_owned()),
        })
    }

    pub(super) fn is_on_disk(&self) -> bool {
        self.path.is_some()
    }

    /// The program as it is now, or else as it was last seen.
    pub(super) fn document(&self) -> Document {
        let text = self.read().ok().flatten().unwrap_or_else(|| self.lock().clone());
        Document { name: self.name.clone(), text }
    }

    /// What the file holds, or `None` if there is no such file at the moment.
    pub(super) fn read(&self) -> Result<Option<String>, Reply> {
        let mut last_text = self.lock();
        Ok(text_at(self.path()?)?.inspect(|text| last_text.clone_from(text)))
    }

    /// Writes `text`, unless the file holds something other than the `base` that it was made from.
    pub(super) fn save(&self, text: &str, base: &str) -> Result<(), Reply> {
        let path = self.path()?;
        let mut last_text = self.lock();
        if text_at(path)?.is_some_and(|present| present != base) {
            return Err(Reply::refusal(Status::Conflict, "the file has changed on disk"));
        }
        let old = read_bytes(path).ok().flatten().unwrap_or_default();
        let edited = Source::new("", text);
        let written = write_atomically(path, &in_the_style_of(&old, base, edited.text()));
        written.map_err(|error| Reply::refusal(Status::Unfit, cannot("write", path, &error)))?;
        edited.text().clone_into(&mut last_text);
        Ok(())
    }

    fn path(&self) -> Result<&Path, Reply> {
        let none = || Reply::refusal(Status::NotFound, "the program is not in a file");
        self.path.as_deref().ok_or_else(none)
    }

    fn lock(&self) -> MutexGuard<'_, String> {
        self.last_text.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn text_at(path: &Path) -> Result<Option<String>, Reply> {
    let reason = match read_source(path) {
        Ok(source) => {
            check_length(source.text())?;
            return Ok(Some(source.text().to_owned()));
        }
        Err(ReadError::Io(error)) if error.kind() == ErrorKind::NotFound => return Ok(None),
        Err(ReadError::Io(error)) => cannot("read", path, &error),
        Err(ReadError::Refused(diagnostic)) => diagnostic.message,
    };
    Err(Reply::refusal(Status::Unfit, reason))
}
