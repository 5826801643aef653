//! One use of the command line: the pipeline, the options, and where messages go.

use std::path::Path;

use slpc_common::directives::Directives;
use slpc_common::failure::{Complaint, Failure};
use slpc_common::render::message::{Level, Message};
use slpc_common::run_each::Coverage;
use slpc_common::settings::Settings;
use slpc_common::{run_each, two_machines};
use slpc_files::input::{ReadError, read_source};
use slpc_files::output::tell;
use slpc_files::{Destination, Kind};
use slpc_ir::assembly::Assembly;
use slpc_ir::{Source, Stage};
use slpc_passes::{Compilation, Language, Options, PassInfo, Pipeline, UsageError, Watch};

use super::flags::Flags;
use super::reporter::Reporter;
use super::{stand_ins, timing};

#[derive(Debug)]
pub(crate) struct Session {
    pub(crate) pipeline: Pipeline,
    pub(crate) settings: Settings,
    pub(crate) flags: Flags,
    pub(crate) reporter: Reporter,
}

impl Session {
    /// Changes the pipeline as `--pass` asks.
    pub(crate) fn install_stand_ins(&mut self) -> Result<(), Failure> {
        stand_ins::install(&mut self.pipeline, &self.flags)
    }

    /// Fails if the options ask for what the pipeline, or its target, does not have.
    pub(crate) fn check_options(&self) -> Result<(), Failure> {
        self.pipeline.check_options(&self.settings.options)?;
        let counted = [
            ("`--trace`", self.flags.trace),
            ("`--trace-heap`", self.flags.trace_heap),
            ("`--max-steps`", self.settings.max_steps.is_some()),
        ];
        let mut asked = counted.into_iter().filter(|&(_, is_asked)| is_asked);
        asked.try_for_each(|(option, _)| self.require_own_machine(option))
    }

    pub(crate) fn read(&mut self, path: &Path) -> Result<Source, Failure> {
        read_source(path).map_err(|error| match error {
            ReadError::Io(error) => Failure::cannot("read", path, &error),
            ReadError::Refused(diagnostic) => {
                self.reporter.say(&Message::sourceless(&diagnostic));
                Failure::Rejected
            }
        })
    }

    /// Reads a program for a command that does not follow its `flags` directive, and says so.
    pub(crate) fn read_program(&mut self, path: &Path) -> Result<Source, Failure> {
        let source = self.read(path)?;
        if let Some(flags) = Directives::flags_beyond(&source, &self.pipeline, &self.settings) {
            let message = format!(
                "the `flags:` line of `{}` asks for `{flags}`, which only `slpc test` follows",
                source.name()
            );
            let help = Some(format!("to use them here, add `{flags}` to the command"));
            self.reporter.say(&Message::complaint(Level::Note, &Complaint { message, help }));
        }
        Ok(source)
    }

    /// [Claims](Destination::claim) the file for a command's result, which the log may not share.
    pub(crate) fn destination(
        &mut self,
        path: &Path,
        inputs: &[impl AsRef<Path>],
        kind: Kind,
    ) -> Result<Destination, Failure> {
        self.reporter.spare_output(path)?;
        Ok(Destination::claim(path, inputs, kind)?.with_style(self.reporter.style()))
    }

    /// Compiles, shows the diagnostics, and fails if the program is rejected.
    pub(crate) fn compile(
        &mut self,
        source: &Source,
        watch: Watch,
    ) -> Result<Compilation, Failure> {
        self.compile_by(source, watch, |session, watch| {
            session.pipeline.compile(source, &session.settings.options, watch)
        })
    }

    /// Like [`compile`](Self::compile), for a command that chooses the passes itself.
    pub(crate) fn compile_by(
        &mut self,
        source: &Source,
        watch: Watch,
        compile: impl FnOnce(&Session, &Watch) -> Result<Compilation, UsageError>,
    ) -> Result<Compilation, Failure> {
        let (compilation, coverage) = self.observe(source, watch, |watch| compile(self, watch))?;
        self.reporter.diagnostics(source, &compilation.diagnostics);
        if !compilation.is_accepted() {
            return Err(Failure::Rejected);
        }
        for (name, _) in &self.flags.pass {
            // The first pass reads the file, though it may bear the name of a later one.
            if !compilation.route.iter().skip(1).any(|pass| pass.name == name) {
                let message = format!("`--pass {name}` is not used: that pass does not run here");
                self.reporter.say(&Message::bare(Level::Warning, &message));
            }
        }
        for note in coverage.iter().flat_map(Coverage::notes) {
            self.reporter.say(&Message::bare(Level::Note, &note));
        }
        Ok(compilation)
    }

    /// Compiles, and leaves the diagnostics to the caller.
    pub(crate) fn try_compile(
        &self,
        source: &Source,
        options: &Options,
        watch: Watch,
    ) -> Result<Compilation, Failure> {
        let compile = |watch: &Watch| self.pipeline.compile(source, options, watch);
        Ok(self.observe(source, watch, compile)?.0)
    }

    /// Calls `compile` under `--verify-each`, `--run-each` and `--time-passes`.
    fn observe(
        &self,
        source: &Source,
        mut watch: Watch,
        compile: impl FnOnce(&Watch) -> Result<Compilation, UsageError>,
    ) -> Result<(Compilation, Option<Coverage>), Failure> {
        watch.verify_each |= self.flags.verify_each;
        watch.sizes |= self.flags.time_passes;
        let (mut compilation, coverage) =
            run_each::with_coverage(source, &self.settings, watch, compile)?;
        two_machines::compare(&mut compilation, source, &self.settings);
        if self.flags.time_passes {
            tell(&timing::table(&compilation.reports));
        }
        Ok((compilation, coverage))
    }

    /// Compiles, and also gives the text of the last assembly before `link`.
    pub(crate) fn build(&mut self, source: &Source) -> Result<(Compilation, String), Failure> {
        let passes = self.passes_for(source)?;
        let last = passes.iter().rfind(|pass| pass.output == Assembly::NAME);
        let last = last.ok_or_else(|| Failure::usage("no pass gives assembly"))?.name;
        let mut watch = Watch::default();
        watch.dump_after.push(last.to_owned());
        let compilation = self.compile(source, watch)?;
        let text = compilation.dump_after(last).ok_or(Failure::Rejected)?.text().to_owned();
        Ok((compilation, text))
    }

    /// The first guess at a source's language. Whether it is assembly is certain.
    pub(crate) fn likely_language(&self, source: &Source) -> Result<Language, Failure> {
        Ok(self.pipeline.origins(source, &self.settings.options)?[0].language())
    }

    /// The passes that will run on this source.
    pub(crate) fn passes_for(&self, source: &Source) -> Result<Vec<PassInfo>, Failure> {
        Ok(self.pipeline.passes_on(source, &self.settings.options)?)
    }

    /// Fails if the target is an added one, which cannot be watched instruction by instruction.
    pub(crate) fn require_own_machine(&self, feature: &str) -> Result<(), Failure> {
        let Some(target) = &self.settings.options.back_end else { return Ok(()) };
        let message =
            format!("{feature} needs one of slpc's own machines, and {target} is not one");
        Err(Failure::usage(message).help(format_args!("leave out `--target {target}`")))
    }
}
