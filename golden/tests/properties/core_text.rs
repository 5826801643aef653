//! Core text reads back as the program that was written, and any pass can be run on it.

use fastrand::Rng;
use slpc::ir::{Dialect, ErrorCode};
use slpc_golden::check::{
    NativeRun, Reach, bears_any_order, reads_back, sees_only_its_own_memory, survives, verify,
};
use slpc_golden::{Case, generate, lying_core, mutate};

use crate::sample::{assert_share, sample};

const PROGRAMS: u64 = 12;

#[test]
fn text_after_any_pass_is_written_again_as_it_was_and_runs_the_same() {
    for &dialect in Dialect::ALL {
        let seen = sample(PROGRAMS, |rng| verify(&optimised(dialect, rng), reads_back));
        assert_share(&seen, 40, &format!("{dialect} programs are compared"), |&it| it);
    }
}

#[test]
fn passes_in_any_order_keep_the_meaning() {
    for &dialect in Dialect::ALL {
        let seen = sample(3 * PROGRAMS, |rng| {
            let (case, seed) = (optimised(dialect, rng), rng.u64(..));
            verify(&case, |case| bears_any_order(case, &mut Rng::with_seed(seed)))
        });
        assert_share(&seen, 40, &format!("{dialect} programs are compared"), |&it| it);
    }
}

#[test]
fn damaged_text_survives() {
    let seen = sample(20 * PROGRAMS, |rng| {
        let [text, donor] = [(); 2].map(|()| any_text(rng));
        let mut case = Case::of_file("core", mutate(&text, &donor, rng));
        case.options.optimise_more = rng.bool();
        verify(&case, survives)
    });
    for reach in [Reach::Unread, Reach::Ran] {
        assert_share(&seen, 5, &format!("core texts are {reach:?}"), |it| *it == reach);
    }
}

#[test]
fn core_that_lies_sees_only_its_own_memory_natively() {
    let seen = sample(12 * PROGRAMS, |rng| verify(&lying_core(rng), sees_only_its_own_memory));
    assert_share(&seen, 70, "run natively", |it| matches!(it, NativeRun::Ended(_)));
    assert_share(&seen, 10, "run to their end", |it| *it == NativeRun::Ended(None));
    for code in [ErrorCode::BAD_JUMP, ErrorCode::OUT_OF_MEMORY] {
        assert_share(&seen, 3, &format!("meet {code}"), |it| *it == NativeRun::Ended(Some(code)));
    }
}

fn optimised(dialect: Dialect, rng: &mut Rng) -> Case {
    let mut case = generate::program(dialect, rng).0;
    case.options.optimise_more = true;
    case
}

fn any_text(rng: &mut Rng) -> String {
    loop {
        let case = optimised(Dialect::ALL[rng.usize(..Dialect::ALL.len())], rng);
        if let Some(text) = rng.choice(case.core_texts()) {
            return text;
        }
    }
}
