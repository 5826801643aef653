//! Random programs that are well formed: their syntax, names and types are right.
//!
//! Most also pass `effects`. A few use a deleted or unset variable on purpose, so that this pass has
//! something to find.

mod calls;
mod classes;
mod deletions;
mod dispatch;
mod expressions;
mod features;
mod functions;
mod generator;
mod lcmc;
mod model;
mod programs;
mod statements;

use std::collections::BTreeSet;

use fastrand::Rng;
use slpc_ir::{Dialect, Rules};
use slpc_passes::{Options, Pipeline};

use self::features::Feature;
pub(super) use self::generator::FULL_SIZE;
use self::generator::Generator;

/// One lcmc program in this many tests nothing but dynamic dispatch.
const DISPATCH_PROGRAM_IN: usize = 10;

/// A made-up program whose syntax, names and types are right, for property tests.
///
/// What a seed gives may change from one version of slpc to the next.
#[derive(Clone, Debug)]
pub struct RandomProgram {
    /// Its source.
    pub text: String,
    dialect: Dialect,
    features: BTreeSet<Feature>,
}

impl RandomProgram {
    /// A program in the dialect of `rules`. Every call in it ends.
    pub fn new(rules: Rules, seed: u64) -> RandomProgram {
        let mut generator = Generator::new(rules, Rng::with_seed(seed));
        let text = generator.program();
        RandomProgram { text, dialect: rules.dialect, features: generator.features }
    }

    /// A small Simple program that does little but delete, alias and call: a hard case for
    /// `effects`. It may never end.
    pub fn deleting(seed: u64) -> RandomProgram {
        let text = deletions::program(&mut Rng::with_seed(seed));
        RandomProgram { text, dialect: Dialect::Simple, features: BTreeSet::new() }
    }

    /// The name of each feature that [`new`](Self::new) aims at in this dialect, and whether this
    /// program has it. With these a test can show that its programs were worth running.
    pub fn features(&self) -> Vec<(String, bool)> {
        let all = Feature::of(self.dialect).into_iter();
        all.map(|feature| (format!("{feature:?}"), self.features.contains(&feature))).collect()
    }
}

/// A program in the dialect or the added language that `options` name, of a size from 1 to
/// [`FULL_SIZE`]. `None` if there is no generator for that language.
pub(crate) fn random_program(
    pipeline: &Pipeline,
    options: &Options,
    seed: u64,
    size: usize,
) -> Option<String> {
    let Some(dialect) = options.dialect else {
        return pipeline.front_end(options.front_end.as_deref()?)?.generate(seed, size);
    };
    let mut rng = Rng::with_seed(seed);
    if dialect == Dialect::Lcmc && size > 2 && rng.usize(..DISPATCH_PROGRAM_IN) == 0 {
        return Some(dispatch::program(&mut rng));
    }
    let rules = Rules::new(dialect, options.compat, &options.rules);
    Some(Generator::new(rules, rng).portable(size.clamp(1, FULL_SIZE)).program())
}
