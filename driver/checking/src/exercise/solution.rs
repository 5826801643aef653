//! Finds the command that runs the pass in a student's folder.

use std::env::consts::EXE_SUFFIX;
use std::path::{self, Path};
use std::process::Command;
use std::time::Duration;

use slpc_common::failure::Failure;

use crate::foreign::process::{Limits, Ran};
use crate::problem::Problem;
use crate::stand_in::{PassCommand, run_within};

/// How Python is started. On Windows, `python3` is often only a link to the store.
pub(super) const PYTHON: &str = if cfg!(windows) { "python" } else { "python3" };

/// The first build also fetches and compiles the dependencies.
const BUILD_TIME: Duration = Duration::from_secs(600);

/// The command, which runs in `folder`. The inner error is a solution that does not build.
pub(super) fn command(
    folder: &Path,
    given: Option<&str>,
    time_limit: Duration,
) -> Result<Result<PassCommand, Problem>, Failure> {
    let words = if let Some(line) = given {
        let words = PassCommand::new(line, "--with", time_limit)?.words.into_iter();
        words.enumerate().map(|(at, word)| located(word, folder, at == 0)).collect()
    } else if folder.join("solution.py").is_file() {
        vec![python_interpreter(folder)?, "solution.py".to_owned()]
    } else if folder.join("Cargo.toml").is_file() {
        if let Err(problem) = build_crate(folder) {
            return Ok(Err(problem));
        }
        vec![located(format!("target/debug/solution{EXE_SUFFIX}"), folder, true)]
    } else {
        let message = format!("`{}` has neither solution.py nor Cargo.toml", folder.display());
        return Err(Failure::usage(message).help("with `--with CMD`, say how to run the pass"));
    };
    Ok(Ok(PassCommand { words, folder: Some(folder.to_owned()), time_limit }))
}

/// The path of Python itself. What is on the search path is often a version manager's script, which
/// takes longer to start than a pass takes to run.
fn python_interpreter(folder: &Path) -> Result<String, Failure> {
    let mut python = Command::new(PYTHON);
    python.args(["-I", "-c", "import sys; print(sys.executable)"]).current_dir(folder);
    match run_within(python, "", &Limits { time: BUILD_TIME, output: None }) {
        Ok(Ran { output, .. }) if Path::new(output.trim()).is_file() => {
            Ok(output.trim().to_owned())
        }
        Ok(_) => Ok(PYTHON.to_owned()),
        Err(error) => Err(Failure::usage(error)
            .help("install Python, or say how to start it: `--with \"py solution.py\"`")),
    }
}

fn build_crate(folder: &Path) -> Result<(), Problem> {
    let mut cargo = Command::new("cargo");
    cargo.args(["build", "--quiet", "--target-dir", "target"]).current_dir(folder);
    match run_within(cargo, "", &Limits { time: BUILD_TIME, output: None }) {
        Ok(Ran { ended: Ok(status), .. }) if status.success() => Ok(()),
        Ok(Ran { messages, .. }) => {
            Err(Problem::new("the crate does not build").showing(&messages))
        }
        Err(error) => Err(Problem::new(error)),
    }
}

/// A word of a command, as a whole path if it names a file that would otherwise be missed.
///
/// The command runs in the student's folder, but a user may name a file from where slpc was
/// started. And systems differ on which of those two folders the program's own path starts from.
fn located(word: String, folder: &Path, is_program: bool) -> String {
    let is_on_search_path = is_program && Path::new(&word).components().count() == 1;
    let in_folder = folder.join(&word);
    let file = match (in_folder.is_file(), Path::new(&word).is_file()) {
        _ if is_on_search_path => return word,
        (true, _) if is_program => in_folder,
        (false, true) => word.clone().into(),
        _ => return word,
    };
    path::absolute(file).map_or(word, |file| file.to_string_lossy().into_owned())
}
