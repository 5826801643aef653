//! No damaged text makes a pass, a dump, a diagnostic or a run panic.

use fastrand::Rng;
use slpc::ir::{Dialect, Target};
use slpc_golden::check::{Reach, survives, verify};
use slpc_golden::{Case, generate, mutate};

use crate::sample::{assert_share, sample};

const TEXTS: u64 = 80;

fn damaged(case: Case, rng: &mut Rng) -> Case {
    let donor = generate::deletions(rng).text;
    Case { text: mutate(&case.text, &donor, rng), ..case }
}

fn program_for(target: Target, dialect: Dialect, rng: &mut Rng) -> Case {
    let mut case = generate::program(dialect, rng).0;
    (case.options.target, case.options.optimise) = (Some(target), rng.bool());
    case
}

#[test]
fn sources_survive() {
    for &dialect in Dialect::ALL {
        let seen = sample(TEXTS, |rng| {
            verify(&damaged(program_for(Target::Wtm, dialect, rng), rng), survives)
        });
        for reach in [Reach::Unread, Reach::Rejected, Reach::Ran] {
            assert_share(&seen, 5, &format!("{dialect} texts are {reach:?}"), |it| *it == reach);
        }
    }
}

#[test]
fn assembly_survives() {
    for &target in Target::ALL {
        let seen = sample(TEXTS, |rng| {
            let built = loop {
                let dialect = target.dialects()[rng.usize(..target.dialects().len())];
                if let Some(built) = program_for(target, dialect, rng).built() {
                    break built;
                }
            };
            verify(&damaged(built, rng), survives)
        });
        for reach in [Reach::Unread, Reach::Ran] {
            assert_share(&seen, 10, &format!("{target} texts are {reach:?}"), |it| *it == reach);
        }
    }
}
