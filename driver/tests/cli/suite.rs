//! `slpc test`.

use crate::folder::{ANSWER, FLOOD, Folder, TRAP};

#[test]
fn it_finds_programs_at_any_depth_and_counts_each_once() {
    let folder = Folder::with(&[
        ("a.wtm", &format!("{ANSWER}// expect: 42")),
        (
            "deep/er/b.WTM",
            "// flags: -m 400 --compat\nprint $sp\n// expect: 99\n// expect: Halted.",
        ),
        ("c.wtm", &format!("{TRAP}// expect: 7\n// expect-trap: Division by zero")),
        ("d.wtm", "fly\n// expect-error: E01 E05"),
        ("e.svm", "halt\n# expect-nothing"),
        ("notes.txt", "not a test"),
        (".hidden/f.wtm", "fly"),
    ]);
    let totals =
        "./          4 passed, 0 failed\n./deep/er/  1 passed, 0 failed\n5 passed, 0 failed\n";
    folder.slpc("test . a.wtm").prints(&totals.replace('/', std::path::MAIN_SEPARATOR_STR));
    folder.slpc("test . --filter er/b --jobs 1").prints("1 passed, 0 failed\n");
    folder.slpc("test . --filter none").shows(1, "no tests were found");
}

#[test]
fn each_unmet_expectation_fails_with_its_reason() {
    for (program, directives, reason) in [
        (ANSWER, "expect: 41", "(-expected +actual)\n    @@ -1 +1 @@\n    -41\n    +42\n"),
        (ANSWER, "expect-nothing", "the output differs"),
        (ANSWER, "expect-error: E05", "expected an error, but it ran to its end"),
        (ANSWER, "expect-trap: null", "expected a run-time error, but it ran to its end"),
        (ANSWER, "expect: 42\n// expect-warning", "expected a warning"),
        (ANSWER, "a comment", "nothing to check"),
        (ANSWER, "expect: 42\n// expect-magic", "line 4: unknown directive `expect-magic`"),
        (TRAP, "expect: 7", "but it met a run-time error\n    error[E0601]"),
        (TRAP, "expect-trap: division", "the output differs"),
        (TRAP, "expect: 7\n// expect-trap: null", "does not say `null`"),
        ("fly\n", "expect-error: E0503", "expected the error E0503, but the first is E0501"),
        ("fly\n", "expect-nothing", "but it was rejected\n    error[E0501]"),
        (FLOOD, "expect: 0", "printed far more than expected"),
    ] {
        let ran = Folder::with(&[("a.wtm", &format!("{program}// {directives}"))]).slpc("test .");
        assert!(ran.shows(1, reason).stdout.ends_with("\n0 passed, 1 failed\n"));
    }
}

#[test]
fn the_command_lines_options_follow_the_files_own() {
    let folder = Folder::with(&[("a.wtm", "// flags: -m 4K\nprint $sp\n// expect: 99")]);
    folder.slpc("test a.wtm").shows(1, "+1023");
    folder.slpc("test a.wtm -m 400 --target svm").prints("1 passed, 0 failed\n");
    folder.slpc("test a.wtm -m 400 --max-steps 0").shows(1, "step limit");
}

#[test]
fn finding_no_tests_is_a_failure() {
    let folder = Folder::with(&[]);
    folder.slpc("test .").shows(1, "no tests were found\n0 passed, 0 failed\n");
    folder.slpc("test gone").says(2, "cannot read `gone`");
}

#[test]
fn golden_files_are_created_compared_and_refreshed() {
    let folder = Folder::with(&[("a.wtm", ANSWER)]);
    folder
        .slpc("test . --bless --dump-after=asm")
        .prints("wrote 1 golden file\n1 passed, 0 failed\n");
    folder.slpc("--dump-after=asm a.wtm").prints(&folder.read("a.wtm.asm.golden"));
    folder.write("a.wtm.asm.golden", folder.read("a.wtm.asm.golden").replace('\n', "\r\n"));
    folder.slpc("test .").prints("1 passed, 0 failed\n");

    folder.write("a.wtm", ANSWER.replace("42", "43"));
    folder.slpc("test a.wtm").shows(1, "-    li $a0 42\n    +    li $a0 43\n");
    folder.slpc("test . --bless").shows(0, "wrote 1 golden file");
    folder.slpc("test .").prints("1 passed, 0 failed\n");
    assert_eq!(folder.names(), ["a.wtm", "a.wtm.asm.golden"]);
}

#[test]
fn blessing_never_changes_a_directive() {
    let program = format!("{ANSWER}// expect: 41\n");
    let folder = Folder::with(&[("a.wtm", &program)]);
    folder.slpc("test . --bless").shows(1, "the output differs");
    assert_eq!(folder.read("a.wtm"), program);
    folder.slpc("test . --dump-after=asm").says(2, "needs `--bless`");
    folder.slpc("test . --bless --dump-after=asn").says(2, "no pass `asn`");
}

#[test]
fn a_golden_file_that_pins_nothing_fails() {
    let folder = Folder::with(&[
        ("gone.wtm.asm.golden", ""),
        ("a.wtm", "halt"),
        ("a.wtm.asn.golden", ""),
        ("b.wtm", "fly\n// expect-error: E05"),
        ("b.wtm.link.golden", ""),
    ]);
    let ran = folder.slpc("test .");
    ran.shows(1, "gone.wtm.asm.golden: its program is missing").shows(1, "no pass `asn`");
    ran.shows(1, "rejected before the pinned dump after `link`").shows(1, "0 passed, 3 failed");
}

