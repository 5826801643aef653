//! `--memory` bounds the stack and the heap together, and garbage never counts.

use crate::support::Program;

const STACK_FULL: &str = "out of memory: the stack is full";
const HEAP_FULL: &str = "out of memory: there is no room for another object";

/// `make(n, null)` is a list of n nodes, and `deep(n)` recurses n deep.
fn with_lists(memory_bytes: u64, body: &str) -> Program {
    let text = format!(
        "class Node (Node next = null) {{ }}; class Leaf (int a = 1) {{ }};
        let Node link(Node next) let Node node = new Node(); in node.next = next return node;
            Node make(int n, Node list) return if n == 0 then {{ list }} else {{ make(n - 1, link(list)) }};
            int ring() let Node node = new Node(); in node.next = node return 1;
            int rings(int n) return if n == 0 then {{ 0 }} else {{ rings(n - ring()) }};
            int leaf() let Leaf it = new Leaf(); in return it.a;
            int leaves(int n) return if n == 0 then {{ 0 }} else {{ leaves(n - leaf()) }};
            int deep(int n) return if n == 0 then {{ 0 }} else {{ deep(n - 1) / 2 + 1 }};
            Node kept = null;
        in {body};"
    );
    let mut program = Program::new("fool", text);
    program.memory_bytes = memory_bytes;
    program
}

#[test]
fn endless_recursion_is_an_error_and_the_next_program_runs() {
    let endless =
        Program::new("slp", "{ int f(int n) {\nreturn f(n + 1) / 2; } print 7; print f(0); }");
    for _ in 0..2 {
        let run = endless.run();
        assert_eq!((run.output.as_str(), run.message()), ("7\n", STACK_FULL));
        assert_eq!(run.error.unwrap().notes[0], "in `f`, at line 2");
    }
}

#[test]
fn the_bound_decides_how_deep_a_recursion_goes() {
    assert_eq!(with_lists(40_000, "print(deep(100000))").run().message(), STACK_FULL);
    assert_eq!(with_lists(4_000_000, "print(deep(100000))").run_like_the_wtm().output, "1\n");
}

#[test]
fn the_bound_decides_how_many_objects_live() {
    let run = |nodes| with_lists(40_000, &format!("kept = make({nodes}, null) print(1)")).run();
    assert_eq!(run(3_200).output, "1\n");
    assert_eq!(run(3_400).message(), HEAP_FULL);
}

#[test]
fn the_heap_takes_from_the_stack_until_it_is_freed() {
    let run = |between| {
        with_lists(40_000, &format!("kept = make(3200, null) {between} print(deep(1500))")).run()
    };
    assert_eq!(run("").message(), STACK_FULL);
    assert_eq!(run("kept = null").output, "1\n");
}

#[test]
fn garbage_of_every_kind_is_reused() {
    let program = with_lists(20_000, "print(rings(50000), leaves(50000), deep(500), rings(50000))");
    assert_eq!(program.run_like_the_wtm().output, "0\n0\n1\n0\n");
}

#[test]
fn a_very_long_body_allocates_and_frees_through_calls() {
    let long =
        "kept = link(link(kept)) kept = link(null) kept.next = kept kept = null\n".repeat(300);
    let program = with_lists(4_000, &format!("{long} print(leaves(5000)) kept = make(9000, null)"));
    let ran = program.run_like_the_wtm();
    assert_eq!(ran.output, "0\n");
    assert_eq!(ran.message(), HEAP_FULL);
}

#[test]
fn an_object_made_after_a_long_list_is_freed_does_not_block_the_stack() {
    let text = "class Node (Node next = null) { };
        let Node first = new Node(); Node last = first;
            int grow() last.next = new Node() last = last.next return 1;
            int grows(int n) return if n == 0 then { 0 } else { grows(n - grow()) };
            int deep(int n) return if n == 0 then { 0 } else { deep(n - 1) / 2 + 1 };
        in print(grows(3200)) last = null first = null
            first = new Node() print(deep(1500));";
    let mut program = Program::new("fool", text);
    program.memory_bytes = 40_000;
    assert_eq!(program.run_like_the_wtm().output, "0\n1\n");
}

#[test]
fn small_and_large_objects_free_each_other() {
    let fields: Vec<_> = (0..20).map(|n| format!("int f{n} = {n}")).collect();
    let text = format!(
        "class Small (Small a = null, Small b = null) {{ }}; class Large extends Small ({}) {{ }};
        let Small join(Small it, Small a, Small b) it.a = a it.b = b return it;
            Small tree(int depth) return if depth == 0 then {{ new Small() }} else {{
                join(new Small(), tree(depth - 1), join(new Large(), new Small(), tree(depth - 1))) }};
            int once() let Small it = tree(4); in return 1;
            int many(int n) return if n == 0 then {{ 0 }} else {{ many(n - once()) }};
        in print(many(2000));",
        fields.join(", ")
    );
    let mut program = Program::new("fool", text);
    program.memory_bytes = 8_000;
    assert_eq!(program.run_like_the_wtm().output, "0\n");
}

#[test]
fn no_bound_is_too_small_or_too_large() {
    for bytes in [0, 1, 4, 64] {
        let run = with_lists(bytes, "kept = make(100, null) print(deep(100))").run();
        assert!(run.message().starts_with("out of memory"), "{bytes}: {run:?}");
    }
    let run = with_lists(u64::MAX, "kept = make(100, null) print(deep(100))").run();
    assert!(run.output == "1\n" || run.message().contains("the system will not give"), "{run:?}");
}
