//! Backtraces and inspection on compiled programs, for every machine.

use slpc_ir::code::Code;
use slpc_ir::{Source, Target};
use slpc_passes::Options;
use slpc_vm::{Config, Machine, RunError, Status, run};

use crate::support::{build_with, finished};

fn compile(extension: &str, text: &str, target: Target) -> (Source, Code) {
    let mut options = Options::default();
    options.target = Some(target);
    build_with(extension, text, &options)
}

/// What `names` mean at the first `print`. On the way, the calls must be found at every step.
fn at_print(code: &Code, names: &str) -> String {
    let mut machine = Machine::new(code, &Config::default()).unwrap().with_heap_checks();
    let mut values = None;
    while !machine.step().is_over() {
        assert_eq!(machine.calls().count(), machine.call_depth() + 1, "at {}", machine.pc());
        if machine.instruction(machine.pc()).unwrap().starts_with("print") && values.is_none() {
            let value =
                |name| machine.variable(0, name).map_or("-".into(), |it| it.value.to_string());
            values = Some(names.split(' ').map(value).collect::<Vec<_>>().join(" "));
        }
    }
    assert_eq!(machine.status(), Status::Halted);
    values.unwrap()
}

#[test]
fn names_follow_the_static_chain() {
    let text = "{ int g = 1; int x = 2;
        outer(var int v, int n) { int x = 3; { bool b = true;
            inner(int k) { if (k > 0) then { inner(k - 1); } else { int y = 4; print y; } }
            int later = 5; inner(2); } }
        outer(g, 6); }";
    let (_, code) = compile("simple", text, Target::Wtm);
    assert_eq!(at_print(&code, "y k b x v n g later"), "4 0 true 3 1 6 1 -");
}

#[test]
fn value_result_parameters_and_bytes_are_read() {
    let text = "{ int a = 300; bool t = true;
        void f(var int v, bool p, int n) { bool q = !p; if (n > 0) f(v, p, n - 1); else { int z = 9; v = 1; print z; } }
        f(a, t, 2); }";
    for target in [Target::Wtm, Target::Slpvm] {
        assert_eq!(at_print(&compile("slp", text, target).1, "z q p v n"), "9 false true 1 0");
    }
}

const LIST: &str = "class Node (int value = 7, Node next = null) { void show(int n) print(n); };
    let Node a = new Node(); Node b = new Node(); in b.value = 8 a.next = b a.show(1);";

#[test]
fn fields_are_found_through_this() {
    for (target, this) in [(Target::Wtm, "Node@1"), (Target::Svm, "Node@0")] {
        let found = at_print(&compile("fool", LIST, target).1, "this n value next.value next.next");
        assert_eq!(found, format!("{this} 1 7 8 null"));
    }
}

#[test]
fn only_the_svm_keeps_its_objects_to_the_end() {
    for (target, left) in [(Target::Wtm, 0), (Target::Svm, 2)] {
        let (_, code) = compile("fool", LIST, target);
        assert_eq!(
            finished(Machine::new(&code, &Config::default()).unwrap()).objects().count(),
            left
        );
    }
}

#[test]
fn mutual_recursion_is_folded() {
    let text = "let
        int even(int n) return if n == 0 then { 1 / n } else { odd(n - 1) };
        int odd(int n) return even(n - 1);
        in print(even(100));";
    for target in [Target::Wtm, Target::Svm] {
        let (source, code) = compile("fool", text, target);
        let error = run(&code, &Config::default(), &mut Vec::new(), &mut Vec::new());
        let Err(RunError::Trap(trap)) = error else { panic!("no run-time error") };
        let expected = [
            "in `even`, at line 2",
            "called from `odd`, at line 3",
            "called from `even`, at line 2",
            "... 98 more calls of `odd` and `even`",
            "called from the program, at line 4",
        ];
        assert_eq!(trap.diagnostic(&source).notes, expected);
    }
}

#[test]
fn each_step_tells_its_result_and_the_objects_that_came_and_went() {
    let text = "class A (int n = 0) { }; let A make() return new A(); bool is(A a) return a.n == 0;
        void show(bool b) print(b); in show(is(make())) show(is(make()));";
    for (target, first, second) in [(Target::Wtm, "A@1", "A@1"), (Target::Svm, "A@0", "A@2")] {
        let (_, code) = compile("fool", text, target);
        let mut machine = Machine::new(&code, &Config::default()).unwrap();
        let (mut results, mut objects) = (Vec::new(), std::collections::BTreeMap::new());
        let mut follower = slpc_vm::HeapFollower::default();
        while !machine.step().is_over() {
            for address in follower.changes(&machine) {
                objects.insert(address, machine.object_at(address).is_some());
            }
            let known = objects.iter().filter(|it| *it.1).map(|it| *it.0);
            assert!(known.eq(machine.objects().map(|it| it.address)));
            results.extend(machine.returned().map(|value| value.to_string()));
        }
        // The constructor returns each object, and then `make` does.
        assert_eq!(results, [first, first, "true", second, second, "true"]);
    }
}
