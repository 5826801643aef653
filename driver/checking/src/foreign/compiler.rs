//! Runs another compiler on one program.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;
use std::{fs, io};

use slpc_common::directives::without_directives;
use slpc_ir::Source;
use tempfile::TempDir;

use super::answer::Answer;
use super::assembly;
use super::command::Template;
use super::missing_file::{MissingInput, is_program_name, missing_file};
use super::options::CompilerOptions;
use super::process::{self, Limits, Ran};
use super::question::Question;
use super::signals::Signals;

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);

/// Another compiler: how to start it, and how to read what it says.
#[derive(Clone, Debug)]
pub struct Foreign {
    pub(super) template: Template,
    pub(super) options: CompilerOptions,
    /// The folders that it writes in, and expects to find in its current folder.
    pub(super) output_folders: Vec<PathBuf>,
    /// The temporary folder that slpc has built it in, if slpc has.
    pub(super) build: Option<Arc<TempDir>>,
    signals: Signals,
}

/// What one run of the compiler left behind, before it is interpreted.
pub(super) struct Run {
    pub(super) ran: Ran,
    /// The assembly that it wrote in its fresh folder, named by its path there.
    pub(super) assembly: Option<Source>,
    /// The file that it says it could not open.
    pub(super) missing: Option<String>,
}

impl Foreign {
    pub(super) fn new(template: Template, options: CompilerOptions, signals: Signals) -> Foreign {
        Foreign { template, options, output_folders: Vec::new(), build: None, signals }
    }

    /// Fails only if no program at all can be asked about: the command does not start, it reports
    /// a [`MissingInput`], or slpc has been interrupted.
    pub(crate) fn ask(&self, question: &Question<'_>) -> io::Result<Answer> {
        let run = self.run(question)?;
        if let Some(wanted) = run.missing.clone().filter(|name| is_program_name(name)) {
            return Err(io::Error::other(MissingInput { wanted }));
        }
        Ok(self.interpret(run, question))
    }

    pub(super) fn interpret(&self, run: Run, question: &Question<'_>) -> Answer {
        let mut answer = Answer::read(&run.ran, &self.options);
        answer.assembly = run.assembly;
        match &self.options.assembly {
            Some(name) => assembly::run(answer, name, question),
            None => answer.narrowed_by_stack_trace(&run.ran),
        }
    }

    pub(super) fn run(&self, question: &Question<'_>) -> io::Result<Run> {
        // The temporary folders must be gone before a signal may end slpc.
        self.hold_signals(|| match (&self.options.input_name, question.path) {
            (Some(name), _) => self.run_in_fresh_folder(name, question),
            (None, Some(path)) => self.run_here(path, question),
            (None, None) => {
                let name = Path::new(question.source.name()).file_name().unwrap_or_default();
                let folder = folder_with(Path::new(name), question.source)?;
                self.run_here(&folder.path().join(name), question)
            }
        })
    }

    /// Runs the command in slpc's current folder, with the program's path as an argument.
    fn run_here(&self, program: &Path, question: &Question<'_>) -> io::Result<Run> {
        let command = self.template.command_naming(program);
        let ran = process::run(command, &self.limits(question), &self.signals)?;
        let missing = missing_file(&ran, Path::new("."));
        Ok(Run { ran, assembly: None, missing })
    }

    /// Runs the command in a folder that holds only the program, under the name that it reads.
    fn run_in_fresh_folder(&self, name: &Path, question: &Question<'_>) -> io::Result<Run> {
        let fresh = folder_with(name, question.source)?;
        let folder = fresh.path();
        for output_folder in &self.output_folders {
            fs::create_dir_all(folder.join(output_folder))?;
        }
        let mut command = self.template.command(name);
        command.current_dir(folder).env("PWD", folder);
        let ran = process::run(command, &self.limits(question), &self.signals)?;
        let assembly = assembly::written_in(folder, self.options.assembly.as_deref(), name);
        let missing = missing_file(&ran, folder);
        Ok(Run { ran, assembly, missing })
    }

    fn limits(&self, question: &Question<'_>) -> Limits {
        // Banners and trees come on top of the values, and there is no telling how long they are.
        let prints_only_values = !self.options.says_where_output_is();
        Limits {
            time: self.options.timeout.unwrap_or(DEFAULT_TIMEOUT),
            output: prints_only_values.then_some(question.room),
        }
    }

    /// How many programs it may run at once, if that is fewer than the computer's cores allow.
    pub(crate) fn jobs(&self) -> Option<NonZeroUsize> {
        // Runs that share a current folder might also share a scratch file.
        let shares_a_folder = self.options.input_name.is_none();
        self.options.jobs.or(shares_a_folder.then_some(NonZeroUsize::MIN))
    }

    /// The `filter` of the project's `slpc.toml`.
    pub fn filter(&self) -> Option<&str> {
        self.options.filter.as_deref()
    }

    /// The `report` of the project's `slpc.toml`.
    pub fn report(&self) -> Option<&Path> {
        self.options.report.as_deref()
    }

    /// What to say if the command has taken no program to a normal end.
    pub(crate) fn never_succeeded(&self) -> String {
        let advice = match (&self.options.input_name, &self.options.error_pattern) {
            (None, None) => "check that it starts; if it reads a fixed file, use `--input-name`",
            (Some(_), None) => "it runs in a fresh folder, so name its own files with `{dir}/`",
            (_, Some(_)) => "check that it starts, and that `--error-pattern` matches only errors",
        };
        format!("the command succeeded on no program, so its rejections prove nothing; {advice}")
    }

    /// What may be wrong with the options if the command gets the simplest program wrong.
    pub(crate) fn setup_advice(&self) -> String {
        if self.build.is_some() {
            return "check the choices above against the project's main class".to_owned();
        }
        let mut advice = vec![match self.options.input_name {
            None => "if it reads a fixed file, use `--input-name`",
            Some(_) => "it runs in a fresh folder, so name its own files with `{dir}/`",
        }];
        if !self.options.says_where_output_is() {
            advice.push("if it prints banners, use `--output-pattern`");
        }
        if self.options.error_pattern.is_some() {
            advice.push("`--error-pattern` must not match a line such as \"0 errors\"");
        }
        advice.join("; ")
    }

    /// Keeps Ctrl-C from ending slpc while `work` runs. It ends the running commands instead, and
    /// makes every later question fail.
    pub fn hold_signals<T>(&self, work: impl FnOnce() -> T) -> T {
        self.signals.held(work)
    }

    /// Whether a signal such as Ctrl-C has come while signals were held.
    pub fn is_interrupted(&self) -> bool {
        self.signals.have_come()
    }

    /// Ends the process as the signal would have, if one came while signals were held.
    pub fn obey_signal(&self) {
        // A process that a signal ends runs no destructors.
        if let Some(build) = self.build.as_ref().filter(|_| self.is_interrupted()) {
            let _ = fs::remove_dir_all(build.path());
        }
        self.signals.obey();
    }
}

/// A fresh folder that holds only the program, without the directives that give the answers.
fn folder_with(name: &Path, source: &Source) -> io::Result<TempDir> {
    let folder = tempfile::Builder::new().prefix("slpc").tempdir()?;
    let path = folder.path().join(name);
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(path, without_directives(source.text()))?;
    Ok(folder)
}
