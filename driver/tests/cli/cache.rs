//! `--cache`.

use crate::folder::Folder;

const PROGRAM: &str = "{ print 6 * 7; }";

/// Runs with the cache, checks the output, and tells whether the source was left uncompiled.
#[track_caller]
fn hits(folder: &Folder, arguments: &str, output: &str) -> bool {
    let ran = folder.slpc(&format!("--cache --time-passes {arguments}"));
    assert_eq!((ran.status, ran.stdout.as_str()), (0, output), "{ran:?}");
    !ran.stderr.contains("\nparse ")
}

#[test]
fn assembly_is_reused_until_the_source_or_an_option_changes() {
    let folder = Folder::with(&[("a.slp", PROGRAM)]);
    assert!(!hits(&folder, "a.slp", "42\n"));
    assert!(hits(&folder, "a.slp -m 4K", "42\n"));
    assert!(hits(&folder, "build a.slp", ""));
    folder.slpc("a.wtm").prints("42\n");
    assert!(!hits(&folder, "a.slp --rule logic=eager", "42\n"));
    folder.write("a.slp", "{ print 5; }");
    assert!(!hits(&folder, "build a.slp", ""));
    assert!(hits(&folder, "a.slp", "5\n"));
    assert_eq!(folder.names(), ["a.slp", "a.wtm"]);
}

#[test]
fn warnings_errors_and_the_dialect_are_the_same_with_and_without_it() {
    let trap = "{ int unused;\n  int f(int n) { return 1 / n; }\n  print 7; print f(0); }";
    let folder = Folder::with(&[("a.slp", trap), ("b.txt", "{ int x = 1; print x; delete x; }")]);
    folder.slpc("a.slp").says(3, "warning[W0401]").says(3, "a.slp:2:");
    folder.slpc("--compat b.txt").prints("1\nHalted.\n");
    for arguments in ["a.slp", "build a.slp -o -", "--compat b.txt"] {
        let plain = folder.slpc(arguments);
        for _ in 0..2 {
            assert_eq!(folder.slpc(&format!("--cache {arguments}")), plain);
        }
    }
}

#[test]
fn a_cut_off_or_unstamped_file_is_built_again() {
    let folder = Folder::with(&[("a.slp", PROGRAM)]);
    folder.slpc("build a.slp").prints("");
    assert!(!hits(&folder, "a.slp", "42\n"));
    let whole = folder.read("a.wtm");
    for length in [0, 20, whole.find("print $").unwrap()] {
        folder.write("a.wtm", &whole[..length]);
        assert!(!hits(&folder, "a.slp", "42\n"));
        assert_eq!(folder.read("a.wtm"), whole);
    }
}

#[test]
fn what_another_source_built_is_replaced() {
    let folder = Folder::with(&[("a.slp", "{ print 5; }")]);
    folder.slpc("build a.slp").prints("");
    folder.write("a.slp", PROGRAM);
    folder.slpc("--cache a.slp").prints("42\n");
    assert!(hits(&folder, "a.slp", "42\n"));
}

#[test]
fn other_line_ends_are_no_edit() {
    let folder = Folder::with(&[("a.slp", PROGRAM), ("b.fool", "let int x = 42; in print(x);")]);
    let on_svm = "--dialect fool18 --target svm b.fool";
    assert!(!hits(&folder, "a.slp", "42\n") && !hits(&folder, on_svm, "42\n"));
    for name in folder.names() {
        folder.write(&name, folder.read(&name).replace('\n', "\r\n"));
    }
    assert!(hits(&folder, "a.slp", "42\n") && hits(&folder, on_svm, "42\n"));
    folder.write("a.slp", "{ print 5; }");
    folder.slpc("--cache a.slp").prints("5\n");
}

#[test]
fn a_foreign_or_edited_file_is_neither_run_nor_replaced() {
    let folder = Folder::with(&[("a.slp", PROGRAM)]);
    folder.slpc("build --cache a.slp").prints("");
    for text in ["li $a0 1 print $a0".to_owned(), folder.read("a.wtm").replace("$a0 6", "$a0 9")] {
        folder.write("a.wtm", &text);
        assert_eq!(folder.slpc("--cache a.slp").says(0, "leaves `a.wtm` alone").stdout, "42\n");
        folder.slpc("build --cache a.slp").says(2, "leaves `a.wtm` alone");
        folder.slpc("build a.slp").says(2, "refusing to overwrite `a.wtm`");
        assert_eq!(folder.read("a.wtm"), text);
    }
}

#[test]
fn a_cache_that_cannot_be_written_does_not_stop_the_run() {
    let folder = Folder::with(&[("a.slp", PROGRAM), ("a.wtm/in-the-way", "")]);
    assert!(!hits(&folder, "a.slp", "42\n"));
}

#[test]
fn where_the_machine_has_no_comments_the_stamp_is_a_file_beside() {
    let folder = Folder::with(&[("a.fool", "let int x = 42; in print(x);")]);
    assert!(!hits(&folder, "--dialect fool18 --target svm a.fool", "42\n"));
    assert!(hits(&folder, "--dialect fool18 --target svm a.fool", "42\n"));
    assert_eq!(folder.names(), ["a.fool", "a.svm", "a.svm.stamp"]);
    assert!(!folder.read("a.svm").contains('#'));
}
