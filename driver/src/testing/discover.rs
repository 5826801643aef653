//! Finds the programs to test, and the `.golden` files beside them.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsStr;
use std::io;
use std::path::{Path, PathBuf};

use slpc_ir::Target;
use slpc_passes::Language;
use walkdir::{DirEntry, WalkDir};

use crate::failure::cannot;

#[derive(Debug, Default)]
pub(super) struct Found {
    pub(super) programs: Vec<Program>,
    /// The `.golden` files that belong to no program.
    pub(super) orphans: Vec<PathBuf>,
}

#[derive(Debug)]
pub(super) struct Program {
    pub(super) path: PathBuf,
    /// The passes after which it has a `.golden` file.
    pub(super) pinned: Vec<String>,
    /// It may be no test at all, but a text file or what `slpc build` wrote. Its directives tell.
    pub(super) doubtful: bool,
}

pub(super) fn discover(paths: &[impl AsRef<Path>]) -> io::Result<Found> {
    let mut found = Found::default();
    for path in paths.iter().map(AsRef::as_ref) {
        if path.metadata().map_err(|error| unreadable(path, &error))?.is_dir() {
            found.add_folder(path)?;
        } else {
            let pinned = pinned_beside(path);
            found.programs.push(Program { path: path.to_owned(), pinned, doubtful: false });
        }
    }
    let mut seen = BTreeSet::new();
    found.programs.retain(|it| seen.insert(it.path.canonicalize().unwrap_or(it.path.clone())));
    Ok(found)
}

/// Where a program's dump after a pass is pinned: `NAME.EXT.PASS.golden`.
pub(super) fn golden_path(program: &Path, pass: &str) -> PathBuf {
    program.with_added_extension(pass).with_added_extension("golden")
}

impl Found {
    fn add_folder(&mut self, folder: &Path) -> io::Result<()> {
        let files = files_below(folder)?;
        let mut pins = BTreeMap::<_, Vec<_>>::new();
        for (program, pass) in files.iter().filter_map(|file| pin(file)) {
            pins.entry(program).or_default().push(pass);
        }
        let is_known = |file: &Path| Language::is_known_extension(&file.to_string_lossy());
        let sources = files.iter().filter(|file| is_known(file) && !is_assembly(file));
        let source_stems: BTreeSet<_> = sources.map(|file| file.with_extension("")).collect();
        for path in files {
            let pinned = pins.remove(&path).unwrap_or_default();
            let is_built = is_assembly(&path) && source_stems.contains(&path.with_extension(""));
            if is_known(&path) || has_extension(&path, "txt") || !pinned.is_empty() {
                let doubtful = pinned.is_empty() && (is_built || !is_known(&path));
                self.programs.push(Program { path, pinned, doubtful });
            }
        }
        for (program, passes) in pins {
            self.orphans.extend(passes.iter().map(|pass| golden_path(&program, pass)));
        }
        Ok(())
    }
}

/// The files at any depth, in order of their names. Hidden files and folders are passed over.
fn files_below(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let is_shown =
        |it: &DirEntry| it.depth() == 0 || !it.file_name().as_encoded_bytes().starts_with(b".");
    let mut files = Vec::new();
    for entry in WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_shown) {
        let path = entry.map(DirEntry::into_path).map_err(|error| {
            let path = error.path().unwrap_or(folder).to_owned();
            unreadable(&path, &error.into_io_error().unwrap_or(io::ErrorKind::Other.into()))
        })?;
        // A broken link is kept, so that it fails as a test.
        if path.is_file() || !path.exists() {
            files.push(path);
        }
    }
    Ok(files)
}

fn pinned_beside(program: &Path) -> Vec<String> {
    let folder = Path::new(".").join(program).with_file_name("");
    let neighbours = WalkDir::new(folder).max_depth(1).sort_by_file_name().into_iter().flatten();
    let pins = neighbours.filter_map(|entry| pin(entry.path()));
    pins.filter(|(owner, _)| owner.file_name() == program.file_name()).map(|pin| pin.1).collect()
}

/// The program and the pass of a `.golden` file.
fn pin(file: &Path) -> Option<(PathBuf, String)> {
    let rest = (file.extension()? == "golden").then(|| file.with_extension(""))?;
    Some((rest.with_extension(""), rest.extension().and_then(OsStr::to_str)?.to_owned()))
}

fn is_assembly(file: &Path) -> bool {
    Target::ALL.iter().any(|machine| has_extension(file, machine.extension()))
}

fn has_extension(file: &Path, wanted: &str) -> bool {
    file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}

fn unreadable(path: &Path, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), cannot("read", path, error))
}
