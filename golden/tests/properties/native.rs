//! Loops and arrays mean the same at every level of optimisation, and as native code.

use slpc::ir::ErrorCode;
use slpc::{Ending, Settings};
use slpc_golden::Case;
use slpc_golden::check::{Checked, agrees_natively, verify};
use slpc_golden::generate::loops;

use crate::sample::{assert_share, sample};

#[test]
fn hpclan() {
    let seen = sample(100, |rng| verify(&loops(rng), is_the_same_everywhere));
    assert_share(&seen, 90, "are compared natively", |it| it.was_compared_natively);
    assert_share(&seen, 40, "run to their end", |it| it.error.is_none());
    for code in [ErrorCode::DIVISION_BY_ZERO, ErrorCode::BAD_INDEX] {
        assert_share(&seen, 1, &format!("meet {code}"), |it| it.error == Some(code));
    }
}

/// How a program fared.
struct Seen {
    /// Its run-time error.
    error: Option<ErrorCode>,
    was_compared_natively: bool,
}

fn is_the_same_everywhere(case: &Case) -> Checked<Seen> {
    let source = case.source();
    let [plain, optimised, more] = [0, 1, 2].map(|level| {
        let mut settings = Settings::default();
        (settings.options.optimise, settings.options.optimise_more) = (level > 0, level > 1);
        settings.max_steps = Some(10_000_000);
        let outcome = slpc::run(&slpc::pipeline(), &source, &settings).unwrap();
        let error = outcome.diagnostics.into_iter().find(|it| it.is_error());
        (outcome.ending, outcome.output, error.map(|it| (it.code, it.span(), it.message)))
    });
    let code = plain.2.as_ref().map(|&(code, ..)| code);
    if plain.0 == Ending::Rejected {
        return Err(format!("a well-formed program gets {code:?}\n{plain:?}"));
    }
    if code != Some(ErrorCode::STEP_LIMIT) && (plain != optimised || plain != more) {
        return Err(format!("the levels differ\n{plain:?}\n{optimised:?}\n{more:?}"));
    }
    Ok(Seen { error: code, was_compared_natively: agrees_natively(case)? })
}
