//! `fuzz` on a pipeline with an outside pass. The tests with another compiler are in `tests/students`.

use std::fs;

use slpc_ir::BinaryOp::{Div, Sub};
use slpc_ir::core::{Core, Expr};
use slpc_passes::{Context, Lower, Pass, Pipeline};

use super::*;
use crate::testing::Suite;

/// Takes `a - b` for `b - a`, or panics at a division.
struct Faulty {
    panics: bool,
}

impl Pass for Faulty {
    type Input = Core;
    type Output = Core;
    const NAME: &str = "faulty";
    const SUMMARY: &str = "break the program";

    fn run(&self, mut core: Core, _: &mut Context<'_>) -> Core {
        core.rewrite(|core, id| match core.exprs[id] {
            Expr::Binary(Div, ..) if self.panics => panic!("no division"),
            Expr::Binary(Sub, a, b) if !self.panics => core.derive(id, Expr::Binary(Sub, b, a)),
            _ => id,
        });
        core
    }
}

fn fuzz(pipeline: &Pipeline, dialect: Dialect, folder: &Path) -> Vec<FailedTest> {
    let (subject, settings, mut found) = (Subject::Own(pipeline), &Settings::default(), Vec::new());
    let fuzz = Fuzz { dialect, subject, settings, count: 60, seed: 1, jobs: None, folder };
    let mut listener = |news| {
        found.extend(if let News::Finding(test) = news { Some(test) } else { None });
        Ok(())
    };
    assert_eq!(fuzz.run(&mut listener).unwrap().tried, 60);
    found
}

#[test]
fn an_outside_pass_is_held_to_the_evaluator_in_every_dialect() {
    let faulty = Pipeline::standard().insert_after(Lower, Faulty { panics: false }).unwrap();
    for &dialect in Dialect::ALL {
        let folder = tempfile::tempdir().unwrap();
        let found = fuzz(&faulty, dialect, folder.path());
        assert!((1..=2).contains(&found.len()), "{dialect}: {found:#?}");
        let test = fs::read_to_string(&found[0].path).unwrap();
        assert!(test.contains(" - ") && test.lines().count() <= 4, "{test}");
        let passed = |pipeline| Suite::default().run(pipeline, &[folder.path()]).unwrap().passed;
        assert_eq!((passed(&faulty), passed(&Pipeline::standard())), (0, found.len()), "{test}");
    }
}

#[test]
fn a_panic_is_one_finding() {
    let faulty = Pipeline::standard().insert_after(Lower, Faulty { panics: true }).unwrap();
    let found = fuzz(&faulty, Dialect::Slp, tempfile::tempdir().unwrap().path());
    assert!(matches!(&found[..], [it] if it.reason.ends_with("no division")), "{found:#?}");
}

#[test]
fn each_error_that_a_dialect_can_have_is_planted() {
    let lacking = |dialect| match dialect {
        Dialect::Simple => "type-of-result type-of-branch uninitialised missing-return",
        Dialect::Slp => "type-of-branch use-after-delete branches-differ deleted-twice",
        Dialect::Fool17 => "type-of-assignment type-in-logic field-and-method",
        Dialect::Fool18 => "type-of-new-argument new-argument-count field-and-method",
        _ => "type-of-assignment",
    };
    for &dialect in Dialect::ALL {
        let room = Room::of_course(dialect);
        let reference = Reference::of_dialect(dialect, &Settings::default(), room.steps);
        let mut supply = Supply::new(&reference, Rules::new(dialect, false, &[]), room, 1);
        let mut kinds: Vec<_> = plant::all(dialect).iter().map(|plant| plant.kind).collect();
        for _ in 0..3 * kinds.len() {
            let planted = with_deep_stack(|| supply.next(&Findings::default())).plant;
            kinds.retain(|&kind| Some(kind) != planted.map(|plant| plant.kind));
        }
        assert_eq!(kinds.join(" "), lacking(dialect), "{dialect}");
    }
}
