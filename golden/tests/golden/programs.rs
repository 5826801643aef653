//! The whole programs meet the expectations written in them, under the runner of `slpc test`.

use std::path::PathBuf;

use slpc::Watch;
use slpc::ir::Target;
use slpc::passes::Language;
use slpc::testing::Suite;

use crate::case::{Case, LEVELS, cases_in, program_folders, programs_for, set_level};

#[test]
fn on_the_wtm() {
    run(&program_folders(), None);
}

#[test]
fn on_the_svm() {
    run_on(Target::Svm);
}

#[test]
fn on_the_slpvm() {
    run_on(Target::Slpvm);
}

#[test]
fn on_the_lcmcvm() {
    run_on(Target::Lcmcvm);
}

#[test]
fn natively() {
    let paths: Vec<_> = programs_for_native().map(|case| case.path).collect();
    let mut suite = Suite::default();
    suite.settings.options.choose_target("native");
    let summary = suite.run(&slpc::pipeline(), &paths).unwrap();
    assert!(summary.is_success(), "{summary}");
}

/// All but assembly, and those that choose their machine or count its steps.
fn programs_for_native() -> impl Iterator<Item = Case> {
    program_folders().into_iter().flat_map(|path| cases_in(&path)).filter(|case| {
        let is_assembly = matches!(case.compile(Watch::default()).language, Language::Assembly(_));
        !is_assembly && case.settings.options.target.is_none() && case.settings.max_steps.is_none()
    })
}

fn run_on(target: Target) {
    let paths: Vec<_> = programs_for(target).into_iter().map(|(_, case)| case.path).collect();
    run(&paths, Some(target));
}

fn run(paths: &[PathBuf], target: Option<Target>) {
    for level in LEVELS {
        let mut suite = Suite::default();
        suite.settings.options.target = target;
        suite.settings.sanitize = target == Some(Target::Lcmcvm);
        set_level(&mut suite.settings.options, level);
        let summary = suite.run(&slpc::pipeline(), paths).unwrap();
        assert!(summary.is_success(), "at level {level}:\n{summary}");
    }
}
