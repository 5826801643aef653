//! The steps from a project's folder to a compiler, in order.

use std::path::{self, Path};
use std::sync::Arc;
use std::{env, fs};

use slpc_common::failure::cannot;
use slpc_common::settings::Settings;

use super::build::Build;
use super::calibrate::Calibration;
use super::contents::Contents;
use super::error::SetupError;
use super::java::{Jdk, QUICK_START};
use super::main_class::MainClass;
use super::samples::Samples;
use super::settings_file;
use crate::foreign::command::Template;
use crate::foreign::compiler::Foreign;
use crate::foreign::options::{CompilerOptions, parse_name};
use crate::foreign::signals::Signals;
use crate::problem::Problem;

/// A project's compiler, and what slpc chose in order to run it.
pub(crate) struct Project {
    pub(crate) compiler: Foreign,
    /// How the compiler was made, in one line.
    pub(crate) summary: String,
    /// The options in use, as lines of `slpc.toml`.
    pub(crate) choices: String,
    /// What is wrong if the compiler does not even print a small sum or product with those options.
    pub(crate) warning: Option<Problem>,
    /// Whether it had to be stopped on that program.
    pub(crate) hangs: bool,
}

impl Project {
    /// The options of the `command_line` win over those of the project's `slpc.toml`.
    pub(crate) fn open(
        folder: &Path,
        command_line: CompilerOptions,
        settings: &Settings,
        signals: &Signals,
    ) -> Result<Project, SetupError> {
        fs::read_dir(folder).map_err(|error| SetupError::new(cannot("read", folder, &error)))?;
        // On the command line, `{dir}` keeps its usual meaning.
        let dir = match command_line.with {
            Some(_) => env::current_dir()?,
            None => path::absolute(folder)?,
        };
        let given = command_line.or(settings_file::read(folder)?);
        let samples = Samples::of_settings(settings);
        // With signals held, Ctrl-C is an error here, so the temporary folders get removed.
        let mut project = signals.held(|| match &given.with {
            Some(line) => {
                let template = Template::parse(line, dir).map_err(SetupError::new)?;
                let compiler = Foreign::new(template, given.clone(), signals.clone());
                let summary = format!("running `{}` by its own command", folder.display());
                Project::new(compiler, summary).calibrated(&given, samples)
            }
            None => Project::of_java(folder, &given, samples, signals),
        })?;
        project.compiler.options.check().map_err(SetupError::new)?;
        project.choices = settings_file::write(&project.compiler.options);
        Ok(project)
    }

    fn new(compiler: Foreign, summary: String) -> Project {
        Project { compiler, summary, choices: String::new(), warning: None, hangs: false }
    }

    fn of_java(
        folder: &Path,
        given: &CompilerOptions,
        samples: Option<&'static Samples>,
        signals: &Signals,
    ) -> Result<Project, SetupError> {
        let contents = Contents::of(folder);
        let main = MainClass::choose(&contents.sources, given.main_class.as_deref())?;
        let jdk = Jdk::find(signals)?;
        let build = Build::new(&jdk, &contents, &main, given.antlr.as_deref())?;

        let named_input = main.file.program_name();
        let samples = samples
            .or_else(|| Samples::of_grammars(&main))
            .or_else(|| Samples::of_file_name(named_input?));
        // This name is a first guess, which calibration corrects if the compiler looks elsewhere.
        let input_name = named_input
            .and_then(|name| parse_name(name).ok())
            .unwrap_or_else(|| samples.map_or("program.txt".to_owned(), Samples::file_name).into());
        let mut options = given.clone();
        options.input_name.get_or_insert(input_name);
        options.main_class = Some(main.file.qualified_name());

        let mut summary = format!("built `{}`", folder.join(&main.file.path).display());
        if !build.parsers.is_empty() {
            summary += &format!(" with {}", build.parsers);
        }
        let template = java_command(&jdk, &build, &main);
        let mut compiler = Foreign::new(template, options, signals.clone());
        compiler.build = Some(Arc::new(build.folder));
        Project::new(compiler, summary).calibrated(given, samples)
    }

    fn calibrated(
        mut self,
        given: &CompilerOptions,
        samples: Option<&'static Samples>,
    ) -> Result<Project, SetupError> {
        let by_input_name = || Samples::of_file_name(given.input_name.as_ref()?.to_str()?);
        let Some(samples) = samples.or_else(by_input_name) else {
            self.summary += "; with `--dialect`, slpc would also try it out to choose its options";
            return Ok(self);
        };
        let [program, _] = samples.correct();
        let mut calibration = Calibration { compiler: &mut self.compiler, given, samples, program };
        let correct = calibration.run_correct_sample()?;
        calibration.find_output(&correct);
        if correct.ran.ended.is_ok() {
            if calibration.compiler.build.is_some() {
                archive_classes(&mut calibration)?;
            }
            calibration.find_errors(&correct.ran)?;
        }
        if let Some(answer) = calibration.wrong_answer(correct) {
            let reason = format!(
                "the compiler does not print the value of `{}`: it {}",
                calibration.program.text().trim(),
                answer.description
            );
            self.warning = Some(Problem::new(reason).showing(&answer.messages));
            self.hangs = answer.was_stopped;
        }
        Ok(self)
    }
}

/// The command that starts the main class. `{dir}` is the folder of the build.
fn java_command(jdk: &Jdk, build: &Build, main: &MainClass<'_>) -> Template {
    let class_path: Vec<_> =
        build.class_path.iter().map(|path| format!("{{dir}}/{}", path.display())).collect();
    let separator = if cfg!(windows) { ";" } else { ":" };
    let mut words = vec![jdk.path_of("java").to_string_lossy().into_owned()];
    words.extend(QUICK_START.map(str::to_owned));
    // A machine with a window fails at once, instead of waiting for a click. Java's own warnings
    // would go to standard output. A compiler that allocates without end must not take all memory.
    words.extend(["-Djava.awt.headless=true", "-Xlog:disable", "-Xmx512m"].map(str::to_owned));
    words.extend(["-cp".to_owned(), class_path.join(separator), main.file.qualified_name()]);
    if main.reads_arguments() {
        words.push("{}".to_owned());
    }
    Template { words, folder: build.folder.path().to_owned() }
}

/// Has Java save the classes that one run loads, and start from that archive from then on. Loading
/// ANTLR's classes is otherwise much of the time that a small program takes.
fn archive_classes(calibration: &mut Calibration<'_>) -> Result<(), SetupError> {
    let flag = "-XX:ArchiveClassesAtExit={dir}/classes.jsa";
    calibration.compiler.template.words.insert(1, flag.to_owned());
    let run = calibration.run(&calibration.program)?;
    let template = &mut calibration.compiler.template;
    template.words.remove(1);
    // An old Java writes no archive, and one that was stopped may have written half of one.
    if run.ran.ended.is_ok() && template.folder.join("classes.jsa").is_file() {
        template.words.insert(1, "-XX:SharedArchiveFile={dir}/classes.jsa".to_owned());
    }
    Ok(())
}
