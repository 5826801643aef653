//! Programs on which a plain analysis would take quadratic time. Each is so large that this would
//! pass the limit on work, so the right verdict shows that it did not, and no clock is needed.

use fastrand::Rng;
use slpc::ir::limits::DIAGNOSTICS_COUNTED;
use slpc::ir::{Diagnostic, ErrorCode};
use slpc::testing::Directives;
use slpc::{Pipeline, Source, Watch};
use slpc_golden::generate;

const SIZE: usize = 7_000;

const CHAINS: &str = "int a# = 0; int b# = 0; f#() { a# = 1; f@(); } g#() { b# = 1; g@(); } \
    h#() { f#(); g#(); }";

/// So many lines, with `#` counting up from 1 and `@` one behind.
fn lines(count: usize, line: &str) -> String {
    let one = |n: usize| line.replace('#', &n.to_string()).replace('@', &(n - 1).to_string());
    (1..=count).map(|n| one(n) + "\n").collect()
}

fn errors(name: &str, text: String) -> Vec<Diagnostic> {
    let source = Source::new(name, text);
    let options = Directives::parse(&source).unwrap().settings.options;
    let compiled = Pipeline::standard().compile(&source, &options, &Watch::until("effects"));
    compiled.unwrap().diagnostics.into_iter().filter(Diagnostic::is_error).collect()
}

fn codes(name: &str, text: String) -> Vec<ErrorCode> {
    errors(name, text).iter().map(|error| error.code).collect()
}

#[test]
fn chains_of_calls_over_many_globals() {
    let chains = lines(SIZE, CHAINS);
    let program = |end| format!("{{ f0() {{ }} g0() {{ }} {chains} {end} h{SIZE}(); }}");
    assert_eq!(codes("a.simple", program("")), []);
    assert_eq!(codes("a.simple", program("delete b1;")), [ErrorCode::USE_AFTER_DELETE]);
}

#[test]
fn chains_of_calls_over_many_unset_globals() {
    let chains = lines(
        SIZE,
        "int a#; int b#; void f#() { print a#; f@(); } void g#() { print b#; g@(); } \
         void h#() { f#(); g#(); }",
    );
    let calls = lines(SIZE - 1, "a# = 0; b# = 0; h#();");
    let text = format!(
        "// flags: --rule globals=visible
        {{ void f0() {{ }} void g0() {{ }} {chains} {calls} a{SIZE} = 0; h{SIZE}(); }}"
    );
    assert_eq!(codes("a.slp", text), [ErrorCode::UNINITIALISED]);
}

#[test]
fn many_calls_past_many_deletions() {
    let [declared, used, kept, lost] =
        ["int a# = 0; int b# = 0;", "a# = 1;", "delete b#; f();", "delete a#; f();"]
            .map(|line| lines(SIZE, line));
    let program = |calls| format!("{{ {declared} f() {{ {used} }} {calls} }}");
    assert_eq!(codes("a.simple", program(kept)), []);
    let wrong = codes("a.simple", program(lost));
    assert!(wrong == [ErrorCode::USE_AFTER_DELETE; DIAGNOSTICS_COUNTED], "{:?}", wrong.first());
}

#[test]
fn many_comparisons_among_many_classes() {
    let classes = lines(SIZE, "class C# (int x, int y) { int m#() #; }");
    let comparisons = lines(SIZE, "bool same# = a == b;");
    let text = format!(
        "// flags: --dialect fool17 --rule subtyping=structural
        {classes} class A (int x) {{ }} class B (A x) {{ }} class Any {{ }};
        let A a = new A(1); B b = new B(a); {comparisons} in print(1);"
    );
    assert_eq!(codes("a.fool", text), []);
}

#[test]
fn a_case_that_stays_quadratic_is_refused() {
    let [params, uses, arguments] = ["var int a#,", "a# = 1;", "x,"].map(|it| lines(SIZE, it));
    let text = format!(
        "{{ int x = 0; int y = 0; f({params} var int last) {{ delete last; {uses} }}
            f({arguments} y); }}"
    );
    assert_eq!(codes("a.simple", text), [ErrorCode::TOO_COSTLY]);
}

/// Past a certain amount of work, effects keep only the objects that can matter.
#[test]
fn a_costly_neighbour_changes_no_error() {
    let mut rng = Rng::with_seed(0);
    let blocks: String = (0..300).map(|_| generate::deletions(&mut rng).text).collect();
    let [params, deletes] = ["var int a#,", "delete a#;"].map(|it| lines(500, it));
    let costly = format!("costly({params} int last) {{ {deletes} }}");
    let [alone, beside] =
        ["", &costly].map(|it| errors("a.simple", format!("{{ {blocks} {it} }}")));
    assert!(alone.iter().filter(|it| it.code == ErrorCode::USE_AFTER_DELETE).count() > 50);
    assert_eq!(alone, beside);
}
