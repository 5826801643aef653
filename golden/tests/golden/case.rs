//! An input file with its `// flags:`, and the folders that hold such files.

use std::fs;
use std::path::{Path, PathBuf};

use slpc::ir::{Dialect, Target};
use slpc::passes::{Compilation, Language};
use slpc::testing::Directives;
use slpc::{Options, Outcome, Settings, Source, Watch};

/// Plain code, `-O` and `-O2`.
pub(crate) const LEVELS: [u8; 3] = [0, 1, 2];

pub(crate) fn set_level(options: &mut Options, level: u8) {
    (options.optimise, options.optimise_more) = (level > 0, level > 1);
}

#[derive(Clone)]
pub(crate) struct Case {
    pub(crate) path: PathBuf,
    /// Named without its folder, so that messages are the same in every checkout.
    pub(crate) source: Source,
    pub(crate) settings: Settings,
}

impl Case {
    pub(crate) fn read(path: PathBuf) -> Case {
        let source = Source::new(file_name(&path), fs::read_to_string(&path).unwrap());
        let settings = Directives::parse(&source).unwrap().settings;
        Case { path, source, settings }
    }

    /// Compiles it, and verifies every IR.
    pub(crate) fn compile(&self, mut watch: Watch) -> Compilation {
        watch.verify_each = true;
        let compiled = slpc::pipeline().compile(&self.source, &self.settings.options, &watch);
        compiled.unwrap_or_else(|error| panic!("{self}: {error}"))
    }

    pub(crate) fn run(&self) -> Outcome {
        slpc::run(&slpc::pipeline(), &self.source, &self.settings).unwrap()
    }

    /// Its dialect, unless it is assembly or is rejected.
    pub(crate) fn accepted_dialect(&self) -> Option<Dialect> {
        let compilation = self.compile(Watch::default());
        match compilation.language {
            Language::Source(dialect) if compilation.is_accepted() => Some(dialect),
            _ => None,
        }
    }

    /// The same program for this machine, at each of the [`LEVELS`].
    pub(crate) fn variants(&self, target: Target) -> [Case; 3] {
        LEVELS.map(|level| {
            let mut variant = self.clone();
            variant.settings.options.target = Some(target);
            set_level(&mut variant.settings.options, level);
            variant
        })
    }
}

impl std::fmt::Display for Case {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let options = &self.settings.options;
        let optimised = match (options.optimise, options.optimise_more) {
            (_, true) => ", with -O2",
            (true, _) => ", with -O",
            _ => "",
        };
        write!(f, "{} (for {}{optimised})", self.path.display(), options.target())
    }
}

/// A path relative to this crate.
pub(crate) fn folder(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub(crate) fn file_name(path: &Path) -> &str {
    path.file_name().unwrap().to_str().unwrap()
}

/// What a folder holds, in order and without hidden files.
pub(crate) fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap_or_else(|it| panic!("{}: {it}", folder.display()));
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| !file_name(path).starts_with('.'));
    paths.sort();
    paths
}

/// The programs directly in a folder.
pub(crate) fn cases_in(folder: &Path) -> Vec<Case> {
    let (paths, pipeline) = (entries(folder).into_iter(), slpc::pipeline());
    paths.filter(|path| pipeline.knows_extension(file_name(path))).map(Case::read).collect()
}

/// The folders of whole programs.
pub(crate) fn program_folders() -> Vec<PathBuf> {
    let mut folders = entries(&folder("programs"));
    folders.push(folder("../docs/examples"));
    folders
}

/// The whole programs that are accepted and that this machine is a target for.
pub(crate) fn programs_for(target: Target) -> Vec<(Dialect, Case)> {
    // The SVM never frees an object.
    let is_too_much = |path: &Path| target.is_stack_machine() && file_name(path) == "reclaiming";
    let folders = program_folders().into_iter().filter(|path| !is_too_much(path));
    let programs: Vec<_> = folders
        .flat_map(|path| cases_in(&path))
        .filter_map(|case| Some((case.accepted_dialect()?, case)))
        .filter(|(dialect, _)| target.dialects().contains(dialect))
        .collect();
    assert!(!programs.is_empty(), "there are no programs for {target}");
    programs
}
