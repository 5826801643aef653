//! The evaluator judges the back ends, so its own answers are worked out from the manual of core.

use slpc_ir::Source;

use crate::evaluate::FaultKind::{self, *};
use crate::evaluate::evaluate_core;
use crate::read_core;

/// `printed` has spaces for line breaks.
#[track_caller]
fn check(text: &str, printed: &str, fault: Option<FaultKind>) {
    let file = read_core(&Source::new("a.core", format!("slpc core 1\n{text}"))).unwrap();
    let evaluation = evaluate_core(&file.core, 400_000);
    assert_eq!(evaluation.output.replace('\n', " ").trim_end(), printed);
    assert_eq!(evaluation.fault.map(|fault| fault.kind), fault);
}

const SAY: &str = "function int say(int n) { print(n); return n; }";

#[test]
fn numbers_wrap_and_division_truncates() {
    let text = "print(2147483647 + 1); print(-7 / 2); print(1 / 0);";
    check(text, "-2147483648 -3", Some(DivisionByZero));
}

#[test]
fn operands_run_forwards_and_arguments_backwards() {
    let text = "function void f(int a, int b) { } f(say(1), say(2)); print(say(3) - say(4));";
    check(&format!("{SAY} {text}"), "2 1 3 4 -1", None);
}

#[test]
fn only_the_doubled_operators_short_circuit() {
    let text = "print(0 && say(7) == 7); print(0 & say(8) == 8); print(1 || say(9) == 9);";
    check(&format!("{SAY} {text}"), "0 8 0 1", None);
}

#[test]
fn a_stored_value_runs_before_its_index_is_checked() {
    let text = "int[2] a; a[1] = 5; print(a[0] + a[1]); a[say(2)] = say(9);";
    check(&format!("{SAY} {text}"), "5 9 2", Some(BadIndex));
}

#[test]
fn a_nested_function_sees_the_call_that_defines_it() {
    let text = "function void outer(int n) {
          function void inner() { if n > 0 { outer(n - 1); } print(n); }
          inner();
        }
        outer(2);";
    check(text, "0 1 2", None);
}

#[test]
fn a_value_result_parameter_is_a_copy_until_the_return() {
    let text = |mode| {
        format!(
            "int x = 1; function void f(int *p) {mode} {{ *p = 2; print(x); }} f(&x); print(x);"
        )
    };
    check(&text(""), "2 2", None);
    check(&text("copies back"), "1 2", None);
}

#[test]
fn a_repeat_computes_all_values_before_it_stores_one() {
    let text = "function int f(int a, int b, int n) {
          if n == 0 { return a; }
          repeat(a = b, b = a, n = n - 1);
        }
        print(f(1, 2, 3));";
    check(text, "2", None);
}

#[test]
fn a_tail_call_goes_no_deeper() {
    let text = "function int even(int n) { if n == 0 { return 1; } tail odd(n - 1); }
        function int odd(int n) { if n == 0 { return 0; } tail even(n - 1); }
        print(even(31001));";
    check(text, "0", None);
}

#[test]
fn an_object_is_freed_with_its_last_reference() {
    let text = |retain| {
        format!(
            "counted; record Box(int n, object next);
             object inner = new Box(n = 4, next = null);
             object outer = new Box(n = 0, next = {retain}(inner));
             release(outer);
             print(inner.n);"
        )
    };
    check(&text("retain"), "4", None);
    check(&text(""), "", Some(Freed));
}

#[test]
fn an_endless_program_meets_a_limit() {
    check("while 1 { }", "", Some(StepLimit));
    check("int[2000000000] a;", "", Some(StepLimit));
    check("function void f() { f(); } f();", "", Some(DepthLimit));
    check("function int f() { return 1 + f(); } f();", "", Some(DepthLimit));
}
