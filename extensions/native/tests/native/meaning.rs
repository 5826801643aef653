//! The places where the processor's ways differ from the WTM's.

use crate::support::Program;

const EDGES: [i32; 9] = [i32::MIN, -7, -2, -1, 1, 2, 7, 1 << 30, i32::MAX];

#[test]
fn arithmetic_wraps_and_truncates_with_constant_and_unknown_operands() {
    let (mut lines, mut expected) = (String::new(), String::new());
    for (a, b) in EDGES.into_iter().flat_map(|a| EDGES.map(|b| (a, b))) {
        lines += &format!(
            "a = same({a}, 9); b = same({b}, 9); print a / b; print a / ({b}); print a * b - a;\n"
        );
        let (quotient, rest) = (a.wrapping_div(b), a.wrapping_mul(b).wrapping_sub(a));
        lines += &format!("if (a / b == {quotient}) print 1;\n");
        expected += &format!("{quotient}\n{quotient}\n{rest}\n1\n");
    }
    // No pass can see through a loop.
    let same = "int same(int x, int n) { if (n == 0) return x; return same(-x, n - 1) * -1; }";
    let program = Program::new("slp", format!("{{ int a; int b; {same} {lines} }}"));
    assert_eq!(program.run_like_the_wtm().output, expected);
}

#[test]
fn an_error_has_its_place_its_calls_and_the_output_before_it() {
    let text = "{
        int share(int n) { return 100 / n; }
        int down(int n) {
            print share(n);
            return 1 + down(n - 1);
        }
        print down(20);
    }";
    let run = Program::new("slp", text).run_like_the_wtm();
    assert_eq!(run.output.lines().count(), 20);
    let calls = [
        "in `share`, at line 2",
        "called from `down`, at line 4",
        "called from `down`, at line 5",
        "... 19 more calls of `down`",
        "called from the program, at line 7",
    ];
    assert_eq!(run.error.unwrap().notes, calls);
}

#[test]
fn any_number_of_value_result_parameters_is_copied_back_from_left_to_right() {
    for count in [1, 2, 3, 7, 8, 12] {
        let list = |item: &dyn Fn(usize) -> String, gap| {
            (0..count).map(item).collect::<Vec<_>>().join(gap)
        };
        let (params, own) =
            (list(&|n| format!("var int p{n}"), ", "), list(&|n| format!("p{n}"), ", "));
        let (steps, aliased) = (
            list(&|n| format!("p{n} = p{n} * 2 + {n};"), " "),
            list(&|n| format!("v{}", n % 2), ", "),
        );
        let text = format!(
            "{{ int v0 = 1; int v1 = 5;
                int f(int n, {params}) {{ if (n == 0) return 0; {steps} return 1 + f(n - 1, {own}); }}
                print f(6, {aliased}); print v0; print v1; }}"
        );
        assert_eq!(Program::new("slp", text).run_like_the_wtm().output.lines().count(), 3);
    }
}

#[test]
fn inner_functions_reach_the_right_call_of_a_recursive_one() {
    let text = "{
        outer(int n) {
            int mine = n * 100;
            middle(int m) {
                sibling() { mine = mine + m; }
                inner(int k) { if (k > 0) then { inner(k - 1); sibling(); } else { if (m > 0) then { middle(m - 1); } else { } } }
                if (n > 0 && m == 1) then { outer(n - 1); } else { }
                inner(3);
            }
            middle(2);
            print mine;
        }
        outer(2);
    }";
    assert_eq!(Program::new("simple", text).run_like_the_wtm().output, "9\n109\n209\n");
}

#[test]
fn a_loop_sees_a_global_change_through_its_other_name() {
    let text = "{
        int x = 0;
        int y = 0;
        add(int n, var int other) {
            if (n > 0) then { other = other + 1; y = y + x; x = x * 2; add(n - 1, other); } else { }
        }
        add(3, x); print x; print y;
        add(2, x); print x; print y;
    }";
    assert_eq!(Program::new("simple", text).run_like_the_wtm().output, "14\n11\n62\n57\n");
}

#[test]
fn a_long_body_keeps_its_variables() {
    let declared: String = (0..300).map(|n| format!("int x{n} = {n} + n;")).collect();
    let changed: String =
        (0..300).map(|n| format!("if (n > {n}) x{n} = x{n} * 2; sum = sum + x{n};")).collect();
    let text = format!(
        "{{ int f(int n) {{ int sum = 0; {declared} if (n > 0) sum = f(n - 50); {changed} return sum; }} print f(200); }}"
    );
    assert_eq!(Program::new("slp", text).run_like_the_wtm().error, None);
}
