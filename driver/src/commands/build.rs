//! `slpc build FILE [-o OUT]`: labelled assembly, as it is just before `link`; or with
//! `--emit-after`, the IR after a pass.

use std::path::PathBuf;

use clap::Args;
use slpc_common::failure::Failure;
use slpc_common::render::message::{Level, Message};
use slpc_files::destination::Destination;
use slpc_files::{Kind, is_stream};
use slpc_ir::Source;
use slpc_passes::{Language, Launcher, Watch};

use super::dump;
use crate::cache::Cache;
use crate::cli::session::Session;
use crate::emit;

#[derive(Args, Debug)]
pub(super) struct Build {
    /// A source file; - is standard input
    pub(super) file: PathBuf,
    /// Write to OUT, not beside FILE; - is stdout
    #[arg(short, long, value_name = "OUT", conflicts_with = "dump_after")]
    output: Option<PathBuf>,
    /// Write the IR as it is after PASS
    #[arg(long, value_name = "PASS", conflicts_with = "dump_after")]
    emit_after: Option<String>,
    /// That IR as text or json [default: text]
    #[arg(long, requires = "emit_after", hide_possible_values = true)]
    format: Option<emit::Format>,
}

impl Build {
    pub(super) fn run(&self, session: &mut Session) -> Result<(), Failure> {
        let source = session.read_program(&self.file)?;
        if !session.flags.dump_after.is_empty() {
            return dump::run(session, &source);
        }
        if let Some(pass) = &self.emit_after {
            return self.emit(pass, session, &source);
        }
        if let Some(launcher) = session.settings.launcher(&session.pipeline).cloned() {
            return self.build_for(&launcher, session, &source);
        }
        let (target, kind) = match session.likely_language(&source)? {
            Language::Source(_) => (session.settings.options.target(), Kind::ASSEMBLY),
            Language::Assembly(machine) => (machine, Kind::LISTING),
        };
        let path = &self.output_as(target.extension());
        match Cache::beside(&self.file, &source, session)? {
            // The cache knows best what it may replace.
            Some(cache) if cache.is_at(path) => build_with_cache(session, &source, &cache, None),
            Some(cache) => {
                let output = session.destination(path, &[&self.file], kind)?;
                build_with_cache(session, &source, &cache, Some(output))
            }
            None => {
                session.destination(path, &[&self.file], kind)?.save(&session.build(&source)?.1)
            }
        }
    }

    /// Writes the IR after a pass as a file that slpc reads back.
    fn emit(&self, pass: &str, session: &mut Session, source: &Source) -> Result<(), Failure> {
        let target = match session.likely_language(source)? {
            Language::Source(_) => session.settings.options.target(),
            Language::Assembly(machine) => machine,
        };
        let passes = session.passes_for(source)?;
        // Of a pass that is not on the way, compiling says why.
        let writer = passes.iter().find(|it| it.name == pass);
        let format = self.format.unwrap_or_default();
        let extension = writer.map(|it| emit::extension(it, format, target).ok_or(it)).transpose();
        let extension = extension.map_err(|writer| emit::refusal(writer, format, &passes))?;
        let compilation = session.compile(source, Watch::until(pass))?;
        let ir = compilation.ir.as_ref().ok_or(Failure::Rejected)?;
        let path = self.output_as(extension.unwrap_or_default());
        let text = emit::text(ir, source, &compilation, pass, format);
        session.destination(&path, &[&self.file], emit::kind(ir))?.save(&text)
    }

    /// Writes whatever an added back end makes of the program.
    fn build_for(
        &self,
        launcher: &Launcher,
        session: &mut Session,
        source: &Source,
    ) -> Result<(), Failure> {
        let Some(extension) = launcher.extension() else {
            let name = launcher.name();
            let failure = Failure::usage(format_args!("the target {name} writes no files"));
            return Err(failure.help("`run` runs its result, and `--dump-after` shows it"));
        };
        let mut compilation = session.compile(source, Watch::default())?;
        let ir = compilation.ir.take();
        let content = ir.and_then(|ir| launcher.write(ir, compilation.source(source)));
        let content = content.ok_or(Failure::Rejected)?;
        let path = self.output_as(extension);
        session.destination(&path, &[&self.file], Kind::TARGET_OUTPUT)?.save_bytes(&content)
    }

    fn output_as(&self, extension: &str) -> PathBuf {
        match &self.output {
            Some(output) => output.clone(),
            None if is_stream(&self.file) => self.file.clone(),
            None => self.file.with_extension(extension),
        }
    }
}

/// Without an `output`, the cache's own file is the result.
fn build_with_cache(
    session: &mut Session,
    source: &Source,
    cache: &Cache,
    output: Option<Destination>,
) -> Result<(), Failure> {
    let assembly = match cache.load() {
        Some(entry) => {
            session.reporter.diagnostics(source, &entry.warnings);
            entry.assembly
        }
        None => {
            let (compilation, assembly) = session.build(source)?;
            match cache.store(&compilation, &assembly) {
                Err(Failure::Usage(complaint)) if output.is_some() => {
                    session.reporter.say(&Message::complaint(Level::Note, &complaint));
                }
                stored => stored?,
            }
            assembly
        }
    };
    output.map_or(Ok(()), |output| output.save(&assembly))
}
