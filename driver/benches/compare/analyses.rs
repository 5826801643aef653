//! Programs on which a plain analysis would take quadratic time.

use crate::shapes::{Case, shape};

const ACCEPTED: i32 = 0;
const REJECTED: i32 = 1;

/// Each function reaches all earlier globals, and `h` joins two such sets that share nothing.
const CHAINS: &str = "int a# = 0; int b# = 0; f#() { a# = 1; f@(); } g#() { b# = 1; g@(); } \
    h#() { f#(); g#(); }";

pub(crate) const CASES: &[Case<'static>] = &[
    (
        &shape("simple", "two chains", &["{ f0() { } g0() { }", CHAINS, "h$(); }"]),
        &["check"],
        ACCEPTED,
    ),
    (
        &shape(
            "simple",
            "two chains, deleted",
            &["{ f0() { } g0() { }", CHAINS, "h$();", "delete a#; delete b#;", "f0(); }"],
        ),
        &["check"],
        ACCEPTED,
    ),
    (
        &shape(
            "simple",
            "calls past deletions",
            &["{", "int a# = 0; int b# = 0;", "f() {", "a# = 1;", "}", "delete b#; f();", "}"],
        ),
        &["check"],
        ACCEPTED,
    ),
    (
        &shape(
            "simple",
            "calls after deletion",
            &["{", "int a# = 0;", "f() {", "a# = 1;", "}", "delete a#;", "f(); // #", "}"],
        ),
        &["check"],
        REJECTED,
    ),
    (
        &shape(
            "slp",
            "two chains",
            &[
                "{ void f0() { } void g0() { }",
                "int a#; int b#; void f#() { print a#; f@(); } void g#() { print b#; g@(); } \
                 void h#() { f#(); g#(); }",
                "a# = 0; b# = 0; h#();",
                "}",
            ],
        ),
        &["check", "--rule", "globals=visible"],
        ACCEPTED,
    ),
    (
        &shape(
            "fool17",
            "comparisons",
            &[
                "class Any { } class A (int x) { } class B (A x) { }",
                "class C# (int x, int y) { int m#() #; }",
                "; let A a = new A(1); B b = new B(a);",
                "bool same# = a == b;",
                "in print(1);",
            ],
        ),
        &["check", "--rule", "subtyping=structural"],
        ACCEPTED,
    ),
];
