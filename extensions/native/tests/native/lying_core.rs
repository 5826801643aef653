//! Core that verifies, but is wrong about its objects, addresses or declarations.

use slpc_ir::ErrorCode;

use crate::support::Program;

fn core(text: &str) -> Program {
    Program::new("core", format!("slpc core 1\n{text}"))
}

/// `B.m` has these parameters and this result, and is dispatched as `int A.m(this)`.
fn mismatch(result: &str, params: usize, call: &str) -> Program {
    let params: String = (0..params).map(|n| format!(", int p{n}")).collect();
    let end = if result == "int" { "return 2;" } else { "" };
    core(&format!(
        "record A() methods(A.m); record B() methods(B.m);
        function int A.m(object this) slot 0 replaceable {{ return 1; }}
        function {result} B.m(object this{params}) slot 0 {{ print(99); {end} }}
        function int ask(object o) {{ {call} dispatch A.m(o); }}
        print(ask(new A())); print(ask(new B()));"
    ))
}

#[test]
fn a_method_with_other_parameters_or_another_result_is_not_run() {
    for call in ["return", "tail"] {
        assert_eq!(mismatch("int", 0, call).run().output, "1\n99\n2\n");
        for (result, params) in [("int", 1), ("int", 30), ("int", 2_000), ("void", 0)] {
            let run = mismatch(result, params, call).run();
            assert_eq!(run.output, "1\n", "{call} {result} {params}");
            let error = run.error.unwrap();
            assert_eq!(error.code, ErrorCode::BAD_JUMP);
            assert!(error.help.unwrap().contains("as many arguments"));
        }
    }
}

#[test]
fn a_slot_that_the_class_lacks_is_the_error_of_the_wtm() {
    for call in ["return", "tail"] {
        for class in ["A", "C"] {
            let program = core(&format!(
                "record A(); record B() methods(B.m, B.n); record C() methods(C.m);
                function int B.m(object this) slot 0 replaceable {{ return 1; }}
                function int B.n(object this) slot 1 replaceable {{ return 2; }}
                function int C.m(object this) slot 0 {{ return 3; }}
                function int ask(object o) {{ {call} dispatch B.n(o); }}
                print(ask(new B())); print(ask(new {class}()));"
            ));
            let run = program.run_like_the_wtm();
            assert_eq!(run.output, "2\n");
            assert_eq!(run.message(), "entry 1 is not the address of a method");
        }
    }
}

#[test]
fn an_object_that_is_released_twice_damages_only_the_heap() {
    let program = core(
        "counted; record R(int a);
        int kept = 7; function void show() { kept = kept + 1; print(kept); show2(); }
        function void show2() { if kept < 0 { show(); } }
        object o = new R(a = 1); release(o); release(o);
        object p = new R(a = 2); object q = new R(a = 3); release(p); release(q); release(o);
        show();",
    );
    assert_eq!(program.run().output, "8\n");
}

#[test]
fn a_variable_that_is_used_before_its_declaration_does_not_show_the_stack() {
    // `fill` leaves its numbers where the frame of `host` will be.
    let program = core(
        "function int fill(int n) {
            int[64] a; int i = 0;
            while i < 64 { a[i] = 12345; i = i + 1; }
            if n > 0 { i = fill(n - 1); }
            return a[n];
        }
        function void host(int n) {
            relay(n); int x = n; int[8] a; a[3] = n;
            function void relay(int k) { if k > 1 { relay(k - 1); } show(k); }
            function void show(int k) { if k > 1 { show(k - 1); } print(x); print(a[3]); }
            show(n);
        }
        fill(3); host(1);",
    );
    assert_eq!(program.run().output, "0\n0\n1\n1\n");
}

#[test]
fn an_array_that_is_used_before_its_declaration_has_room() {
    let mut program = core(
        "f(0); int[5000000] a;
        function void f(int i) { a[i] = 4; print(a[i]); if i == 0 { f(4999999); print(1); } }",
    );
    program.memory_bytes = 4_000;
    let run = program.run();
    assert_eq!(run.output, "4\n4\n1\n");
    assert_eq!(run.message(), "out of memory: the stack is full");
}

#[test]
fn an_array_that_is_never_declared_takes_no_room() {
    // All together are larger than the addresses of any processor.
    let arrays: String = (0..20_000).map(|n| format!("int[2000000000] a{n}; ")).collect();
    let text = format!("function void f(int n) {{ if n > 0 {{ {arrays} }} print(7); }}");
    assert_eq!(core(&format!("{text} f(0);")).run().output, "7\n");
}

#[test]
fn an_address_that_may_lead_nowhere_is_refused() {
    for inner in ["print(*p);", "p = &y;", "int z = 1; on every way out { *p = z; }"] {
        let program = core(&format!(
            "function void host() {{
                f(1); int y = 1; int *p = &y;
                function void f(int n) {{ if n > 0 {{ f(n - 1); f(0); }} {inner} }}
            }}
            host();"
        ));
        let codes: Vec<_> =
            program.compile("native").diagnostics.iter().map(|it| it.code).collect();
        assert!(codes.contains(&ErrorCode::error(609)), "{inner}: {codes:?}");
    }
}
