//! Just inside the limits everything works, even in an unoptimised build on a test's small stack.

use slpc::ir::limits::{DIAGNOSTICS_COUNTED, SCOPE_DEPTH, TREE_DEPTH};
use slpc::{Pipeline, Settings, Source, Watch};

/// Runs a program with and without `-O`, and prints one IR of each printer.
fn check(name: &str, text: String, expected: &str) {
    let (source, mut settings, mut watch) =
        (Source::new(name, text), Settings::default(), Watch::default());
    let pipeline = Pipeline::standard();
    for optimise in [false, true] {
        settings.options.optimise = optimise;
        assert_eq!(slpc::run(&pipeline, &source, &settings).unwrap().output, expected, "{name}");
    }
    watch.dump_after = ["typecheck", "effects", "lower", "layout"].map(String::from).into();
    watch.verify_each = true;
    assert!(pipeline.compile(&source, &settings.options, &watch).unwrap().is_accepted(), "{name}");
}

fn nest(open: &str, inner: &str, close: &str, depth: usize) -> String {
    format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn the_deepest_expressions() {
    let program =
        |value: String| format!("{{ int x = 1; int f(int n) {{ return n; }} print {value}; }}");
    check("parentheses.slp", program(nest("(", "x", ")", TREE_DEPTH)), "1\n");
    check("chain.slp", program(nest("", "x", " + x", TREE_DEPTH)), "10001\n");
    check("calls.slp", program(nest("f(", "x", ")", TREE_DEPTH)), "1\n");
}

#[test]
fn the_longest_else_if_chains() {
    let chain = nest("if (x == 0) print 0; else ", "print x;", "", TREE_DEPTH);
    check("statements.slp", format!("{{ int x = 1; {chain} }}"), "1\n");
    let chain = nest("if x == 0 then { f(1) } else { ", "x", " }", TREE_DEPTH - 2);
    check("values.fool", format!("let int f(int x) return {chain}; in print(f(2));"), "2\n");
}

#[test]
fn the_deepest_scopes() {
    let blocks = nest("{ int y = x; ", "print x;", " }", SCOPE_DEPTH - 1);
    check("blocks.simple", format!("{{ int x = 1; {blocks} }}"), "1\n");
}

#[test]
fn the_deepest_nest_of_functions_that_call_their_parents() {
    let depth = SCOPE_DEPTH - 2;
    let open = (1..=depth)
        .map(|n| format!("f{n}(var int a) {{ if (x == 0) then {{ f{}(a); }} else {{ }}", n - 1));
    let close = (1..=depth).rev().map(|n| format!("}} f{n}(x);"));
    let nest: String = open.chain(["print a;".to_owned()]).chain(close).collect();
    check("nest.simple", format!("{{ int x = 1; f0(var int a) {{ }} {nest} }}"), "1\n");
}

#[test]
fn the_deepest_inheritance() {
    let classes: String =
        (1..=TREE_DEPTH).map(|n| format!("class C{n} extends C{} {{ }};", n - 1)).collect();
    let program = format!(
        "class C0 (int v = 7) {{ }}; {classes} let C0 c = new C{TREE_DEPTH}(); in print(c.v);"
    );
    check("classes.fool", program, "7\n");
}

#[test]
fn a_flood_of_warnings_does_not_hide_an_error() {
    let calls = "print(a) ".repeat(DIAGNOSTICS_COUNTED + 5);
    let source =
        Source::new("flood.fool", format!("class A {{ }}; let A a = null; in {calls} a = 1;"));
    let compiled =
        Pipeline::standard().compile(&source, &Default::default(), &Watch::default()).unwrap();
    assert_eq!(compiled.diagnostics[0].code.to_string(), "E0301");
    assert_eq!(compiled.diagnostics.len(), DIAGNOSTICS_COUNTED);
}
