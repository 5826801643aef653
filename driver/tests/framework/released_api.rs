//! Every item of the `slpc` crate that a release has had, with its exact type.
//!
//! cargo-semver-checks cannot follow a re-export into another crate, so this file stands in for it:
//! it stops compiling if one of the items changes. Add to it, and never take anything out.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::io;
use std::num::NonZeroUsize;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::PathBuf;
use std::process::ExitCode;

use slpc::ir::{Diagnostic, Rules};
use slpc::passes::Language;
use slpc::testing::{DirectiveError, Directives, FailedTest, RandomProgram, Suite, Summary};
use slpc::vm::Config;
#[expect(unused_imports, reason = "that they can be imported is what is checked")]
use slpc::{BackEnd, Chain, Context, FrontEnd, Pass, Passes, Watch};
use slpc::{Ending, Options, Outcome, Pipeline, Settings, Source, UsageError};

type Parsed = Result<Directives, DirectiveError>;

const _: () = {
    let _: fn(Pipeline) -> ExitCode = slpc::main;
    let _: fn() -> Pipeline = slpc::pipeline;
    let _: fn(&Pipeline, &Source, &Settings) -> Result<Outcome, UsageError> = slpc::run;
    let _: fn(&Source, &[Diagnostic]) -> String = slpc::render;
    let _: fn(&Settings, Language) -> Config = Settings::config;
    let _: fn(&Source) -> Parsed = Directives::parse;
    let _: fn(&Source, &Pipeline) -> Parsed = Directives::parse_for;
    let _: fn(&Suite, &Pipeline, &[PathBuf]) -> io::Result<Summary> = Suite::run;
    let _: fn(&Summary) -> bool = Summary::is_success;
    let _: fn(Rules, u64) -> RandomProgram = RandomProgram::new;
    let _: fn(u64) -> RandomProgram = RandomProgram::deleting;
    let _: fn(&RandomProgram) -> Vec<(String, bool)> = RandomProgram::features;
    let _ = [Ending::Finished, Ending::Rejected, Ending::Trapped, Ending::Flooded];
};

macro_rules! has_fields {
    ($($owner:ty { $($field:ident: $type:ty),* })*) => {
        $($(const _: fn($owner) -> $type = |owner| owner.$field;)*)*
    };
}

has_fields! {
    Settings { options: Options, memory_bytes: Option<u64>, max_steps: Option<u64>, run_each: bool }
    Outcome { ending: Ending, output: String, diagnostics: Vec<Diagnostic> }
    Directives { settings: Settings }
    RandomProgram { text: String }
    Suite { settings: Settings, bless: bool, dump_after: Vec<String>, progress: bool }
    Suite { record: bool, filter: String, jobs: Option<NonZeroUsize> }
    Summary { passed: usize, failed: Vec<FailedTest>, blessed: usize, recorded: usize }
    Summary { warnings: Vec<String> }
    FailedTest { path: PathBuf, reason: String, detail: String }
}

/// What every one of the types has, besides the traits that are named for it.
trait Plain: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}

macro_rules! has_traits {
    ($($type:ty: $($bound:path),*;)*) => {$(
        impl Plain for $type {}
        const _: () = {
            const fn check<T: Plain $(+ $bound)*>() {}
            check::<$type>();
        };
    )*};
}

has_traits! {
    Settings: Default, Eq;
    Outcome: Eq;
    Ending: Copy, Eq;
    Directives: Default, Eq;
    DirectiveError: Eq, Error;
    RandomProgram: ;
    Suite: Default;
    Summary: Default, Eq, Display;
    FailedTest: Eq;
}
