//! `--with`: asks another compiler what a program does.
//!
//! [`command`] makes the command line, [`process`] runs it within limits, and [`answer`] reads a
//! verdict out of what it left.

mod answer;
mod assembly;
mod command;
mod flags;
mod process;
mod signals;

use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fs, io};

use slpc_ir::Source;
use tempfile::TempDir;

pub(super) use self::answer::Answer;
use self::answer::Patterns;
use self::command::Template;
pub use self::flags::ForeignFlags;
use self::process::Limits;
use self::signals::Signals;
use slpc_common::directives::without_directives;
use slpc_common::settings::Settings;

/// Another compiler, and its habits.
#[derive(Clone, Debug)]
pub struct Foreign {
    template: Template,
    time_limit: Duration,
    /// The file that it reads from its current folder.
    input_name: Option<PathBuf>,
    /// The file that it writes there, to be run on slpc's machine.
    assembly: Option<PathBuf>,
    patterns: Patterns,
    signals: Signals,
}

/// A program to put to another compiler.
pub(super) struct Question<'a> {
    pub(super) source: &'a Source,
    /// The file that holds it, if one does.
    pub(super) path: Option<&'a Path>,
    pub(super) settings: &'a Settings,
    /// How many bytes the program may print.
    pub(super) room: usize,
}

impl Foreign {
    /// Fails only if no program at all can be asked about.
    pub(super) fn ask(&self, question: &Question<'_>) -> io::Result<Answer> {
        self.signals.held(|| self.run(question))
    }

    fn run(&self, question: &Question<'_>) -> io::Result<Answer> {
        let own_name = Path::new(question.source.name());
        let (folder, program) = match (&self.input_name, question.path) {
            (Some(name), _) => (Some(folder_with(name, question.source)?), name.clone()),
            (None, Some(path)) => (None, path.to_owned()),
            (None, None) => {
                let name = Path::new(own_name.file_name().unwrap_or_default());
                let folder = folder_with(name, question.source)?;
                let program = folder.path().join(name);
                (Some(folder), program)
            }
        };
        let mut command = self.template.command(&program);
        let workplace = folder.as_ref().filter(|_| self.input_name.is_some()).map(TempDir::path);
        if let Some(workplace) = workplace {
            command.current_dir(workplace).env("PWD", workplace);
        }
        // Banners and trees come on top of the values, and there is no telling how long they are.
        let is_chatty = self.patterns.output.is_some() || self.assembly.is_some();
        let limits =
            Limits { time: self.time_limit, output: (!is_chatty).then_some(question.room) };
        let answer = self.patterns.read(process::run(command, &limits, &self.signals)?);
        Ok(match self.assembly.as_ref().zip(workplace) {
            Some((name, folder)) => assembly::run(answer, folder, name, question),
            None => answer,
        })
    }

    /// Whether two runs at once cannot meet in a scratch file.
    pub(super) fn keeps_runs_apart(&self) -> bool {
        self.input_name.is_some()
    }

    /// What to say if the command has ended well on no program.
    pub(super) fn never_succeeded(&self) -> String {
        let advice = match (&self.input_name, &self.patterns.error) {
            (None, None) => "check that it starts; if it reads a fixed file, use `--input-name`",
            (Some(_), None) => "it runs in a fresh folder, so name its own files with `{dir}/`",
            (_, Some(_)) => "check that it starts, and that `--error-pattern` matches only errors",
        };
        format!("the command succeeded on no program, so its rejections prove nothing; {advice}")
    }

    /// What may be amiss if the command gets the simplest program wrong.
    pub(super) fn setup_advice(&self) -> String {
        let (has_name, Patterns { output, error }) = (self.input_name.is_some(), &self.patterns);
        let advice = [
            (!has_name, "if it reads a fixed file, use `--input-name`"),
            (has_name, "it runs in a fresh folder, so name its own files with `{dir}/`"),
            (
                output.is_none() && self.assembly.is_none(),
                "if it prints banners, use `--output-pattern`",
            ),
            (error.is_some(), "`--error-pattern` must not match a line such as \"0 errors\""),
        ];
        advice.iter().filter(|it| it.0).map(|it| it.1).collect::<Vec<_>>().join("; ")
    }

    /// Ends the process as the signal would have, if one came while commands were running.
    pub fn obey_signal(&self) {
        self.signals.obey();
    }
}

/// A fresh folder that holds only the program, without the answers.
fn folder_with(name: &Path, source: &Source) -> io::Result<TempDir> {
    let folder = tempfile::Builder::new().prefix("slpc").tempdir()?;
    let path = folder.path().join(name);
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(path, without_directives(source.text()))?;
    Ok(folder)
}
