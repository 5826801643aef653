//! Core's tail calls and open methods, which a language with closures is lowered to.

use crate::folder::Folder;

/// Three functions with one, three and no parameters call each other in a ring.
const RING: &str = "slpc core 1
int left = 0;
int total = 0;
function int one(int n) {
  if n == 0 { return total; }
  block { int half = n / 2; tail three(n - 1, half, do { int two = 2; two }); }
}
function int three(int n, int a, int b) { left = n; total = total + b + a - (n + 1) / 2; tail none(); }
function int none() { int[100] room; room[5] = left; tail one(room[5]); }
print(1 + one(20000));
";

/// Each round makes a new object and tail-calls its method, so the old ones must be freed.
const CLOSURES: &str = "slpc core 1
record Step(int by, object box) methods(Step.apply);
record Box(int value);
int rounds = 0;
function int Step.apply(object this, int n) slot 0 replaceable open {
  rounds = rounds + 1;
  if n == 0 { return this.box.value; } else {
    object box = new Box(value = this.box.value + this.by);
    tail dispatch Step.apply(new Step(by = this.by, box = box), n - 1);
  }
}
function int start(object first) { tail dispatch Step.apply(first, 20000); }
object first = new Step(by = 3, box = new Box(value = 1));
print(start(first));
print(first.by + rounds);
";

const EVERY_WAY: [&str; 4] =
    ["--verify-each", "-O --verify-each", "-O2 --verify-each", "--target native"];

#[test]
fn tail_calls_take_no_stack_whatever_the_number_of_arguments() {
    let folder = Folder::with(&[("ring.core", RING)]);
    for flags in EVERY_WAY {
        folder.slpc(&format!("ring.core -m 4K {flags}")).prints("40001\n");
    }
    folder.slpc("build --emit-after=asm ring.core").prints("");
    folder.slpc("ring.wtm -m 4K").prints("40001\n");
}

#[test]
fn a_tail_call_releases_what_its_function_holds() {
    let folder = Folder::with(&[("closures.core", CLOSURES)]);
    for flags in EVERY_WAY {
        folder.slpc(&format!("closures.core -m 4K {flags}")).prints("60001\n20004\n");
    }
    folder.slpc("build --emit-after=count-references closures.core -o again.core").prints("");
    folder.slpc("again.core -m 4K").prints("60001\n20004\n");
}

#[test]
fn a_backtrace_passes_over_the_function_that_a_tail_call_has_left() {
    let program = "slpc core 1
function int outer(int n) { return 1 + gone(n); }
function int gone(int n) { tail inner(n, 0, 0); }
function int inner(int a, int b, int c) { return a / b; }
print(outer(7));
";
    let ran = Folder::with(&[("a.core", program)]).slpc("a.core");
    let calls: Vec<_> = ran.stderr.lines().filter(|line| line.contains(", at line ")).collect();
    let expected = ["in `inner`, at line 4", "from `outer`, at line 2", "the program, at line 5"];
    assert_eq!(calls.len(), expected.len(), "{ran:?}");
    assert!(calls.iter().zip(expected).all(|(call, end)| call.ends_with(end)), "{ran:?}");
}

#[test]
fn a_callee_may_need_nothing_that_is_gone() {
    for (program, complaint) in [
        ("function int f() { return 1; } tail f();", "the program itself makes a tail call"),
        ("function int f(int n) { tail n; }", "no call"),
        ("function int f() { return do { tail f(); 1 }; }", "leaves a `do`"),
        ("function int f() { function int g() { return 1; } tail g(); }", "variables `g` sees"),
        ("function int f(int *p) { int x = 1; tail f(&x); }", "passes an address"),
        ("function void f() {} function int g() { tail f(); }", "returns without its `int`"),
        (
            "function void a(object o) slot 0 {} function void b(object o) slot 0 open {}",
            "one is closed and the other is open",
        ),
        (
            "function void a(object o) slot 0 open {} function void f() closed { dispatch a(null); }",
            "a closed function dispatches",
        ),
    ] {
        let folder = Folder::with(&[("a.core", &format!("slpc core 1\n{program}"))]);
        folder.slpc("check a.core").says(1, complaint);
    }
}

#[test]
fn tail_is_still_a_name_and_other_machines_refuse_the_call() {
    let names = "slpc core 1\nint tail = 1; tail = tail + 1; tail; print(tail);";
    let folder = Folder::with(&[("name.core", names), ("closures.core", CLOSURES)]);
    folder.slpc("name.core").prints("2\n");
    folder.slpc("closures.core --target svm").says(1, "cannot use tail calls");
}
