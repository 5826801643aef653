//! `effects` keeps its promises; and what it rejects often would go wrong, so these tests can fail.

use slpc::ir::{Dialect, ErrorCode};
use slpc::passes::evaluate::FaultKind;
use slpc_golden::check::{Verdict, is_safe_if_accepted, verify};
use slpc_golden::generate;

use crate::sample::{assert_share, sample};

#[test]
fn no_accepted_program_touches_a_deleted_object() {
    let seen = sample(2000, |rng| {
        let case = generate::deletions(rng);
        Ok((verify(&case, is_safe_if_accepted)?, case.text.contains("delete")))
    });
    assert_share(&seen, 10, "delete and are accepted", |(it, deletes)| {
        *deletes && it.error.is_none()
    });
    let verdicts: Vec<_> = seen.into_iter().map(|(verdict, _)| verdict).collect();
    for code in [ErrorCode::USE_AFTER_DELETE, ErrorCode::DELETED_TWICE] {
        rejections_are_earned(&verdicts, code, FaultKind::Deleted);
    }
}

#[test]
fn no_accepted_slp_program_reads_an_unset_variable() {
    rejections_are_earned(
        &safe_programs(Dialect::Slp),
        ErrorCode::UNINITIALISED,
        FaultKind::Uninitialised,
    );
}

#[test]
fn no_accepted_fool18_initialiser_reaches_a_later_variable() {
    rejections_are_earned(
        &safe_programs(Dialect::Fool18),
        ErrorCode::CALLED_TOO_EARLY,
        FaultKind::Uninitialised,
    );
}

fn safe_programs(dialect: Dialect) -> Vec<Verdict> {
    sample(400, |rng| verify(&generate::program(dialect, rng).0, is_safe_if_accepted))
}

fn rejections_are_earned(verdicts: &[Verdict], code: ErrorCode, fault: FaultKind) {
    assert_share(verdicts, 1, &format!("get {code}"), |it| it.error == Some(code));
    let rejected: Vec<_> = verdicts.iter().filter(|it| it.error == Some(code)).collect();
    assert_share(&rejected, 20, &format!("with {code} would trap"), |it| it.fault == Some(fault));
}
