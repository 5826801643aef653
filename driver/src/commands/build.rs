//! `slpc build FILE [-o OUT]`: labelled assembly, as it is just before `link`.

use std::path::PathBuf;

use clap::Args;
use slpc_ir::Source;
use slpc_passes::Language;

use super::dump;
use crate::cache::Cache;
use crate::cli::session::Session;
use crate::failure::Failure;
use crate::files::destination::Destination;
use crate::files::{is_stream, own};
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
        let path = self.output.as_ref().unwrap_or(&usual);
        // Assembly that was only listed anew has no mark of slpc but its layout.
        let lists_anew = matches!(session.likely_language(&source)?, Language::Assembly(_));
        let is_own = |old: &str| own::is_output(old) || lists_anew && own::is_listing(old);
        match Cache::beside(&self.file, &source, session)? {
            // The cache knows best what it may replace.
            Some(cache) if cache.is_at(path) => build_with_cache(session, &source, &cache, None),
            Some(cache) => {
                let output = session.destination(path, &[&self.file], is_own)?;
                build_with_cache(session, &source, &cache, Some(output))
            }
            None => {
                session.destination(path, &[&self.file], is_own)?.save(&session.build(&source)?.1)
            }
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
