//! `fuzz` on a pipeline with an outside pass. The tests with another compiler are in `tests/students`.

use std::fs;

use slpc_ir::BinaryOp::{Add, Div, Mul, Sub};
use slpc_ir::core::{Core, Expr};
use slpc_passes::{Context, Lower, Pass, Pipeline};

use super::findings::Findings;
use super::*;
use crate::Suite;
use crate::trial::Sample;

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

fn fuzz(pipeline: &Pipeline, dialect: Dialect, count: usize, folder: &Path) -> Vec<FailedTest> {
    let (subject, settings, mut found) = (Subject::Own(pipeline), &Settings::default(), Vec::new());
    let fuzz = Fuzz { dialect, subject, settings, count, seed: 1, jobs: None, folder };
    let mut listener = |news| {
        found.extend(if let News::Finding(test) = news { Some(test) } else { None });
        Ok(())
    };
    assert_eq!(fuzz.run(&mut listener).unwrap().tried, count);
    found
}

#[test]
fn an_outside_pass_is_held_to_the_evaluator_in_every_dialect() {
    let faulty = Pipeline::standard().insert_after(Lower, Faulty::Swaps).unwrap();
    for &dialect in Dialect::ALL {
        let folder = tempfile::tempdir().unwrap();
        let found = fuzz(&faulty, dialect, 60, folder.path());
        assert!((1..=2).contains(&found.len()), "{dialect}: {found:#?}");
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
        assert!(!fuzz(&faulty, Dialect::Slp, 300, tempfile::tempdir().unwrap().path()).is_empty());
    }
}

#[test]
fn a_panic_is_one_finding() {
    let faulty = Pipeline::standard().insert_after(Lower, Faulty::Panics).unwrap();
    let found = fuzz(&faulty, Dialect::Slp, 60, tempfile::tempdir().unwrap().path());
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
        let reference = Reference::of_dialect(Dialect::Slp, &settings, Room::AT_HOME.steps);
        let sample = Sample { meaning: reference.meaning(&text).unwrap(), text: text.clone() };
        let trial = Trial::new(reference, Subject::Own(&faulty), &settings).unwrap();
        let problem = trial.examine(&sample).unwrap().unwrap().problem;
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
        let room = Room::of_course(dialect);
        let reference = Reference::of_dialect(dialect, &Settings::default(), room.steps);
        let mut supply = Supply::new(&reference, Rules::new(dialect, false, &[]), room, 1);
        let plants = plant::all(dialect, &mut fastrand::Rng::with_seed(1));
        let mut kinds: Vec<_> = plants.iter().map(|plant| plant.kind).collect();
        kinds.sort_unstable();
        kinds.dedup();
        for _ in 0..3 * plants.len() {
            let planted = with_deep_stack(|| supply.next(&Findings::default())).plant;
            kinds.retain(|&kind| Some(kind) != planted.map(|plant| plant.kind));
        }
        assert_eq!(kinds.join(" "), lacking(dialect), "{dialect}");
    }
}
