//! The product's random programs, each under random rules.

use fastrand::Rng;
use slpc::ir::Dialect;
use slpc::passes::FrontEnd;
use slpc::testing::RandomProgram;

use crate::case::Case;

/// A well-formed program in `dialect`, and whether it has each of that dialect's features.
pub fn program(dialect: Dialect, rng: &mut Rng) -> (Case, Vec<(String, bool)>) {
    let case = Case::with_random_rules(dialect, rng);
    let program = RandomProgram::new(case.rules(dialect), rng.u64(..));
    let features = program.features();
    (Case { text: program.text, ..case }, features)
}

/// A small Simple program that does little but delete, alias and call.
pub fn deletions(rng: &mut Rng) -> Case {
    let text = RandomProgram::deleting(rng.u64(..)).text;
    Case { text, ..Case::with_random_rules(Dialect::Simple, rng) }
}

/// An HPCLan program. It has loops and arrays, and statements inside operands.
pub fn loops(rng: &mut Rng) -> Case {
    let pipeline = slpc::pipeline();
    let text =
        pipeline.front_end("hpclan").and_then(|it| it.generate(rng.u64(..), FrontEnd::FULL_SIZE));
    Case::of_file("hpc", text.expect("HPCLan has a generator"))
}
