//! The WTM's memory manager.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use slpc_vm::{Machine, Status, TrapKind};

use crate::support::{build, finished, memory, outcome};

const CLASSES: &str = " halt
    Empty_class: class 0
    Node_class: class 1 method Node_class ref 0
    Pair_class: class 3 ref 0 ref 1
    Big_class: class 20 ref 0 ref 1";

fn run(text: &str, bytes: u64) -> (String, Option<TrapKind>) {
    outcome(&build("wtm", &format!("{text} {CLASSES}")), &memory(bytes))
}

/// Runs `body` so many times, counting in `$al`.
fn repeat(label: &str, times: u32, body: &str) -> String {
    format!("li $al {times} {label}: {body} addi $al $al -1 li $t1 1 bleq $t1 $al {label} ")
}

/// Puts a new node before the list in `$a0`.
const CONS: &str = "alloc $t1 Node_class sw $a0 2($t1) move $a0 $t1";
const CYCLE: &str = "alloc $t1 Node_class sw $t1 2($t1)";

#[test]
fn freed_space_is_split_joined_and_zeroed() {
    let split = "alloc $a0 Pair_class alloc $t1 Empty_class li $al 9 sw $al 4($a0) release $a0
        alloc $a0 Empty_class print $a0 alloc $a0 Node_class print $a0 lw $a0 2($a0) print $a0";
    assert_eq!(run(split, 4000), ("1 3 0".to_owned(), None));
    let join = "alloc $a0 Node_class alloc $al Node_class alloc $t1 Empty_class
        release $a0 release $al alloc $a0 Pair_class print $a0";
    assert_eq!(run(join, 4000), ("1".to_owned(), None));
}

#[test]
fn a_long_list_is_freed_and_new_objects_go_low() {
    let list = repeat("more", 300_000, CONS);
    let text = format!("{list} alloc $ra Node_class release $a0 alloc $a0 Node_class print $a0");
    assert_eq!(run(&format!("{text} release $ra li $sp 4"), 40_000_000), ("1".to_owned(), None));
}

#[test]
fn cycles_are_collected_before_the_memory_is_called_full() {
    let ring =
        format!("alloc $ra Node_class move $a0 $ra {} sw $a0 2($ra)", repeat("more", 30, CONS));
    assert_eq!(run(&format!("{ring} alloc $a0 Big_class print $a0"), 400), ("1".to_owned(), None));
    assert_eq!(run(&format!("{ring} li $sp 1"), 400).1, None);
    assert_eq!(
        run(&format!("{ring} retain $a0 alloc $a0 Big_class"), 400).1,
        Some(TrapKind::HeapFull)
    );
    assert_eq!(run(&format!("{ring} retain $a0 li $sp 93"), 400).1, Some(TrapKind::StackFull));
}

#[test]
fn garbage_never_lifts_a_live_object_into_the_way_of_the_stack() {
    let garbage = format!("{CYCLE} release $a0 alloc $a0 Pair_class li $sp 500 li $sp 9999");
    assert_eq!(run(&repeat("more", 100_000, &garbage), 40_000).1, None);
}

#[test]
fn short_lived_objects_share_a_small_memory_with_recursion_of_any_depth() {
    // Each call of `f` leaves a cycle behind. Those of `hold` also keep an object until they return.
    let calls = |function, depth| format!("li $a0 {depth} jal {function} ");
    let round = [calls("hold", 900), calls("f", 4500), calls("hold", 7), calls("f", 2000)].concat();
    let functions = format!(
        "halt
        f: push $ra push $a0 {CYCLE} addi $a0 $a0 -1 li $t1 0 beq $a0 $t1 back jal f
        back: pop top $ra pop jr $ra
        hold: push $ra alloc $t1 Pair_class push $t1 {CYCLE} addi $a0 $a0 -1 li $t1 0 beq $a0 $t1 drop
        jal hold drop: top $t1 release $t1 b back"
    );
    assert_eq!(run(&(repeat("more", 20, &round) + &functions), 40_000).1, None);
}

