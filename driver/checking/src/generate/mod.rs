//! Random programs that are well formed: their syntax, names and types are right.
//!
//! Most also pass `effects`. A few are careless on purpose, so that it has something to find.

mod calls;
mod classes;
mod deletions;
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

use self::features::Feature;
pub(super) use self::generator::FULL_SIZE;
use self::generator::Generator;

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

/// A program of a size from 1 to [`FULL_SIZE`] that keeps clear of what its language leaves open.
pub(super) fn portable_program(rules: Rules, size: usize, rng: &mut Rng) -> String {
    Generator::new(rules, rng.fork()).portable(size).program()
}
