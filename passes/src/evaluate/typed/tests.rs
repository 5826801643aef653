//! The evaluator judges the compiler, so its own answers are worked out from the language's rules.

use slpc_ir::Source;

use crate::evaluate::FaultKind::{self, *};
use crate::evaluate::evaluate;
use crate::{Options, Pipeline, Watch};

/// `flags` are a dialect and then rules. `printed` has spaces for line breaks.
#[track_caller]
fn check(flags: &str, text: &str, printed: &str, fault: Option<FaultKind>) {
    let mut flags = flags.split(' ');
    let dialect = flags.next().map(|name| name.parse().unwrap());
    let rules = flags.map(|rule| rule.parse().unwrap()).collect();
    let options = Options { dialect, rules, ..Options::default() };
    let compiled =
        Pipeline::standard().compile(&Source::new("a", text), &options, &Watch::until("typecheck"));
    let evaluation = evaluate(&compiled.unwrap().into_ir().expect("rejected"), 200_000);
    assert_eq!(evaluation.output.replace('\n', " ").trim_end(), printed);
    assert_eq!(evaluation.fault.map(|fault| fault.kind), fault);
}

#[test]
fn integers_wrap_and_division_truncates() {
    let text = "{ print 2147483647 + 1; print -2147483648 / -1; print -7 / 2; print 1 / 0; }";
    check("slp", text, "-2147483648 -2147483648 -3", Some(DivisionByZero));
}

#[test]
fn operands_run_forwards_and_arguments_backwards() {
    let text = "{ int p(int n) { print n; return n; } void f(int a, int b) { }
        f(p(1) - p(2), p(3)); }";
    check("slp", text, "3 1 2", None);
}

#[test]
fn logic_is_short_circuit_or_eager() {
    let text = "{ print true || 1 / 0 == 0; }";
    check("slp", text, "1", None);
    check("slp logic=eager", text, "", Some(DivisionByZero));
}

#[test]
fn var_arguments_alias_or_are_copied_back_from_the_left() {
    let text = "{ int x = 1; f(var int a, var int b) { b = 5; a = a + 1; } f(x, x); print x; }";
    check("simple", text, "6", None);
    check("simple var-params=value-result", text, "5", None);
}

#[test]
fn a_deleted_object_cannot_be_touched() {
    let aliased = "{ int x = 1; f(var int a, var int b) { delete a; print b; } f(x, x); }";
    check("simple", aliased, "", Some(Deleted));
    check("simple var-params=value-result", aliased, "", Some(Deleted));
    check("simple delete=off", aliased, "1", None);
    check("simple", "{ f() { } delete f; f(); }", "", Some(Deleted));
    check("simple", "{ int x = 1; delete x; delete x; }", "", Some(Deleted));
    check("simple", "{ int x = 1; f(var int a) { } delete x; f(x); }", "", None);
}

#[test]
fn a_variable_needs_a_value() {
    check("slp", "{ int x; if (false) x = 1; print x; }", "", Some(Uninitialised));
    check("slp", "{ int x; void f(var int a) { } f(x); }", "", Some(Uninitialised));
    let early = "let int x = f(); int y = 2; int f() y = 1 return 1; in print(x);";
    check("fool18", early, "", Some(Uninitialised));
}

#[test]
fn dispatch_is_static_or_dynamic() {
    let text = "class A { int m() 1; } class B implements A { int m() 2; };
        let A a = new B; in print(a.m());";
    check("fool17", text, "1", None);
    check("fool17 dispatch=dynamic", text, "2", None);
}

#[test]
fn a_structural_subtype_is_read_by_position() {
    let text = "class A (int x) { int m() x; } class B (int y, int z) { int k() z; };
        let A a = new B(1, 2); in print(a.m());";
    check("fool17 subtyping=structural", text, "1", None);
    check("fool17 subtyping=structural dispatch=dynamic", text, "2", None);
}

#[test]
fn the_receiver_is_checked_after_the_arguments() {
    let text = "class A { void m(int n) print(n); };
        let A a = new A(); int f() print(a) a = null return 2; in a.m(f());";
    check("fool18", text, "1", Some(Null));
}

#[test]
fn a_missing_result_is_a_fault() {
    check("slp", "{ int f() { } print f(); }", "", Some(WrongValue));
}

#[test]
fn endless_programs_meet_a_limit() {
    check("fool17", "let int f(int n) f(f(n)); in f(0);", "", Some(DepthLimit));
    check(
        "fool18",
        "class A (A a = new A()) { }; let A a = new A(); in print(1);",
        "",
        Some(DepthLimit),
    );
    check("simple", "{ f() { f(); } f(); }", "", Some(DepthLimit));
    let wide = "{ f(int n) { if (n > 0) then { f(n - 1); f(n - 1); } else { } } f(40); }";
    check("simple", wide, "", Some(StepLimit));
}
