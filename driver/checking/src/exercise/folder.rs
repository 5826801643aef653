//! A student's folder: the task, a worked example, a starter, and a file that names the exercise.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};
use slpc_common::failure::Failure;
use slpc_passes::{Exercise, Pipeline};

use super::reference::Reference;
use super::solution::PYTHON;
use super::task::{self, Example};

/// The file that says which exercise a folder is for.
const MARKER: &str = "exercise.json";
const MARKER_FORMAT: &str = "slpc-exercise";
const MARKER_VERSION: u64 = 1;

/// The programming language of a starter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Starter {
    /// One script, with no dependencies
    Python,
    /// A crate
    Rust,
}

impl Starter {
    /// Its files. The student edits the first.
    fn files(self) -> Vec<(&'static str, &'static str)> {
        match self {
            Starter::Python => vec![
                ("solution.py", include_str!("starter/python/solution.py")),
                ("ir.py", include_str!("starter/python/ir.py")),
            ],
            Starter::Rust => vec![
                ("src/main.rs", include_str!("starter/rust/main.rs")),
                ("src/ir.rs", include_str!("starter/rust/ir.rs")),
                ("Cargo.toml", include_str!("starter/rust/manifest.toml")),
            ],
        }
    }

    /// The command that runs it, in its folder.
    fn command(self) -> String {
        match self {
            Starter::Python => format!("{PYTHON} solution.py"),
            Starter::Rust => "cargo run --quiet".to_owned(),
        }
    }
}

/// Writes an exercise's folder, and gives the name of the file to edit. It replaces no file.
pub fn start(
    pipeline: &Pipeline,
    exercise: &Exercise,
    starter: Starter,
    folder: &Path,
) -> Result<&'static str, Failure> {
    let reference = Reference::new(pipeline, exercise)?;
    let example = Example::of(&reference)?;
    let (edited, _) = starter.files()[0];
    let page = task::page(&reference, &example, edited, &starter.command());
    let marker =
        json!({"format": MARKER_FORMAT, "version": MARKER_VERSION, "exercise": exercise.pass});
    let marker = format!("{marker}\n");
    let program = format!("example/{}", example.source.name());
    let mut files = vec![
        ("README.md", page.as_str()),
        (MARKER, &marker),
        (&program, example.source.text()),
        ("example/before.json", &example.before.json),
        ("example/after.json", &example.after.json),
    ];
    files.extend(starter.files());

    let mut paths = files.iter().map(|(name, _)| folder.join(name));
    if let Some(taken) = paths.find(|path| path.symlink_metadata().is_ok()) {
        let message = format!("`{}` exists already, and may hold your work", taken.display());
        return Err(Failure::usage(message).help("with `-o`, name another folder"));
    }
    for (name, text) in files {
        let path = folder.join(name);
        let made = fs::create_dir_all(path.parent().unwrap_or(folder));
        made.and_then(|()| fs::write(&path, text))
            .map_err(|it| Failure::cannot("write", &path, &it))?;
    }
    Ok(edited)
}

/// The name of the exercise that a folder is for.
pub(super) fn exercise_in(folder: &Path) -> Result<String, Failure> {
    let path = folder.join(MARKER);
    let text = fs::read_to_string(&path).map_err(|error| {
        Failure::cannot("read", &path, &error)
            .help("name a folder that `slpc exercise start` wrote")
    })?;
    let marker: Value = serde_json::from_str(&text).unwrap_or_default();
    let (shown, is_marker) = (path.display(), marker["format"] == MARKER_FORMAT);
    match (marker["version"].as_u64(), marker["exercise"].as_str()) {
        (Some(MARKER_VERSION), Some(name)) if is_marker => Ok(name.to_owned()),
        (Some(version), _) if is_marker && version > MARKER_VERSION => {
            Err(Failure::usage(format_args!("`{shown}` was written by a later version of slpc")))
        }
        _ => Err(Failure::usage(format_args!("`{shown}` does not name an exercise"))
            .help("copy it from a new folder that `slpc exercise start` writes")),
    }
}
