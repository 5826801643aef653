//! `fuzz` on a pipeline with an outside pass. The tests with another compiler are in `tests/students`.

use std::fs;
use std::path::Path;

use slpc_common::settings::Settings;
use slpc_ir::BinaryOp::{Add, Div, Mul, Sub};
use slpc_ir::Dialect;
use slpc_ir::core::{Core, Expr};
use slpc_ir::limits::with_deep_stack;
use slpc_passes::{Context, Lower, Pass, Pipeline};

use super::findings::Findings;
use super::limits::Limits;
use super::plant;
use super::programs::Programs;
use super::request::{Event, Request};
use crate::trial::{CompilerUnderTest, Harness, Reference};
use crate::{FailedTest, Suite};

#[derive(Clone, Copy)]
enum Faulty {
    Swaps,
    Panics,
    NeverSubtracts,
    DropsAnOperand,
    RepeatsAnOperand,
}

impl Pass for Faulty {
    type Input = Core;
    type Output = Core;
    const NAME: &str = "faulty";
    const SUMMARY: &str = "break the program";

    fn run(&self, mut core: Core, _: &mut Context<'_>) -> Core {
        core.rewrite(|core, id| match (self, core.exprs[id]) {
            (Faulty::Swaps, Expr::Binary(Sub, a, b)) => core.derive(id, Expr::Binary(Sub, b, a)),
            (Faulty::Panics, Expr::Binary(Div, ..)) => panic!("no division"),
            (Faulty::NeverSubtracts, Expr::Binary(Sub, a, _)) => a,
            (Faulty::DropsAnOperand, Expr::Binary(Mul, _, b)) if core.exprs[b] == Expr::Int(0) => b,
            (Faulty::RepeatsAnOperand, Expr::Binary(Mul, a, b))
                if core.exprs[b] == Expr::Int(2) =>
            {
                core.derive(id, Expr::Binary(Add, a, a))
            }
            _ => id,
        });
        core
    }
}

fn fuzz(pipeline: &Pipeline, language: &str, count: usize, folder: &Path) -> Vec<FailedTest> {
    let mut settings = Settings::default();
    settings.options.choose_dialect(language);
    let request = Request {
        pipeline,
        foreign: None,
        settings: &settings,
        count,
        seed: 1,
        jobs: None,
        folder,
    };
    let mut found = Vec::new();
    let totals = super::campaign::fuzz(&request, &mut |event| {
        if let Event::Finding(test) = event {
            found.push(test);
        }
        Ok(())
    });
    assert_eq!(totals.unwrap().tried, count);
    found
}

#[test]
fn an_outside_pass_is_held_to_the_evaluator_in_every_dialect() {
    let faulty = Pipeline::standard().insert_after(Lower, Faulty::Swaps).unwrap();
    for &dialect in Dialect::ALL {
        let folder = tempfile::tempdir().unwrap();
        let found = fuzz(&faulty, dialect.name(), 60, folder.path());
        assert_eq!(found.len(), 1, "{dialect}: {found:#?}");
        assert_eq!(found[0].reason, "the pass `faulty` changes what the program does");
        let test = fs::read_to_string(&found[0].path).unwrap();
        assert!(test.contains(" - ") && test.lines().count() <= 4, "{test}");
        let passed = |pipeline| Suite::default().run(pipeline, &[folder.path()]).unwrap().passed;
        assert_eq!((passed(&faulty), passed(&Pipeline::standard())), (0, found.len()), "{test}");
    }
}

#[test]
fn a_rewrite_that_forgets_an_operands_effect_is_found() {
    for pass in [Faulty::DropsAnOperand, Faulty::RepeatsAnOperand] {
        let faulty = Pipeline::standard().insert_after(Lower, pass).unwrap();
        assert!(!fuzz(&faulty, "slp", 300, tempfile::tempdir().unwrap().path()).is_empty());
    }
}

#[test]
fn a_panic_is_one_finding() {
    let faulty = Pipeline::standard().insert_after(Lower, Faulty::Panics).unwrap();
    let found = fuzz(&faulty, "slp", 60, tempfile::tempdir().unwrap().path());
    assert!(matches!(&found[..], [it] if it.reason.ends_with("no division")), "{found:#?}");
}

#[test]
fn a_loop_that_a_pass_has_made_endless_is_stopped_on_any_target() {
    let faulty = slpc_native::install(Pipeline::standard())
        .unwrap()
        .insert_after(Lower, Faulty::NeverSubtracts)
        .unwrap();
    let text = "{ int f(int n) { if (n > 0) return f(n - 1); return 7; } print f(1); }".to_owned();
    for target in ["wtm", "native"] {
        let mut settings = Settings::default();
        settings.options.optimise = true;
        settings.options.choose_target(target);
        let reference = Reference::of_dialect(Dialect::Slp, &settings, Limits::OWN.steps);
        let program = reference.program(text.clone()).unwrap();
        let harness = Harness::new(reference, CompilerUnderTest::Own(&faulty), &settings).unwrap();
        let problem = harness.test(&program).unwrap().unwrap().problem;
        assert!(problem.detail.contains("step limit"), "{target}: {problem:?}");
    }
}

#[test]
fn each_error_that_a_dialect_can_have_is_planted() {
    let lacking = |dialect| match dialect {
        Dialect::Simple => "missing-return type-of-branch type-of-result uninitialised",
        Dialect::Slp => "branches-differ deleted-twice type-of-branch use-after-delete",
        Dialect::Fool17 => "field-and-method type-in-logic type-of-assignment",
        Dialect::Fool18 => {
            "field-and-method new-argument-count type-of-new-argument type-of-new-argument wrong-class"
        }
        _ => "type-of-assignment",
    };
    for &dialect in Dialect::ALL {
        let limits = Limits::of_course(dialect);
        let reference = Reference::of_dialect(dialect, &Settings::default(), limits.steps);
        let mut programs = Programs::new(&reference, limits, 1);
        let kinds = plant::kinds(dialect, &mut fastrand::Rng::with_seed(1));
        let mut unseen: Vec<_> = kinds.iter().map(|kind| kind.name).collect();
        unseen.sort_unstable();
        unseen.dedup();
        for _ in 0..3 * kinds.len() {
            let candidate = with_deep_stack(|| programs.next(&Findings::default())).unwrap();
            let planted = candidate.planted.map(|planted| planted.file_name());
            unseen.retain(|&name| Some(name.replace(' ', "-and-")) != planted);
        }
        assert_eq!(unseen.join(" "), lacking(dialect), "{dialect}");
    }
}
