//! `slpc suite`, and the warnings of `--record` that keep such a suite fair.

use std::fs;

use walkdir::WalkDir;

use crate::folder::Folder;

/// Writes a suite, checks what holds for every language, and gives its number of counted tests.
fn check_suite(dialect: &str) -> usize {
    let folder = Folder::with(&[]);
    folder.slpc(&format!("suite --dialect {dialect} -o tests")).shows(0, "wrote ");
    // With `--record`, any unfair test outside `contested` would get a warning.
    let ran = folder.slpc("test tests --record");
    assert_eq!(ran.shows(0, " passed, 0 failed").stderr, "");
    let mut counted = 0;
    for entry in WalkDir::new(folder.path("tests")).min_depth(2) {
        let path = entry.unwrap().into_path();
        let text = fs::read_to_string(&path).unwrap();
        let rule = text.lines().next().unwrap().trim_end_matches(" */");
        assert!(rule.contains(" Rule: ") && rule.ends_with('.'), "{}", path.display());
        assert!(dialect != "lcmc" || !text.contains("//"), "{}", path.display());
        counted += usize::from(!path.parent().unwrap().ends_with("contested"));
    }
    counted
}

#[test]
fn lcmc_has_two_hundred_fair_tests_that_slpc_passes() {
    assert!(check_suite("lcmc") >= 200);
}

#[test]
fn every_other_language_has_fair_tests_that_slpc_passes() {
    for dialect in ["simple", "slp", "fool17", "fool18", "hpclan", "lambda"] {
        assert!(check_suite(dialect) >= 20, "{dialect}");
    }
}

#[test]
fn no_counted_test_depends_on_where_the_courses_compilers_differ() {
    for dialect in ["simple", "slp", "fool17", "fool18"] {
        let folder = Folder::with(&[]);
        folder.slpc(&format!("suite --dialect {dialect} -o tests")).shows(0, "wrote ");
        fs::remove_dir_all(folder.path("tests/contested")).unwrap();
        // In `simple`, `--compat` itself would add a line to every output.
        let rules = match dialect {
            "simple" => "--rule grouping=published --rule branches=same-actions",
            _ => "--compat",
        };
        folder.slpc(&format!("test tests {rules}")).shows(0, " passed, 0 failed");
    }
}

#[test]
fn a_second_run_succeeds_and_an_edited_file_is_kept() {
    let folder = Folder::with(&[]);
    let write = || folder.slpc("suite --dialect fool17 -o tests");
    write().shows(0, "wrote 26 tests on 8 topics in tests");
    write().shows(0, "wrote 26 tests");
    let edit = |name: &str| {
        let edited = folder.read(name).replace("names = 1", "names = 3").replace("x = 1", "x = 3");
        folder.write(name, &edited);
        edited
    };
    let (weights, test) = (edit("tests/weights.toml"), edit("tests/names/undeclared.fool"));
    write().says(0, "is kept as `tests/names/undeclared.fool.bak`");
    assert_eq!(folder.read("tests/names/undeclared.fool.bak"), test);
    assert!(weights.contains("names = 3") && folder.read("tests/weights.toml") == weights);
    folder.write("tests/names/undeclared.fool", "print(mine);");
    write().says(2, "refusing to overwrite");
    folder.slpc("suite -o tests").says(2, "needs to know the language");
}

#[test]
fn recording_warns_of_a_test_that_a_correct_compiler_may_fail() {
    let sum = |depth| {
        format!(
            "let fun f:int (n:int) if n == 0 then {{ 0 }} else {{ 1 + f(n - 1) }}; in print(f({depth}));"
        )
    };
    for (program, warning) in [
        (
            "/* a // b */\nprint(4 / 2); // half",
            "a.fool:2: this test is unfair to other compilers: it has a `//` comment",
        ),
        ("let class A() {} in print(new A());", "it prints an object"),
        ("print(1) >= print(2);", "effects on both sides of a `>=`"),
        (&sum(5000), "it recurses too deeply"),
    ] {
        let folder = Folder::with(&[("a.fool", program)]);
        folder.slpc("test --record --dialect lcmc a.fool").shows(0, "recorded").says(0, warning);
    }
    let folder = Folder::with(&[("a.fool", &sum(1000)), ("b.fool", "/* // */ print(1 / 1);")]);
    assert_eq!(folder.slpc("test --record --dialect lcmc .").shows(0, "2 passed").stderr, "");
}
