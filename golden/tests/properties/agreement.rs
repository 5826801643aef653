//! Generated code does what the evaluator says, in every dialect and under every rule.

use slpc::ir::Dialect;
use slpc::passes::evaluate::FaultKind;
use slpc_golden::check::{Verdict, agrees_everywhere, is_well_formed, verify};
use slpc_golden::generate;

use crate::sample::{assert_share, sample};

const PROGRAMS: u64 = 100;

/// Checks a dialect's programs, and gives the verdicts on those that were accepted.
fn accepted_programs(dialect: Dialect) -> Vec<Verdict> {
    let mut seen = sample(PROGRAMS, |rng| {
        let (case, features) = generate::program(dialect, rng);
        Ok((verify(&case, agrees_everywhere)?, features))
    });
    assert_share(&seen, 75, "are accepted", |(verdict, _)| verdict.error.is_none());
    seen.retain(|(verdict, _)| verdict.error.is_none());
    for (at, (feature, _)) in seen[0].1.iter().enumerate() {
        assert_share(&seen, 5, &format!("have {feature}"), |(_, features)| features[at].1);
    }
    let verdicts: Vec<_> = seen.into_iter().map(|(verdict, _)| verdict).collect();
    assert_share(&verdicts, 50, "run to their end", |it| it.fault.is_none());
    assert_share(&verdicts, 70, "are compared natively", |it| it.was_compared_natively);
    assert_share(&verdicts, 1, "divide by zero", |it| it.fault == Some(FaultKind::DivisionByZero));
    verdicts
}

#[test]
fn no_well_formed_program_is_rejected_for_its_names_or_types() {
    for &dialect in Dialect::ALL {
        sample(PROGRAMS, |rng| verify(&generate::program(dialect, rng).0, is_well_formed));
    }
}

#[test]
fn simple() {
    accepted_programs(Dialect::Simple);
}

#[test]
fn slp() {
    accepted_programs(Dialect::Slp);
}

#[test]
fn fool17() {
    accepted_programs(Dialect::Fool17);
}

#[test]
fn lcmc() {
    accepted_programs(Dialect::Lcmc);
}

#[test]
fn fool18() {
    let verdicts = accepted_programs(Dialect::Fool18);
    assert_share(&verdicts, 1, "go through null", |it| it.fault == Some(FaultKind::Null));
}
