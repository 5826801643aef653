//! `--cache`: a source's built assembly, reused while nothing that shaped it has changed.
//!
//! The assembly is stamped, in its first line or, where the machine takes no line comments, in a file
//! beside it. A file is run only if its stamp proves it whole and current, and replaced only if
//! nothing is lost by that.

mod stamp;

use std::env;
use std::path::{Path, PathBuf};

use slpc_common::failure::Failure;
use slpc_common::render::Style;
use slpc_files::destination::{Destination, is_same_place};
use slpc_files::input::read_source;
use slpc_files::seal::{self, checksum};
use slpc_files::{Kind, is_stream};
use slpc_ir::limits::FILE_BYTES;
use slpc_ir::machine::InstructionSet;
use slpc_ir::{Diagnostic, Dialect, Rules, Source, Target};
use slpc_passes::{Compilation, Language, Options, Origin, Watch};

use crate::cli::session::Session;
use stamp::{Key, Stamp};

/// The place where one source's assembly is kept.
#[derive(Debug)]
pub(crate) struct Cache {
    path: PathBuf,
    target: Target,
    key: Key,
    style: Style,
}

/// What a cache held.
#[derive(Debug)]
pub(crate) struct Entry {
    pub(crate) assembly: String,
    pub(crate) warnings: Vec<Diagnostic>,
    dialect: Dialect,
}

impl Cache {
    /// The cache of `file`. `None` without `--cache`, and where there is nothing to keep or no
    /// place for it: for assembly, added targets, standard input and pipes.
    pub(crate) fn beside(
        file: &Path,
        source: &Source,
        session: &Session,
    ) -> Result<Option<Cache>, Failure> {
        // Under `--run-each` the passes themselves are what is wanted, and the command of a
        // `--pass` may have changed since the last build.
        let is_wanted =
            session.flags.cache && !session.settings.run_each && session.flags.pass.is_empty();
        if !is_wanted || is_stream(file) || !file.is_file() {
            return Ok(None);
        }
        let options = &session.settings.options;
        let origins = session.pipeline.origins(source, options)?;
        let target = options.target();
        let path = file.with_extension(target.extension());
        let has_no_assembly =
            matches!(origins[0], Origin::Assembly(_)) || options.back_end.is_some();
        if has_no_assembly || is_same_place(file, &path) {
            return Ok(None);
        }
        let passes: Vec<_> = session.pipeline.passes().map(|pass| pass.name).collect();
        let key = Key {
            source: checksum(&[source.text()]),
            options: checksum(&[&format!("{options:?} {origins:?}")]),
            passes: checksum(&passes),
            compiler: compiler_version(),
        };
        Ok(Some(Cache { path, target, key, style: session.reporter.style() }))
    }

    /// Whether `path` names the cache's own file, however it is spelt.
    pub(crate) fn is_at(&self, path: &Path) -> bool {
        is_same_place(&self.path, path)
    }

    /// The kept assembly, if it is whole and current.
    pub(crate) fn load(&self) -> Option<Entry> {
        let file = read(&self.path)?;
        let (stamp, assembly) = self.unseal(file.text())?;
        let stamp = Stamp::parse(&stamp).filter(|stamp| stamp.key == self.key)?;
        let (dialect, warnings) = (stamp.dialect()?, stamp.warnings()?);
        Some(Entry { assembly: assembly.to_owned(), warnings, dialect })
    }

    /// Keeps the assembly of an accepted program.
    pub(crate) fn store(&self, compilation: &Compilation, assembly: &str) -> Result<(), Failure> {
        let Language::Source(dialect) = compilation.language else { return Ok(()) };
        if compilation.diagnostics.iter().any(|warning| warning.rewritten.is_some()) {
            return Err(Failure::usage("warnings about a rewritten text cannot be cached"));
        }
        let line = Stamp::new(self.key.clone(), dialect, &compilation.diagnostics).seal(assembly);
        let InstructionSet { comment: mark, comment_end, .. } = InstructionSet::of(self.target);
        let has_comments = comment_end.is_empty()
            && (self.target != Target::Svm || Rules::new(dialect, false, &[]).svm_comments);
        let text = if has_comments { format!("{mark} {line}{assembly}") } else { assembly.into() };
        if text.len() > FILE_BYTES {
            return Err(Failure::usage("the assembly is too large to be cached"));
        }
        // With a stamp beside it, a file that slpc does not know has certainly been edited.
        let is_stamped = self.stamp_path().exists();
        let kind = if is_stamped { Kind::ASSEMBLY.resembling(|_| false) } else { Kind::ASSEMBLY };
        let file = self.claim(&self.path, kind, &text)?;
        if has_comments {
            return file.save(&text);
        }
        let stamp_file = self.claim(&self.stamp_path(), Kind::STAMP, &line)?;
        file.save(&text)?;
        stamp_file.save(&line)
    }

    /// Nobody named this file, so it must be an ordinary one as well as slpc's own.
    fn claim(&self, path: &Path, kind: Kind, text: &str) -> Result<Destination, Failure> {
        let is_ordinary = path.is_file() || !path.exists();
        if is_ordinary && let Ok(file) = Destination::claim_for(path, kind, text.as_bytes()) {
            return Ok(file.with_style(self.style));
        }
        let name = path.display();
        let message = format!("the cache leaves `{name}` alone: it is not as slpc wrote it");
        Err(Failure::usage(message).help("move or remove the file to let the cache work"))
    }

    /// Splits a file into its stamp and its assembly, if both are as slpc wrote them.
    fn unseal<'a>(&self, text: &'a str) -> Option<(String, &'a str)> {
        let inside = seal::split(text).map(|(stamp, assembly)| (stamp.to_owned(), assembly));
        inside.or_else(|| Some((seal::open(read(&self.stamp_path())?.text(), text)?.into(), text)))
    }

    fn stamp_path(&self) -> PathBuf {
        seal::path_beside(&self.path)
    }
}

/// Links kept assembly into what compiling its source would give, but for the debug information.
pub(crate) fn assemble(entry: Entry, session: &Session) -> Option<Compilation> {
    let mut options = Options::default();
    options.optimise = session.settings.options.optimise;
    options.optimise_more = session.settings.options.optimise_more;
    options.target = session.settings.options.target;
    let text = Source::new(format!("cache.{}", options.target().extension()), entry.assembly);
    let mut compilation = session.try_compile(&text, &options, Watch::default()).ok()?;
    compilation.language = Language::Source(entry.dialect);
    compilation.diagnostics = entry.warnings;
    compilation.is_accepted().then_some(compilation)
}

/// Reads an ordinary file. Anything else, such as a pipe, might keep slpc waiting.
fn read(path: &Path) -> Option<Source> {
    path.is_file().then(|| read_source(path).ok())?
}

/// The release, and the very executable: a pass can change while its name and the release do not.
fn compiler_version() -> String {
    let executable = env::current_exe().and_then(|path| path.metadata()).ok();
    let build = format!("{:?}", executable.map(|it| (it.len(), it.modified().ok())));
    format!("{}+{:.8}", env!("CARGO_PKG_VERSION"), checksum(&[&build]))
}
