//! The exercises on core, from the easiest. Each case is aimed at one slip that is easy to make.

use slpc_ir::core::{Core, Expr};

use super::exercise::{Cost, Exercise};

pub(crate) fn exercises() -> Vec<Exercise> {
    vec![
        fold_constants(),
        remove_dead_code(),
        flatten_blocks(),
        devirtualise(),
        propagate_constants(),
        tail_calls(),
    ]
}

fn on_core(dialect: &'static str, pass: &'static str, task: &'static str) -> Exercise {
    Exercise::new(dialect, pass, task)
        .with_primer(include_str!("tasks/core.md"))
        .with_reading("docs/learning/walkthrough/3-lowering.md")
}

fn fold_constants() -> Exercise {
    on_core("slp", "fold-constants", include_str!("tasks/fold-constants.md"))
        .saving(Cost::InstructionsRun, 75)
        .with_case("example", "{ int x = 4; print 2 * 3 + x * 1; }")
        .with_case("order", "{ print 7 - 2; print 8 / 2; print 1 < 2; print 1 >= 2; }")
        .with_case("negative", "{ print -7 / 2; print 7 / -2; print -(3 - 5); }")
        .with_case("overflow", "{ print 2147483647 + 1; print 65536 * 65536; }")
        .with_case("division-by-zero", "{ print 1; print 1 / 0; }")
        .with_case("neutral", "{ int x = 5; print 0 + x; print 0 - x; print 1 / x; print x - 0; }")
        .with_case("logic", "{ bool b = false; print true && b; print true || b; print !(!b); }")
        .with_case("effects", "{ int f() { print 1; return 2; } print f() * 0; }")
}

fn remove_dead_code() -> Exercise {
    on_core("slp", "remove-dead-code", include_str!("tasks/remove-dead-code.md"))
        .with_pass("fold-constants")
        .saving(Cost::InstructionsRun, 75)
        .saving(Cost::CodeSize, 75)
        .with_case("example", "{ void f() { print 1; } if (1 > 2) f(); else print 2; }")
        .with_case("branches", "{ if (true) print 1; else print 2; if (false) print 3; }")
        .with_case("after-return", "{ int f() { return 1; print 2; print 3; } print f(); }")
        .with_case("called-indirectly", "{ void g() { print 1; } void f() { g(); } f(); }")
        .with_case("calls-only-itself", "{ void f(int n) { if (n > 0) f(n - 1); } print 1; }")
        .with_case("effects", "{ bool f() { print 1; return true; } int x = 1 / 1; if (f()) { } }")
}

fn flatten_blocks() -> Exercise {
    on_core("slp", "flatten-blocks", include_str!("tasks/flatten-blocks.md"))
        .with_reading("docs/learning/walkthrough/4-layout.md")
        .with_case("example", "{ int x = 1; { int y = x + 1; print y; } }")
        .with_case("nested", "{ { int x = 1; { int y = 2; { int z = 3; print x + y + z; } } } }")
        .with_case("shadowing", "{ int x = 1; { int x = 2; print x; } print x; }")
        .with_case(
            "after-return",
            "{ void f(int n) { if (n == 0) return; { int m = n; print m; } } f(0); f(1); }",
        )
}

fn devirtualise() -> Exercise {
    on_core("fool18", "devirtualise", include_str!("tasks/devirtualise.md"))
        .with_reading("docs/learning/walkthrough/8-objects.md")
        .saving(Cost::InstructionsRun, 75)
        .with_case(
            "example",
            "class Bell (int pitch = 440) { void ring() print(pitch); };\n\
             let Bell b = new Bell(); in b.ring();",
        )
        .with_case(
            "overridden",
            "class A { void f() print(1); void g() print(2); };\n\
             class B extends A { void f() print(3); };\n\
             let void use(A x) x.f() x.g(); in use(new A()) use(new B());",
        )
        .with_case(
            "no-objects",
            "class A { void f() print(1); }; let A a = null; in print(2) a.f();",
        )
}

fn propagate_constants() -> Exercise {
    on_core("slp", "propagate-constants", include_str!("tasks/propagate-constants.md"))
        .saving(Cost::InstructionsRun, 75)
        .with_case("example", "{ int side = 4; int area = side * side; print area + 1; }")
        .with_case("assigned", "{ int x = 1; x = 2; print x + 1; }")
        .with_case("assigned-later", "{ int x = 1; print x + 1; if (x == 1) x = 5; print x + 1; }")
        .with_case("address", "{ void f(var int n) { n = 5; } int x = 1; f(x); print x + 1; }")
        .with_case(
            "in-a-function",
            "{ int f(int n) { int k = 3; return n * (k + k); } print f(2); }",
        )
}

fn tail_calls() -> Exercise {
    on_core("fool17", "tail-calls", include_str!("tasks/tail-calls.md"))
        .with_reading("docs/learning/walkthrough/6-running.md")
        // The job is to save stack. A plain `repeat` may well run more instructions than a call.
        .with_check(leaves_no_tail_call)
        .with_case(
            "example",
            "let int sum(int n, int total) if n == 0 then { total } else { sum(n - 1, total + n) };\n\
             in print(sum(10, 0));",
        )
        .with_case(
            "swap",
            "let int f(int a, int b, int n) if n == 0 then { a } else { f(b, a, n - 1) };\n\
             in print(f(1, 2, 3));",
        )
        .with_case(
            "not-last",
            "let int f(int n) if n == 0 then { 1 } else { n * f(n - 1) }; in print(f(5));",
        )
        .with_case(
            "order",
            "let int say(int n) let void it = print(n); in n;\n\
             int f(int a, int b) if a == 0 then { b } else { f(say(a - 1), say(b + 5)) };\n\
             in print(f(2, 0));",
        )
        .with_case(
            "another-function",
            "let int g(int n) n + 1; int f(int n) if n == 0 then { 0 } else { g(n) }; in print(f(1));",
        )
}

fn leaves_no_tail_call(reference: &Core, student: &Core) -> Result<(), String> {
    let calls = |core: &Core| {
        let mut count = 0;
        core.walk_all(|id| count += usize::from(matches!(core.exprs[id], Expr::Call(..))));
        count
    };
    if calls(student) > calls(reference) {
        return Err("leaves a function's call of itself in tail position".to_owned());
    }
    Ok(())
}