#[test]
fn misuse_is_a_run_time_error() {
    let freed = "alloc $a0 Node_class alloc $t1 Node_class release $a0";
    for misuse in ["retain $a0", "release $a0", "nonnull $a0", "lookup $a0 $a0 0"] {
        assert_eq!(run(&format!("{freed} {misuse}"), 400).1, Some(TrapKind::NotAnObject(1)));
    }
    assert_eq!(run("retain $a0 release $a0 nonnull $a0", 400).1, Some(TrapKind::Null));
    assert_eq!(run("x: alloc $a0 x", 400).1, Some(TrapKind::NotAClass(0)));
    let lookups = "alloc $a0 Node_class lookup $t1 $a0 0 print $t1 lookup $t1 $a0 1";
    assert_eq!(run(lookups, 400), ("6".to_owned(), Some(TrapKind::NoSuchMethod(1))));
}

#[test]
fn checks_find_a_use_after_free_and_a_leak() {
    let text = format!(
        "{CYCLE} alloc $al Pair_class alloc $a0 Node_class release $a0 lw $t1 2($al) lw $t1 2($a0) {CLASSES}"
    );
    let code = build("wtm", &text);
    let machine = finished(Machine::new(&code, &memory(4000)).unwrap().with_heap_checks());
    assert_eq!(machine.status(), Status::Trapped(TrapKind::UseAfterFree(11)));
    let fields: Vec<_> = machine.objects().map(|it| it.fields[0].value.to_string()).collect();
    assert_eq!(fields, ["Node@1", "null"]);
    let leaks: Vec<_> = machine.reachable_objects().into_iter().map(|it| it.class).collect();
    assert_eq!(leaks, ["Pair"]);
}

/// Something that correct code could do with four variables, at `-1($fp)` to `-4($fp)`.
fn action() -> impl Strategy<Value = String> {
    (0..5, 1..5, 1..5, 2..4).prop_map(|(action, x, y, field)| {
        let assign = format!("lw $t1 -{x}($fp) sw $a0 -{x}($fp) release $t1 ");
        match action {
            0 => format!("alloc $a0 Pair_class {assign}"),
            1 => format!("alloc $a0 Big_class {assign}"),
            2 => format!("lw $a0 -{y}($fp) retain $a0 {assign}"),
            _ => format!(
                "lw $a0 -{y}($fp) retain $a0 lw $al -{x}($fp) lw $t1 {field}($al) sw $a0 {field}($al) release $t1 "
            ),
        }
    })
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, ..ProptestConfig::with_cases(64) })]

    #[test]
    fn counts_stay_exact_and_nothing_reachable_is_freed(actions in prop::collection::vec(action(), 1..200)) {
        let variables = "push $a0 ".to_owned() + &"alloc $a0 Pair_class push $a0 ".repeat(4);
        let code = build("wtm", &format!("{variables} {} {CLASSES}", actions.concat()));
        let machine = finished(Machine::new(&code, &memory(4000)).unwrap().with_heap_checks());
        prop_assert_eq!(machine.status(), Status::Halted);

        let objects: BTreeMap<_, _> = machine.objects().map(|it| (it.address, it)).collect();
        let mut waiting: Vec<_> = (994..998).filter_map(|at| machine.read(at)).collect();
        let fields = objects.values().flat_map(|it| &it.fields).map(|field| field.raw);
        let references: Vec<_> = fields.chain(waiting.iter().copied()).collect();
        for (address, object) in &objects {
            let count = references.iter().filter(|&it| it == address).count();
            prop_assert_eq!(object.count, Some(count as i32));
        }
        let mut reached = BTreeSet::new();
        while let Some(address) = waiting.pop() {
            if address != 0 && reached.insert(address) {
                waiting.extend(objects[&address].fields.iter().map(|field| field.raw));
            }
        }
        prop_assert_eq!(reached, machine.reachable_objects().iter().map(|it| it.address).collect());
    }
}
