//! Reads a teacher's own examples.

use std::fs;
use std::path::{Path, PathBuf};

use slpc_common::failure::Failure;
use slpc_files::input::{ReadError, read_source};
use slpc_passes::Pipeline;
use slpc_views::walk::editor::{Document, check_length, own_examples};

/// The files in the order given, and the programs of each folder by name.
pub(crate) fn read(paths: &[PathBuf]) -> Result<Vec<Document>, Failure> {
    let mut examples: Vec<Document> = Vec::new();
    for path in paths {
        let files = if path.is_dir() { programs_in(path)? } else { vec![path.clone()] };
        for file in files {
            let example = document(&file)?;
            // The page knows a reader's edits of an example by its name.
            if examples.iter().any(|earlier| earlier.name == example.name) {
                let message = format!("two examples are called `{}`", example.name);
                return Err(Failure::usage(message).help("rename one, or leave it out"));
            }
            examples.push(example);
        }
    }
    Ok(examples)
}

/// The page will be published, so whatever else the folder holds must stay out of it.
fn programs_in(folder: &Path) -> Result<Vec<PathBuf>, Failure> {
    let entries = fs::read_dir(folder).map_err(|error| Failure::cannot("read", folder, &error))?;
    let mut files: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    files.retain(|file| file.is_file() && is_program(file));
    files.sort();
    if files.is_empty() {
        let message = format!("`{}` holds no program in one of slpc's languages", folder.display());
        return Err(Failure::usage(message).help("name the files themselves"));
    }
    Ok(files)
}

/// The page's own pipeline exists only as WebAssembly, but each of slpc's languages has an example.
fn is_program(file: &Path) -> bool {
    let has_same_extension =
        |example: &Document| Path::new(&example.name).extension() == file.extension();
    Pipeline::standard().knows_extension(&file_name(file))
        || own_examples().iter().any(has_same_extension)
}

fn document(file: &Path) -> Result<Document, Failure> {
    let source = read_source(file).map_err(|error| match error {
        ReadError::Io(error) => Failure::cannot("read", file, &error),
        ReadError::Refused(diagnostic) => Failure::usage(diagnostic.message),
    })?;
    if let Err(refusal) = check_length(source.text()) {
        return Err(Failure::usage(format!("`{}`: {}", file.display(), refusal.reason())));
    }
    Ok(Document { name: file_name(file), text: source.text().to_owned() })
}

fn file_name(file: &Path) -> String {
    file.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
