//! The test runner, as a library, on a pipeline with a faulty pass.

use slpc::ir::code::Code;
use slpc::ir::machine::{Label, wtm};
use slpc::passes::Link;
use slpc::testing::Suite;
use slpc::{Context, Pass, Pipeline};

use crate::folder::Folder;

/// Panics on a program that says so, and adds a wild jump to any other.
struct Faulty;

impl Pass for Faulty {
    type Input = Code;
    type Output = Code;
    const NAME: &str = "faulty";
    const SUMMARY: &str = "break the code";

    fn run(&self, mut code: Code, cx: &mut Context<'_>) -> Code {
        assert!(!cx.source.text().contains("panic"));
        if let Code::Wtm(linked) = &mut code {
            linked.instrs.push(wtm::Instr::B(Label(999)));
        }
        code
    }
}

#[test]
fn a_faulty_pass_fails_each_test_without_ending_the_run() {
    let folder = Folder::with(&[
        ("a.wtm", "halt // panic\n// expect-nothing"),
        ("b.wtm", "halt\n// expect-error:"),
        ("c.svm", "halt\n# expect-nothing"),
    ]);
    let pipeline = Pipeline::standard().insert_after(Link, Faulty).unwrap();
    let summary = Suite::default().run(&pipeline, &[folder.path("")]).unwrap();
    let reasons: Vec<_> = summary.failed.iter().map(|test| test.reason.as_str()).collect();
    assert_eq!((summary.passed, reasons), (1, vec!["a pass is broken"; 2]));
    assert!(summary.failed[0].detail.contains("the pass `faulty` panicked at "), "{summary}");
    assert!(summary.failed[1].detail.contains("the pass `faulty` broke"), "{summary}");
}
