//! `slpc run FILE`, which is also plain `slpc FILE`.

use std::io::{self, Write};
use std::mem::ManuallyDrop;
use std::path::PathBuf;

use clap::Args;
use slpc_common::failure::Failure;
use slpc_common::outcome::launch;
use slpc_common::render::message::{Level, Message};
use slpc_files::output::print;
use slpc_ir::{Diagnostic, Source};
use slpc_passes::{Compilation, Language, Watch};

use super::dump;
use crate::cache::{self, Cache};
use crate::cli::session::Session;

#[derive(Args, Debug)]
pub(super) struct Run {
    /// A source or assembly file; - is standard input
    pub(super) file: PathBuf,
}

impl Run {
    pub(super) fn run(&self, session: &mut Session) -> Result<(), Failure> {
        let source = session.read_program(&self.file)?;
        if !session.flags.dump_after.is_empty() {
            return dump::run(session, &source);
        }
        session.settings.check_run(&session.pipeline)?;
        let Ended { language, error } = match Cache::beside(&self.file, &source, session)? {
            Some(cache) => run_with_cache(session, &source, &cache)?,
            None => {
                let compilation = session.compile(&source, Watch::default())?;
                start(session, compilation, &source, &mut io::stdout().lock())?
            }
        };
        let Some(error) = error else { return print(session.settings.farewell(language)) };
        session.reporter.diagnostics(&source, &[error]);
        Err(Failure::Trapped)
    }
}

/// A program that has run.
struct Ended {
    language: Language,
    /// The run-time error, if it met one.
    error: Option<Diagnostic>,
}

fn run_with_cache(session: &mut Session, source: &Source, cache: &Cache) -> Result<Ended, Failure> {
    // A trace names functions and classes, and cached assembly does not have those names.
    let traces = session.flags.trace || session.flags.trace_heap;
    let entry = if traces { None } else { cache.load() };
    let Some(compilation) = entry.and_then(|entry| cache::assemble(entry, session)) else {
        let (compilation, assembly) = session.build(source)?;
        if let Err(Failure::Usage(complaint)) = cache.store(&compilation, &assembly) {
            session.reporter.say(&Message::complaint(Level::Note, &complaint));
        }
        return start(session, compilation, source, &mut io::stdout().lock());
    };
    session.reporter.diagnostics(source, &compilation.diagnostics);
    let ended = start(session, compilation, source, &mut io::stdout().lock())?;
    if ended.error.is_none() {
        return Ok(ended);
    }
    // Cached code has no source lines for the error to point at. So the source is compiled and run
    // again, with its output thrown away, and meets the same error.
    let fresh = session.pipeline.compile(source, &session.settings.options, &Watch::default())?;
    start(session, fresh, source, &mut io::sink())
}

fn start(
    session: &Session,
    compilation: Compilation,
    source: &Source,
    output: &mut dyn Write,
) -> Result<Ended, Failure> {
    // The process ends after the run, and the system then frees a big program faster than `drop`.
    let mut compilation = ManuallyDrop::new(compilation);
    if !compilation.is_accepted() {
        return Err(Failure::Rejected);
    }
    let mut config = session.settings.config(compilation.language);
    config.trace = session.flags.trace;
    config.trace_heap = session.flags.trace_heap;
    let error = launch(&mut compilation, source, &config, output, &mut io::stderr());
    Ok(Ended { language: compilation.language, error: error.map_err(Failure::output)? })
}
