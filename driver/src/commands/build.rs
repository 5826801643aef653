//! `slpc build FILE [-o OUT]`: labelled assembly, as it is just before `link`.

use std::path::{Path, PathBuf};

use clap::Args;
use slpc_ir::Source;
use slpc_passes::Language;

use super::dump;
use crate::cache::Cache;
use crate::cli::session::Session;
use crate::failure::Failure;
use crate::files::is_stream;
use crate::files::output::{refuse_overwrite, save};
use crate::render::message::{Level, Message};

#[derive(Args, Debug)]
pub(super) struct Build {
    /// A source file; - is standard input
    pub(super) file: PathBuf,
    /// Write to OUT, not beside FILE; - is stdout
    #[arg(short, long, value_name = "OUT", conflicts_with = "dump_after")]
    output: Option<PathBuf>,
}

impl Build {
    pub(super) fn run(&self, session: &mut Session) -> Result<(), Failure> {
        let source = session.read(&self.file)?;
        if !session.flags.dump_after.is_empty() {
            return dump::run(session, &source);
        }
        let usual = self.usual_output(session, &source)?;
        let output = self.output.as_ref().unwrap_or(&usual);
        refuse_overwrite(&self.file, output).map_err(|it| it.help("name another with `-o`"))?;
        session.reporter.spare_output(output)?;
        match Cache::beside(&self.file, &source, session)? {
            Some(cache) => build_with_cache(session, &source, &cache, output),
            None => save(output, &session.build(&source)?.1),
        }
    }

    fn usual_output(&self, session: &Session, source: &Source) -> Result<PathBuf, Failure> {
        let target = match session.likely_language(source)? {
            _ if is_stream(&self.file) => return Ok(self.file.clone()),
            Language::Source(_) => session.settings.options.target(),
            Language::Assembly(machine) => machine,
        };
        Ok(self.file.with_extension(target.extension()))
    }
}

fn build_with_cache(
    session: &mut Session,
    source: &Source,
    cache: &Cache,
    output: &Path,
) -> Result<(), Failure> {
    let cache_is_output = cache.is_at(output);
    let assembly = match cache.load() {
        Some(entry) => {
            session.reporter.diagnostics(source, &entry.warnings);
            entry.assembly
        }
        None => {
            let (compilation, assembly) = session.build(source)?;
            match cache.store(&compilation, &assembly) {
                Err(Failure::Usage(complaint)) if !cache_is_output => {
                    session.reporter.say(&Message::complaint(Level::Note, &complaint));
                }
                stored => stored?,
            }
            assembly
        }
    };
    if cache_is_output { Ok(()) } else { save(output, &assembly) }
}
