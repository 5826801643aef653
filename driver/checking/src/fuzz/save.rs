//! Saves a finding without replacing any file.

use std::fs;
use std::path::{Path, PathBuf};

use slpc_common::failure::Failure;
use slpc_files::input::read_source;
use slpc_files::output::write_atomically;

/// Writes `NAME.EXT`, or else `NAME-2.EXT` and so on, with the extension of `like`. A file that
/// already holds this very test will do.
pub(super) fn save(folder: &Path, name: &str, like: &str, test: &str) -> Result<PathBuf, Failure> {
    fs::create_dir_all(folder).map_err(|error| Failure::cannot("make", folder, &error))?;
    let extension = Path::new(like).extension().unwrap_or_default();
    let (mut path, mut number) = (folder.join(name).with_extension(extension), 1);
    while path.symlink_metadata().is_ok() {
        if read_source(&path).is_ok_and(|old| old.text() == test) {
            return Ok(path);
        }
        number += 1;
        path = folder.join(format!("{name}-{number}")).with_extension(extension);
    }
    write_atomically(&path, test).map_err(|error| Failure::cannot("write", &path, &error))?;
    Ok(path)
}
