//! Counting is exact: no object is used after it is freed, and only cycles outlive the program.

use slpc::Watch;
use slpc::ir::code::Code;
use slpc::ir::{Dialect, Target};
use slpc::passes::Language;
use slpc::vm::{Machine, Status, TrapKind};

use crate::case::{Case, cases_in, entries, folder, programs_for};

#[test]
fn counts_are_exact_in_whole_programs() {
    programs_for(Target::Wtm).iter().for_each(|(dialect, case)| check(*dialect, case));
}

#[test]
fn counts_are_exact_in_the_inputs_of_the_passes() {
    for case in entries(&folder("passes")).iter().flat_map(|path| cases_in(path)) {
        case.accepted_dialect().into_iter().for_each(|dialect| check(dialect, &case));
    }
}

fn check(dialect: Dialect, program: &Case) {
    if !matches!(dialect, Dialect::Fool17 | Dialect::Fool18) {
        return;
    }
    for case in program.variants(Target::Wtm) {
        let code: Code = case.compile(Watch::default()).into_ir().unwrap();
        let config = case.settings.config(Language::Source(dialect));
        let mut machine = Machine::new(&code, &config).unwrap().with_heap_checks();
        while !machine.step().is_over() {}
        match machine.status() {
            Status::Halted => assert_eq!(machine.reachable_objects(), [], "{case} leaks"),
            status => {
                let is_meant = case.source.text().contains("// expect-trap");
                let is_use_after_free =
                    matches!(status, Status::Trapped(TrapKind::UseAfterFree(_)));
                assert!(is_meant && !is_use_after_free, "{case} ends with {status:?}");
            }
        }
    }
}
