//! A temporary folder in which a test writes files and runs `slpc`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Output;

use assert_cmd::Command;
use tempfile::TempDir;

pub(crate) const SLPC: &str = env!("CARGO_BIN_EXE_slpc");

/// Assembly that prints 42.
pub(crate) const ANSWER: &str = "li $a0 42\nprint $a0\n";

/// Assembly that prints 7, and then divides by zero on line 3.
pub(crate) const TRAP: &str = "li $a0 7\nprint $a0\ndiv $a0 $a0 $t1\n";

/// Assembly that prints for ever.
pub(crate) const FLOOD: &str = "again: print $a0 b again\n";

pub(crate) struct Folder {
    files: TempDir,
    /// Stands in for the user's cache folder, so that no test knows another's outputs.
    cache: TempDir,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Ran {
    pub(crate) status: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Folder {
    pub(crate) fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder { files: TempDir::new().unwrap(), cache: TempDir::new().unwrap() };
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub(crate) fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.files.path().join(name)
    }

    pub(crate) fn write(&self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.files.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// Makes it as if the files had come from another computer.
    pub(crate) fn forget_outputs(&self) {
        fs::remove_file(self.cache.path().join("outputs")).unwrap();
    }

    /// The command, with arguments that are separated by spaces.
    pub(crate) fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(SLPC);
        command.current_dir(self.files.path()).args(arguments.split_whitespace());
        command.env("SLPC_CACHE_DIR", self.cache.path());
        command
    }

    pub(crate) fn slpc(&self, arguments: &str) -> Ran {
        Ran::of(&mut self.command(arguments))
    }
}

impl Ran {
    pub(crate) fn of(command: &mut Command) -> Ran {
        let Output { status, stdout, stderr } = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran { status: status.code().unwrap(), stdout: text(stdout), stderr: text(stderr) }
    }

    /// Asserts success with exactly this output and no messages.
    #[track_caller]
    pub(crate) fn prints(&self, stdout: &str) {
        assert_eq!(*self, Ran { status: 0, stdout: stdout.into(), stderr: String::new() });
    }

    /// Asserts the status, and that standard error contains `text`.
    #[track_caller]
    pub(crate) fn says(&self, status: i32, text: &str) -> &Ran {
        assert!(self.status == status && self.stderr.contains(text), "{self:#?}");
        self
    }

    /// Asserts the status, and that standard output contains `text`.
    #[track_caller]
    pub(crate) fn shows(&self, status: i32, text: &str) -> &Ran {
        assert!(self.status == status && self.stdout.contains(text), "{self:#?}");
        self
    }
}
