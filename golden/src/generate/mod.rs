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
mod model;
mod programs;
mod statements;

use std::collections::BTreeSet;

use fastrand::Rng;
use slpc::ir::Dialect;

pub use self::features::Feature;
use self::generator::Generator;
use crate::case::Case;

/// A random program in `dialect` under random rules, and the features that it uses.
pub fn program(dialect: Dialect, rng: &mut Rng) -> (Case, BTreeSet<Feature>) {
    let mut case = Case::with_random_rules(dialect, rng);
    let mut generator = Generator::new(case.rules(dialect), rng.fork());
    case.text = generator.program();
    (case, generator.features)
}

/// A small Simple program that does little but delete, alias and call: a hard case for `effects`.
pub fn deletions(rng: &mut Rng) -> Case {
    Case { text: deletions::program(rng), ..Case::with_random_rules(Dialect::Simple, rng) }
}
