//! Each mistake gets one error that names its cause, and following the advice mends the program.

use slpc::testing::Directives;
use slpc::{Ending, Outcome, Source};

/// A file's extension, its text, and words that its one error must hold. In the text, `«a→b»` is `a`
/// as written and `b` once the advice is followed. Every mended program prints 1.
type Row = (&'static str, &'static str, &'static str);

#[test]
fn the_dialect_is_the_one_that_the_text_shows() {
    check(&[
        ("fool", "let int x = 0; in x = 1«;→» print(x);", "in fool18, no `;` follows a statement"),
        (
            "fool",
            "class A { void f() print(1); }«→;» class B extends A { }; let A a = new B(); in a.f();",
            "read as fool18",
        ),
        (
            "fool",
            "class A { int f() 1; }«;→» class B implements A; let A a = new A; in print(a.f());",
            "read as fool17",
        ),
        ("fool", "let var x:int = 1«→;» in print(x);", "read as lcmc"),
        ("fool", "let var x«→:int» = 1; in print(x);", "in lcmc, `var x:int = 1;`"),
        ("fool", "let «x:int→var x:int» = 1; in print(x);", "write `var x:int = 1;`"),
        ("txt", "«→{ »int x = 1; print x;«→ }»", "in slp, a program must be inside braces"),
        ("txt", "«→{ »f(var int n) { delete n; } print 1;«→ }»", "in simple, a program must be"),
        ("txt", "{ int x = 1«→;» f() { print x; } f(); }", "read as simple"),
        ("txt", "{ int x«→;» x = 1; if (x > 0) print x; }", "read as slp"),
        ("slp", "«→// flags: --dialect lcmc\n»let var x:int = 1; in print(x);", "`--dialect lcmc`"),
    ]);
}

#[test]
fn habits_from_c_are_named_in_hpclan() {
    check(&[
        ("hpc", "int x = 1; «print(x)→x»;", "a program prints its final value"),
        ("hpc", "int x = 0; if (x «=→==» 0) { x = 1; } x;", "to compare, write `==`"),
        ("hpc", "int a[2]« = {1, 2}→»; «→a[0] = 1; »a[0];", "assign its elements"),
    ]);
}

#[test]
fn other_editions_lead_to_the_nearest_dialect() {
    let simplanplus23 = "«→// flags: --rule globals=visible\n{ »int x; int f() { «→return »x«→;» } \
        x = 1; «→print »f()«→; }»";
    let fool18 = "«→// flags: --rule dispatch=dynamic\n»class A(int x) { int f() 0; }«;→» \
        class B «extends→implements» A { int f() x; }; let A a = new B(1); in print(a.f());";
    let function_types = "let «fun one:int () 1; fun f:int (g:()->int) g(); in print(f(one))→\
        class One() { fun call:int () 1; } fun f:int (g:One) g.call(); in print(f(new One()))»;";
    check(&[
        ("txt", "«→{ »int x; x = 0; «→print »x + 1«→; }»", "SimpLanPlus 2023, which slpc does not"),
        ("simplanplus", simplanplus23, "slp with `--rule globals=visible`"),
        (
            "simplan",
            "«→// flags: --dialect fool17\n»let int f(int n) «=→» n; in print(f(1));",
            "like SimpLan,",
        ),
        (
            "txt",
            "{ void f(«int var→var int» n) { n = 1; } int x = 0; f(x); print x; }",
            "SimplePlus",
        ),
        ("fool", fool18, "FOOL 2018, which slpc does not implement"),
        ("fool", fool18, "fool17 with `--rule dispatch=dynamic`"),
        ("fool", function_types, "FOOL from before 2022"),
    ]);
}

#[test]
fn habits_of_calls_and_parameters() {
    check(&[
        (
            "slp",
            "{ void f(var int n) { n = 1; } int y = 0; f(«var →»y); print y; }",
            "not to the call",
        ),
        (
            "simple",
            "{ f(var int n) { n = 1; } int y = 0; f(«var →»y); print y; }",
            "not to the call",
        ),
        (
            "simple",
            "{ f(int m, var int n) { n = m; } int y = 0; f(1, «var →»y); print y; }",
            "not to the call",
        ),
        ("slp", "{ void f(int n) { print n; } int y = 1; f(«int →»y); }", "without its type"),
        ("slp", "{ void f(«int &→var int »a) { a = 1; } int y = 0; f(y); print y; }", "`var int`"),
        ("simple", "{ f(«bool&→var bool» a) { print a; } bool y = true; f(y); }", "`var bool`"),
        ("slp", "{ void f(«int *→var int »a) { print a; } int y = 1; f(y); }", "no pointers"),
        ("slp", "{ void f(var int a) { a = 1; } int y = 0; f(«&→»y); print y; }", "the bare name"),
        ("fool", "let int f(int «&→»a) a; in print(f(1));", "remove the `&`"),
        ("fool", "let fun f:int («var →»a:int) a; in print(f(1));", "remove `var`"),
        ("fool", "let fun f:int («int a→a:int») a; in print(f(1));", "write `a:int`"),
        ("slp", "{ int f(int a, «→int »b) { return a - b; } print f(2, 1); }", "a type of its own"),
        ("slp", "{ print true «&→&&» true; }", "write `&&`"),
    ]);
}

#[test]
fn habits_of_declarations() {
    check(&[
        ("slp", "{ int a = 2«,→; int» b = 1; print a - b; }", "write `; int`"),
        ("slp", "{ bool a«,→; bool» b; a = true; b = a; print b; }", "write `; bool`"),
        ("simple", "{ int a = 2«,→; int» b = 1; print a - b; }", "write `; int`"),
        ("fool", "let int a = 2«,→; int» b = 1; in print(a - b);", "write `; int`"),
        ("fool", "let var a:int = 2«,→; var» b:int = 1; in print(a - b);", "write `; var`"),
        ("slp", "{ «int f(int n);→» int f(int n) { return n; } print f(1); }", "no prototypes"),
        ("slp", "{ «int f(int);→» int f(int n) { return n; } print f(1); }", "no prototypes"),
        ("simple", "{ «f(int n);→» f(int n) { print n; } f(1); }", "no prototypes"),
        (
            "fool",
            "let «int f();→» int g() return f(); int f() return 1; in print(g());",
            "its whole `let`",
        ),
        ("fool", "let «fun f:int ();→» fun f:int () 1; in print(f());", "no prototypes"),
        ("slp", "{ int f(int n)«;→» { return n; } print f(1); }", "parameters and its body"),
        ("fool", "let int x = 0; «in→» int y = 1; «→in» print(x + y);", "cannot follow `in`"),
        (
            "fool",
            "let var x:int = 0; «in→» var y:int = 1; «→in» print(x + y);",
            "cannot follow `in`",
        ),
        ("fool", "let int x = 0; «in let→» int y = 1; in print(x + y);", "remove this `in let`"),
    ]);
}

#[test]
fn habits_of_classes() {
    check(&[
        (
            "fool",
            "class A«→(int x)» { «int x;→» int f() x; }; let A a = new A(1); in print(a.f());",
            "`class A(int x) { … }`",
        ),
        (
            "fool",
            "class A«→(int x = 1)» { «int x = 1;→» }; let A a = new A(); in a.x = 1 print(a.x);",
            "`class A(int x = 0) { … }`",
        ),
        (
            "fool",
            "let class A(«→x:int») { «var x:int;→» fun f:int () x; } var a:A = new A(1); in print(a.f());",
            "`class A(x:int) { … }`",
        ),
        (
            "fool",
            "class A(int x) { «A(int y) y;→» int f() x; }; let A a = new A(1); in print(a.f());",
            "no constructors",
        ),
        (
            "fool",
            "class A(int x = 1) { «A() x = 1;→» }; let A a = new A(); in print(a.x);",
            "no constructors",
        ),
        ("fool", "let class A() { «fun A(y:int) y;→» } in print(1);", "no constructors"),
        ("fool", "let class A«→()» {} in print(1);", "has `()` before its `{`"),
        ("fool", "let class A() {}«;→» in print(1);", "no `;` follows a class"),
        ("fool", "let class A() { fun f:int ()«→ 0»; } in print(1);", "no abstract methods"),
        ("fool", "class A { «public →»int f() 1; }; print(1);", "has no `public`"),
        (
            "fool",
            "let class A() { fun f:int () 0; «→fun g:int () 0;» } \
             class B extends A() { fun f:int () «super.f→g»() + 1; } var b:B = new B(); in print(b.f());",
            "a second one with the same body",
        ),
        (
            "fool",
            "class A { }; class B extends A { void f() «super()→» print(1); }; let B b = new B(); in b.f();",
            "no `super`, and no constructors",
        ),
    ]);
}

#[test]
fn habits_of_statements_and_operators() {
    let cut_off = "cuts this `if` off from its `else`";
    check(&[
        ("slp", "{ if (true) { print 1; }«;→» else { print 2; } }", cut_off),
        ("simple", "{ if (true) then { print 1; }«;→» else { print 2; } }", cut_off),
        (
            "fool",
            "let int x = 0; in x = 1 if true then { print(x) }«;→» else { print(2) };",
            cut_off,
        ),
        ("fool", "print(if true then { 1 }«;→» else { 2 });", cut_off),
        (
            "fool",
            "let var x:int = 2; in print(«x > 1→(!(x <= 1))» && true);",
            "write `(!(a <= b))`",
        ),
        (
            "fool",
            "let var x:int = 2; in print(«x != 1→(!(x == 1))» && true);",
            "write `(!(a == b))`",
        ),
        ("fool", "let var x:int = -1; in print(1 * «-x→(0 - x)»);", "write `(0 - a)`"),
        ("fool", "let var x:int = «00→»1; in print(x);", "no leading zero"),
        (
            "fool",
            "let var x:int = if true then { 1«;→» } else { 2 }; in print(x);",
            "no `;` after it",
        ),
    ]);
}

#[test]
fn a_dropped_value_is_printed_once_it_is_wrapped() {
    check(&[
        ("fool", "let int x = 0; in «→print(»x + 1«→)»;", "put `print(…)` around it"),
        ("fool", "let var x:int = 0; in «→print(»x + 1«→)»;", "put `print(…)` around it"),
    ]);
}

fn check(rows: &[Row]) {
    let mut failures = String::new();
    for &(extension, text, words) in rows {
        let [(wrong, said), (mended, complaints)] = [0, 1].map(|side| run(extension, text, side));
        if wrong.diagnostics.len() != 1 || !said.contains(words) {
            failures += &format!("{text}\nshould get one message with \"{words}\":\n{said}\n");
        }
        if (mended.ending, mended.output.as_str()) != (Ending::Finished, "1\n") {
            failures += &format!("{text}\nshould print 1 once mended:\n{complaints}\n");
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

/// Runs the text with one side of each `«…→…»`, and renders its diagnostics.
fn run(extension: &str, text: &str, side: usize) -> (Outcome, String) {
    let parts = text.split(['«', '»']).map(|part| part.split('→').nth(side).unwrap_or(part));
    let source = Source::new(format!("a.{extension}"), parts.collect::<String>());
    let settings = Directives::parse(&source).unwrap().settings;
    let outcome = slpc::run(&slpc::pipeline(), &source, &settings).unwrap();
    let rendered = slpc::render(&source, &outcome.diagnostics);
    (outcome, rendered)
}
