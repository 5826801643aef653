//! The flags with which `test`, `fuzz` and `reduce` name another compiler.

use std::env;
use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};
use slpc_common::failure::{Complaint, Failure};
use slpc_common::render::message::{Level, Message};
use slpc_common::settings::Settings;

use super::command::Template;
use super::compiler::Foreign;
use super::options::CompilerOptions;
use super::project::{Project, SETTINGS_FILE};
use super::signals::Signals;

// A doc comment here would replace each command's own description in `--help`.
#[allow(missing_docs)]
#[derive(Args, Debug)]
#[command(group = ArgGroup::new("other").multiple(true))]
pub struct ForeignFlags {
    /// Build and test the compiler in this project
    #[arg(long, value_name = "DIR", group = "other")]
    compiler: Option<PathBuf>,
    #[command(flatten)]
    options: CompilerOptions,
}

impl ForeignFlags {
    /// The compiler that `--compiler` or `--with` names, if either is given. `say` hears what was
    /// chosen for a project, or why it cannot be built.
    pub fn compiler(
        &self,
        settings: &Settings,
        say: &mut dyn FnMut(&Message<'_>),
    ) -> Result<Option<Foreign>, Failure> {
        let listen = || Signals::listen().map_err(Failure::usage);
        match (&self.compiler, &self.options.with) {
            (Some(folder), _) => self.project(folder, settings, &listen()?, say).map(Some),
            (None, Some(line)) => {
                self.options.check().map_err(Failure::usage)?;
                let here = env::current_dir().unwrap_or_default();
                let template = Template::parse(line, here).map_err(Failure::usage)?;
                Ok(Some(Foreign::new(template, self.options.clone(), listen()?)))
            }
            (None, None) => Ok(None),
        }
    }

    fn project(
        &self,
        folder: &Path,
        settings: &Settings,
        signals: &Signals,
        say: &mut dyn FnMut(&Message<'_>),
    ) -> Result<Foreign, Failure> {
        let opened = Project::open(folder, self.options.clone(), settings, signals);
        let project = match opened {
            Ok(project) => project,
            Err(error) => {
                signals.obey();
                let complaint = Complaint { message: error.reason, help: error.help };
                say(&Message::complaint(Level::Error, &complaint).with_note(&error.detail));
                return Err(Failure::UsageShown);
            }
        };
        let file = folder.join(SETTINGS_FILE);
        let choices = match project.choices.as_str() {
            "" => String::new(),
            lines => format!("to change a choice, put its line in `{}`:\n{lines}", file.display()),
        };
        say(&Message::bare(Level::Note, &project.summary).with_note(&choices));
        if let Some(problem) = &project.warning {
            say(&Message::bare(Level::Warning, &problem.reason).with_note(&problem.detail));
        }
        Ok(project.compiler)
    }
}
