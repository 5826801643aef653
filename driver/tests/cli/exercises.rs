//! `--pass` and `slpc exercise`, with slpc itself as the student's command. The solutions in Python
//! and their slips are tried by `golden/exercises`.

use crate::folder::{Folder, Ran};

/// The command line that runs `slpc` with these arguments.
fn slpc_with(arguments: &str) -> String {
    format!("'{}' {arguments}", env!("CARGO_BIN_EXE_slpc"))
}

/// Runs `slpc` with arguments that may hold spaces.
fn run(folder: &Folder, arguments: &[&str]) -> Ran {
    Ran::of(folder.command("").args(arguments))
}

fn folder() -> Folder {
    Folder::with(&[
        ("a.slp", "{\n  print 6 * 7;\n  print 1 / 0;\n}\n"),
        ("endless.core", "slpc core 1 while 1 { }"),
    ])
}

#[test]
fn a_command_takes_the_place_of_a_pass_and_spans_survive() {
    let pass = format!("fold-constants={}", slpc_with("opt --passes=fold-constants -"));
    let dumped = run(&folder(), &["--pass", &pass, "--dump-after=fold-constants", "a.slp"]);
    assert_eq!(dumped.stdout, "program\n  print(42)\n  print(1 / 0)\n", "{dumped:?}");
    run(&folder(), &["--pass", &pass, "a.slp"]).says(3, "a.slp:3:9");
}

#[test]
fn a_command_that_fails_is_named_with_what_it_said() {
    for (arguments, complaint) in [
        ("--version", "in the output of the pass `fold-constants`, "),
        ("missing.slp", "the pass `fold-constants` failed with status 2"),
        ("missing.slp", "cannot read `missing.slp`"),
        ("check a.slp", "the pass `fold-constants` wrote nothing to standard output"),
    ] {
        let pass = format!("fold-constants={}", slpc_with(arguments));
        run(&folder(), &["--pass", &pass, "a.slp"]).says(1, complaint);
    }
    let pass = format!("fold-constants={}", slpc_with("endless.core"));
    let ran = run(&folder(), &["--pass", &pass, "--pass-timeout", "0.2", "a.slp"]);
    ran.says(1, "the pass `fold-constants` gave no answer in the time limit of 0.2 s");
}

#[test]
fn a_pass_that_cannot_be_replaced_is_a_usage_error() {
    let folder = folder();
    folder.slpc("--pass fold-constant=x a.slp").says(2, "there is no pass `fold-constant`");
    folder.slpc("--pass lower=x a.slp").says(2, "the checked IR has no JSON form");
    folder.slpc("--pass fold-constants a.slp").says(2, "expected NAME=CMD");
}

#[test]
fn every_exercise_has_a_page_and_an_example_that_the_pass_changes() {
    let folder = folder();
    let listed = folder.slpc("exercise list").stdout;
    assert!(listed.starts_with("fold-constants "), "{listed}");
    for name in listed.lines().map(|line| line.split(' ').next().unwrap()) {
        assert_eq!(folder.slpc(&format!("exercise start {name}")).status, 0);
        let page = folder.read(&format!("{name}/README.md"));
        assert!(page.contains("## Hints") && page.contains("(int value:i32)"), "{page}");
        assert_ne!(
            folder.read(&format!("{name}/example/before.json")).lines().skip(1).collect::<Vec<_>>(),
            folder.read(&format!("{name}/example/after.json")).lines().skip(1).collect::<Vec<_>>(),
        );
    }
}

#[test]
fn check_accepts_the_pass_and_shows_a_small_program_for_another() {
    let folder = folder();
    folder.slpc("exercise start fold-constants -o mine");
    let check = |passes: &str| {
        let command = slpc_with(&format!("opt --passes={passes} -"));
        run(
            &folder,
            &["exercise", "check", "mine", "--count=4", "--report=r.csv", "--with", &command],
        )
    };
    let right = check("fold-constants");
    assert_eq!((right.status, right.stdout.as_str()), (0, "9 passed, 0 failed\n"), "{right:?}");
    assert!(folder.read("r.csv").contains("generated\",\"passed\""));

    let wrong = check("tail-calls");
    assert_eq!(wrong.status, 1);
    let shown = "example: too many instructions run after your pass\n    the program:\n      {";
    assert!(wrong.stdout.contains(shown) && !wrong.stdout.contains("2 * 3 + x"), "{wrong:?}");
}

#[test]
fn start_replaces_no_work_and_check_needs_its_folder() {
    let folder = Folder::with(&[("mine/solution.py", "my work")]);
    folder.slpc("exercise start fold-constants -o mine").says(2, "may hold your work");
    assert_eq!(folder.read("mine/solution.py"), "my work");
    folder.slpc("exercise start fold-constant").says(2, "did you mean `fold-constants`?");
    folder.slpc("exercise check mine").says(2, "a folder that `slpc exercise start` wrote");
}
