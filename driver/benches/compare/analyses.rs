//! Programs on which a plain analysis would take quadratic time, and how long `slpc check` takes.

use crate::Outcome;
use crate::measure::{SLPC, command, fastest_with_status};
use crate::shapes::{Shape, shape};

const SIZES: [usize; 3] = [1_000, 10_000, 100_000];

const ACCEPTED: i32 = 0;
const REJECTED: i32 = 1;

/// Each function reaches all earlier globals, and `h` joins two such sets that share nothing.
const CHAINS: &str = "int a# = 0; int b# = 0; f#() { a# = 1; f@(); } g#() { b# = 1; g@(); } \
    h#() { f#(); g#(); }";

const CASES: &[(Shape, &[&str], i32)] = &[
    (shape("simple", "two chains", &["{ f0() { } g0() { }", CHAINS, "h$(); }"]), &[], ACCEPTED),
    (
        shape(
            "simple",
            "two chains, deleted",
            &["{ f0() { } g0() { }", CHAINS, "h$();", "delete a#; delete b#;", "f0(); }"],
        ),
        &[],
        ACCEPTED,
    ),
    (
        shape(
            "simple",
            "calls past deletions",
            &["{", "int a# = 0; int b# = 0;", "f() {", "a# = 1;", "}", "delete b#; f();", "}"],
        ),
        &[],
        ACCEPTED,
    ),
    (
        shape(
            "simple",
            "calls after deletion",
            &["{", "int a# = 0;", "f() {", "a# = 1;", "}", "delete a#;", "f(); // #", "}"],
        ),
        &[],
        REJECTED,
    ),
    (
        shape(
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
        &["--rule", "globals=visible"],
        ACCEPTED,
    ),
    (
        shape(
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
        &["--rule", "subtyping=structural"],
        ACCEPTED,
    ),
];

/// Every case at three sizes, and what each tenfold step costs.
pub(crate) fn growth() -> Outcome {
    println!("| Shape | 1,000 lines | 10,000 | 100,000 | Time steps | Memory steps |");
    println!("|---|--:|--:|--:|--:|--:|");
    for (shape, flags, status) in CASES {
        let (folder, flags) = (tempfile::tempdir()?, [&["check"], *flags].concat());
        let programs = SIZES.iter().map(|&lines| shape.write(lines, folder.path()));
        let programs = programs.collect::<Result<Vec<_>, _>>()?;
        let commands = [0, 1, 2].map(|size| command(SLPC, &flags, &programs[size]));
        let costs = fastest_with_status(*status, 3, commands)?;
        let steps = |[a, b, c]: [f64; 3]| format!("{:.1}, {:.1}", b / a, c / b);
        let times @ [a, b, c] = costs.each_ref().map(|cost| cost.seconds * 1e3);
        let (time, memory) = (steps(times), steps(costs.map(|cost| cost.megabytes)));
        let name = format!("{} {}", shape.dialect, shape.name);
        println!("| {name} | {a:.0} ms | {b:.0} ms | {c:.0} ms | {time} | {memory} |");
    }
    Ok(())
}
