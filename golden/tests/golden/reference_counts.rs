//! Counting is exact: no object is used after it is freed, and only cycles outlive the program.

use slpc::Watch;
use slpc::ir::code::Code;
use slpc::ir::core::Core;
use slpc::ir::{Dialect, Target};
use slpc::passes::Language;
use slpc::vm::{Machine, Status, TrapKind};

use crate::case::{Case, cases_in, entries, folder, programs_for};

#[test]
fn counts_are_exact_in_whole_programs() {
    let mut checked = Vec::new();
    for (dialect, program) in programs_for(Target::Wtm) {
        if has_classes(&program) {
            check(dialect, &program);
            checked.push(dialect);
        }
    }
    for dialect in [Dialect::Fool17, Dialect::Fool18, Dialect::Lcmc] {
        assert!(checked.contains(&dialect), "no {dialect} program makes an object");
    }
}

#[test]
fn counts_are_exact_in_the_inputs_of_the_passes() {
    let mut checked = 0;
    for program in entries(&folder("passes")).iter().flat_map(|path| cases_in(path)) {
        if let Some(dialect) = program.accepted_dialect()
            && has_classes(&program)
        {
            check(dialect, &program);
            checked += 1;
        }
    }
    assert!(checked > 0, "no input makes an object");
}

/// Only a program with classes can make objects, whatever its language.
fn has_classes(program: &Case) -> bool {
    let compilation = program.variants(Target::Wtm)[0].compile(Watch::until("count-references"));
    let core: Core = compilation.into_ir().unwrap();
    !core.records.is_empty()
}

fn check(dialect: Dialect, program: &Case) {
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