#[test]
fn source_programs_can_expect_warnings_and_their_built_files_are_no_tests() {
    let program = "{ int unused; print 1; }\n// expect: 1\n// expect-warning: W04\n";
    let folder = Folder::with(&[("a.slp", program), ("b.txt", program)]);
    folder.slpc("build a.slp").says(0, "warning[W0401]");
    folder.slpc("test .").prints("2 passed, 0 failed\n");
    folder.write("a.slp", program.replace("W04", "W03"));
    folder.slpc("test .").shows(1, "expected the warning W03");
}

#[test]
fn blessing_accounts_for_every_file_that_it_writes_or_cannot() {
    let folder = Folder::with(&[("a.slp", "{ print 1; }\n// expect: 2\n")]);
    folder.slpc("test --bless --dump-after=parse a.slp").shows(1, "wrote 1 golden file\n");
    folder.write("a.slp.lower.golden/in-the-way", "");
    folder.slpc("test --bless --dump-after=lower a.slp").says(2, "cannot write");
}

#[test]
fn a_failed_test_keeps_its_golden_files() {
    let folder = Folder::with(&[("a.slp", "{ print 1; }\n// expect: 1\n")]);
    folder.slpc("test --bless --dump-after=parse a.slp").shows(0, "wrote 1 golden file\n");
    let good = folder.read("a.slp.parse.golden");
    for text in ["{ print 2; }\n// expect: 1\n", "{ print x; }"] {
        folder.write("a.slp", text);
        folder.slpc("test --bless .").shows(1, "its golden files are kept");
        assert_eq!(folder.read("a.slp.parse.golden"), good);
    }
}

#[test]
fn a_rejection_after_the_pinned_dumps_must_be_expected() {
    let folder = Folder::with(&[("a.slp", "{ print x; }\n// expect-error: E02\n")]);
    folder.slpc("test --bless --dump-after=parse .").shows(0, "wrote 1 golden file\n");
    folder.write("a.slp", "{ print x; }\n");
    folder.slpc("test .").shows(1, "a.slp: was rejected").shows(1, "error[E0201]");
}

#[test]
fn golden_files_go_by_the_disks_idea_of_a_name() {
    let program = "{ print 1; }\n// expect: 1\n";
    let folder = Folder::with(&[("fib.slp", program), ("fib.slp.parse.golden", "stale")]);
    // Where case counts, a second name for the same file stands in for a disk that ignores it.
    let case_counts = std::fs::hard_link(folder.path("fib.slp"), folder.path("Fib.slp")).is_ok();
    folder.slpc("test Fib.slp").shows(1, "the dump after `parse` differs");
    folder.slpc("test Fib.slp --bless").shows(0, "wrote 1 golden file");
    folder.slpc("--dump-after=parse fib.slp").prints(&folder.read("fib.slp.parse.golden"));
    if case_counts {
        folder.write("FIB.slp", "{ print 2; }\n// expect: 2\n");
        folder.slpc("test FIB.slp").prints("1 passed, 0 failed\n");
    }
}

#[test]
fn an_ignored_directive_gets_a_warning_even_in_a_file_that_is_no_test() {
    let folder = Folder::with(&[
        ("a.slp", "// expect this to print one\n{ print 1; } // expect: 2\n// expect: 1"),
        ("b.txt", "{ print 1; }\n  // expect: 1"),
    ]);
    let ran = folder.slpc("test .");
    ran.shows(0, "1 passed, 0 failed").says(0, "a.slp:2: this is not a directive");
    assert_eq!(ran.says(0, "b.txt:2: this is not a directive").stderr.lines().count(), 2);
}

#[cfg(unix)]
#[test]
fn linked_folders_are_searched_once() {
    let folder = Folder::with(&[("elsewhere/a.slp", "{ }\n// expect-nothing"), ("t/.keep", "")]);
    for (target, link) in [("../elsewhere", "t/one"), ("one", "t/two"), ("../t", "elsewhere/back")]
    {
        std::os::unix::fs::symlink(target, folder.path(link)).unwrap();
    }
    folder.slpc("test t").prints("1 passed, 0 failed\n");
}

#[test]
fn added_languages_and_core_are_tests_too() {
    let folder = Folder::with(&[
        ("a.hpc", "int x = 6;\nx * 7;\n/* expect: 1 */\n// expect: 42\n"),
        ("b.slp", "{ print 5; }\n// expect: 5\n"),
        ("c.wtm", "print $a0\n// expect: 0\n"),
    ]);
    // The first is built beside its source, and expects nothing.
    folder.slpc("build b.slp --emit-after=lower -o b.core").prints("");
    folder.write("d.core", folder.read("b.core") + "// expect: 5\n");
    for options in ["", "--target native", "--bless --dump-after=typecheck"] {
        let ran = folder.slpc(&format!("test . {options}"));
        ran.shows(0, "4 passed, 0 failed\n").says(0, "a.hpc:3: this is not a directive");
    }
}

#[test]
fn an_endless_loop_is_stopped_in_native_code_too() {
    let program = "int x = 0; while (true) { x = x + 1; } x;\n// expect-trap: step limit\n";
    let folder = Folder::with(&[("a.hpc", &format!("// flags: --max-steps 1000\n{program}"))]);
    folder.slpc("test . --target native").prints("1 passed, 0 failed\n");
}
