//! Finds the programs to test, and the `.golden` files beside them.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::{fs, io};

use same_file::is_same_file;
use slpc_common::failure::cannot;
use slpc_ir::Target;
use slpc_passes::Pipeline;

#[derive(Debug, Default)]
pub(super) struct Found {
    pub(super) programs: Vec<Program>,
    /// The `.golden` files that belong to no program.
    pub(super) orphans: Vec<PathBuf>,
    /// The real paths of the folders that were searched. Links may lead to one twice, or in a circle.
    searched: BTreeSet<PathBuf>,
}

#[derive(Debug)]
pub(super) struct Program {
    pub(super) path: PathBuf,
    /// Its `.golden` files, by the pass that each pins.
    pub(super) pinned: BTreeMap<String, PathBuf>,
    /// Whether it may be just a text file, or code that a compiler wrote. Such a file is a test only
    /// if it has directives.
    pub(super) may_be_no_test: bool,
}

/// The programs that the paths name, and those in the folders among them. Each is listed once.
pub(super) fn discover(paths: &[impl AsRef<Path>], pipeline: &Pipeline) -> io::Result<Found> {
    let mut found = Found::default();
    for path in paths.iter().map(AsRef::as_ref) {
        if path.metadata().map_err(|error| unreadable(path, &error))?.is_dir() {
            found.add_folder(path, pipeline)?;
        } else {
            let beside = entries(path.parent().unwrap_or(path)).unwrap_or_default();
            let pinned = Goldens::among(&beside).take(path);
            found.programs.push(Program { path: path.to_owned(), pinned, may_be_no_test: false });
        }
    }
    let mut seen = BTreeSet::new();
    found.programs.retain(|it| seen.insert(it.path.canonicalize().unwrap_or(it.path.clone())));
    Ok(found)
}

impl Found {
    /// Adds the programs at any depth, in order of their names. Hidden ones are passed over.
    fn add_folder(&mut self, folder: &Path, pipeline: &Pipeline) -> io::Result<()> {
        if !self.searched.insert(folder.canonicalize().unwrap_or(folder.to_owned())) {
            return Ok(());
        }
        let mut entries = entries(folder).map_err(|error| unreadable(folder, &error))?;
        entries
            .retain(|it| !it.file_name().unwrap_or_default().as_encoded_bytes().starts_with(b"."));
        let mut goldens = Goldens::among(&entries);
        let is_known = |file: &Path| pipeline.knows_extension(&file.to_string_lossy());
        // Code is built beside its source, as `a.wtm`, `a.core` or `a.fool.asm`.
        let sources = entries.iter().filter(|file| is_known(file) && !is_code(file));
        let built_stems: BTreeSet<_> =
            sources.flat_map(|file| [file.with_extension(""), file.clone()]).collect();
        for path in entries {
            if path.is_dir() {
                self.add_folder(&path, pipeline)?;
            } else if path.is_file() || !path.exists() {
                // A broken link is kept, so that it fails as a test.
                let pinned = goldens.take(&path);
                let is_built = is_code(&path) && built_stems.contains(&path.with_extension(""));
                if is_known(&path) || has_extension(&path, "txt") || !pinned.is_empty() {
                    let may_be_no_test = pinned.is_empty() && (is_built || !is_known(&path));
                    self.programs.push(Program { path, pinned, may_be_no_test });
                }
            }
        }
        self.orphans.extend(goldens.0.into_values().flatten().map(|golden| golden.path));
        Ok(())
    }
}

/// The `.golden` files of one folder, by their programs' names in lower case.
struct Goldens(BTreeMap<String, Vec<Golden>>);

/// The file `PROGRAM.PASS.golden`.
struct Golden {
    path: PathBuf,
    program: PathBuf,
    pass: String,
}

impl Goldens {
    fn among(files: &[PathBuf]) -> Goldens {
        let mut goldens = BTreeMap::<_, Vec<_>>::new();
        for path in files.iter().filter(|it| has_extension(it, "golden") && !it.is_dir()) {
            let rest = path.with_extension("");
            if let Some(pass) = rest.extension().and_then(OsStr::to_str) {
                let program = rest.with_extension("");
                let same_name = goldens.entry(lower_case_name(&program)).or_default();
                same_name.push(Golden { path: path.clone(), program, pass: pass.to_owned() });
            }
        }
        Goldens(goldens)
    }

    /// Removes the files of one program, and gives them by pass. On a disk that ignores case, those
    /// of `Fib.slp` also belong to `fib.slp`.
    fn take(&mut self, program: &Path) -> BTreeMap<String, PathBuf> {
        let is_own = |golden: &mut Golden| {
            golden.program.file_name() == program.file_name()
                || is_same_file(&golden.program, program).unwrap_or(false)
        };
        let Some(same_name) = self.0.get_mut(&lower_case_name(program)) else {
            return BTreeMap::new();
        };
        same_name.extract_if(.., is_own).map(|golden| (golden.pass, golden.path)).collect()
    }
}

fn lower_case_name(file: &Path) -> String {
    file.file_name().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// What a folder holds, in order of name. The empty path is the current folder.
fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let listed = fs::read_dir(Path::new(".").join(folder))?;
    let mut paths =
        listed.map(|entry| Ok(folder.join(entry?.file_name()))).collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

/// Whether a file is named like assembly or core.
fn is_code(file: &Path) -> bool {
    let mut extensions =
        Target::ALL.iter().map(|machine| machine.extension()).chain(["core", "ir"]);
    extensions.any(|extension| has_extension(file, extension))
}

fn has_extension(file: &Path, wanted: &str) -> bool {
    file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}

fn unreadable(path: &Path, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), cannot("read", path, error))
}
