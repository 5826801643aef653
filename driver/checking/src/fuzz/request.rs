//! What `fuzz` is asked to do, and what it reports back.

use std::num::NonZeroUsize;
use std::path::Path;

use slpc_common::failure::Failure;
use slpc_common::settings::Settings;
use slpc_ir::Dialect;
use slpc_passes::{FrontEnd, Options, Pipeline};

use crate::foreign::Foreign;
use crate::summary::FailedTest;

/// What to try, and on which compiler.
pub struct Request<'a> {
    /// The pipeline that knows the language, and is tested unless `foreign` is given.
    pub pipeline: &'a Pipeline,
    /// The other compiler to test.
    pub foreign: Option<&'a Foreign>,
    /// The settings, whose options name the language.
    pub settings: &'a Settings,
    /// How many programs to try.
    pub count: usize,
    /// The same seed gives the same programs and the same findings.
    pub seed: u64,
    /// How many programs may run at once.
    pub jobs: Option<NonZeroUsize>,
    /// Where the findings are saved. The folder is made when there is a first one.
    pub folder: &'a Path,
}

/// Something that a run reports as soon as it happens.
pub enum Event {
    /// A fault has been found, cut down and saved.
    Finding(FailedTest),
    /// Something that makes the run less useful than it could be.
    Warning(String),
    /// How far the run has got.
    Progress(String),
}

/// The counts at the end of a run.
#[derive(Debug, Default)]
pub struct Totals {
    /// The programs that were tried.
    pub tried: usize,
    /// Those that had a planted error.
    pub planted: usize,
    /// Those that the compiler got wrong.
    pub wrong: usize,
    /// The tests that were saved, one for each cause.
    pub saved: usize,
    /// The saved tests that rest on a contested rule.
    pub contested: usize,
}

/// A language in which programs can be made up.
#[derive(Clone, Copy)]
pub(super) enum FuzzedLanguage<'a> {
    Dialect(Dialect),
    Added(&'a FrontEnd),
}

impl<'a> FuzzedLanguage<'a> {
    pub(super) fn of(pipeline: &'a Pipeline, options: &Options) -> Result<Self, Failure> {
        let has_generator = |front_end: &&FrontEnd| front_end.generate(0, 1).is_some();
        let added = pipeline.front_ends().iter().filter(has_generator).map(FuzzedLanguage::Added);
        let all: Vec<_> =
            Dialect::ALL.iter().copied().map(FuzzedLanguage::Dialect).chain(added).collect();
        let names: Vec<_> = all.iter().map(|language| language.name()).collect();
        let help = format!("with `--dialect`, name one of {}", names.join(", "));

        let wanted = options.dialect.map(Dialect::name).or(options.front_end.as_deref());
        let Some(wanted) = wanted else {
            return Err(Failure::usage("`fuzz` needs to know the language").help(help));
        };
        all.into_iter().find(|language| language.name() == wanted).ok_or_else(|| {
            Failure::usage(format_args!("`fuzz` cannot make up {wanted} programs")).help(
                format_args!(
                    "{help}; or give {wanted} a generator, with `FrontEnd::with_generator`"
                ),
            )
        })
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            FuzzedLanguage::Dialect(dialect) => dialect.name(),
            FuzzedLanguage::Added(front_end) => front_end.name(),
        }
    }
}

/// Fails unless the options name a language in which programs can be made up.
pub fn check_language(pipeline: &Pipeline, options: &Options) -> Result<(), Failure> {
    FuzzedLanguage::of(pipeline, options).map(drop)
}
