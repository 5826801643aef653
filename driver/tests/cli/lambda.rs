//! What the commands do for `lambda` that they need not do for any other language.

use crate::debug::debug;
use crate::folder::{Folder, Ran};

const ADDER: &str = "(define (adder [n : Integer]) : (Integer -> Integer)
  (let ([calls 0])
    (lambda: ([m : Integer]) : Integer
      (begin (set! calls (+ calls 1))
             (+ n m)))))
(let ([add-ten (adder 10)])
  (add-ten 5))
";

#[test]
fn the_debugger_shows_a_closure_with_the_variables_that_it_holds() {
    let ran = debug("a.rkt -b 5", ADDER, "heap;print n;print m;print calls.0;up;print add-ten.n");
    ran.shows(0, "{calls = Vector1@1, n = 10}");
    for line in ["\nn = 10\n", "\nm = 5\n", "\ncalls.0 = 1\n", "\nadd-ten.n = 10\n"] {
        ran.shows(0, line);
    }
}

#[test]
fn the_page_names_the_fields_of_a_closure() {
    let html = Folder::with(&[("a.rkt", ADDER)]).slpc("walk a.rkt -o -").stdout;
    let (_, rest) = html.split_once(r#"type="application/json">"#).unwrap();
    let page: serde_json::Value =
        serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap();
    let (objects, cells) = (page["run"]["objects"].as_array().unwrap(), &page["run"]["cells"]);
    let closure = objects.iter().find(|object| object["class"] == "Closure1").unwrap();
    let fields = closure["fields"].as_array().unwrap().iter();
    let names: Vec<_> =
        fields.map(|field| &cells[field.as_u64().unwrap() as usize]["name"]).collect();
    assert_eq!(names, ["calls", "n"]);
}

#[test]
fn ten_million_tail_calls_fit_in_64k() {
    let program = "(define (even? [n : Integer]) : Boolean (if (eq? n 0) #t (odd? (- n 1) even?)))
(define (odd? [n : Integer] [k : (Integer -> Boolean)]) : Boolean (if (eq? n 0) #f (k (- n 1))))
(if (even? 10000000) 1 0)";
    Folder::with(&[("a.rkt", program)]).slpc("a.rkt -m 64K --target native").prints("1\n");
}

#[test]
fn recursion_that_is_no_tail_call_runs_out_of_memory_under_its_own_name() {
    let program = "(define (sum-to [n : Integer]) : Integer\n  (+ n (sum-to (- n 1))))\n(sum-to 1)";
    let folder = Folder::with(&[("a.rkt", program)]);
    for flags in ["", "--target native"] {
        let ran = folder.slpc(&format!("a.rkt -m 4K {flags}"));
        ran.says(3, "out of memory").says(3, "more calls of `sum-to`");
    }
    folder.slpc("build a.rkt -o -").shows(0, "jal sum_to_1");
}

#[test]
fn it_is_never_guessed() {
    let folder = Folder::with(&[("a.txt", "(+ 1 2)")]);
    assert_eq!(folder.slpc("a.txt").status, 1);
    Ran::of(folder.command("--dialect lambda -").write_stdin("(+ 1 2)")).prints("3\n");
}

#[test]
fn expectations_are_recorded_in_its_own_comments() {
    let folder = Folder::with(&[("a.rkt", "(* 6 7)\n")]);
    assert_eq!(folder.slpc("test --record a.rkt").status, 0);
    assert_eq!(folder.read("a.rkt"), "(* 6 7)\n; expect: 42\n");
}

#[test]
fn scopes_and_brackets_nest_up_to_their_limits() {
    let lets = |depth| "(let ([x 7]) ".repeat(depth) + "x" + &")".repeat(depth);
    let sums = |depth| "(+ 1 ".repeat(depth) + "0" + &")".repeat(depth);
    let run = |text: String| Folder::with(&[("a.rkt", &text)]).slpc("a.rkt");
    run(lets(1_000)).prints("7\n");
    run(lets(1_001)).says(1, "error[E0003]");
    run(sums(10_000)).prints("10000\n");
    run(sums(10_001)).says(1, "error[E0004]");
}

/// Written out, the last of these types would have 2^200 parts.
#[test]
fn a_type_may_double_at_each_let() {
    let doubling = "(let ([x (vector x x)]) ".repeat(200);
    let program = format!("(let ([x 0]) {doubling} (vector-length x){})", ")".repeat(200));
    Folder::with(&[("a.rkt", &program)]).slpc("a.rkt --verify-each").prints("2\n");
}

/// Each edit keeps to the grammar, so only the verifier can object.
#[test]
fn an_ir_that_breaks_an_invariant_is_refused() {
    let folder = Folder::with(&[("a.rkt", ADDER)]);
    for (pass, old, new, complaint) in [
        ("resolve", "(var m.3)", "(var add-ten.4)", "is not a variable that is in scope"),
        ("resolve", "(param m.3", "(param n.1", "every name must be unique"),
        ("typecheck", "(int 10)", "(bool true)", "must be `Integer`, but is `Boolean`"),
        ("shrink", "(shared [calls.2]", "(shared []", "is both assigned and captured"),
        ("shrink", "(shared [calls.2]", "(shared [calls.2 n.1]", "outside the scope that declares"),
        ("uncover-free", "[calls.2 n.1]", "[calls.2]", "does not list it"),
        ("uncover-free", "[calls.2 n.1]", "[calls.2 n.1 n.1]", "is listed twice"),
        ("convert-closures", "(closure-ref self.2 n.1)", "(var n.1)", "is not a variable"),
        ("convert-closures", "(capture n.1", "(capture other", "has not captured `n.1`"),
        ("lift-lambdas", "(code lambda.1", "(code other", "is not the name of any code"),
    ] {
        let text = folder.slpc(&format!("build --emit-after={pass} a.rkt -o -")).stdout;
        let (header, program) = text.split_once('\n').unwrap();
        let program = program.split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(program.contains(old), "{program}");
        folder.write("edited.ir", format!("{header}\n{}", program.replace(old, new)));
        folder.slpc("edited.ir").says(1, complaint);
    }
}
