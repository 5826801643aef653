//! Files as earlier releases stored them, in `tests/released`, still open. Never rewrite those.

use std::fs;
use std::path::Path;

use walkdir::WalkDir;

use crate::folder::Folder;

/// A copy of one part of them.
fn stored(part: &str) -> Folder {
    let (folder, root) = (Folder::with(&[]), Path::new(env!("CARGO_MANIFEST_DIR")));
    for entry in WalkDir::new(root.join("tests/released").join(part)).min_depth(1) {
        let entry = entry.unwrap();
        folder.write(entry.file_name(), fs::read(entry.path()).unwrap());
    }
    folder
}

/// A release left no proof that this file is unedited, so the command keeps it, but only once.
#[track_caller]
fn assert_makes_way(folder: &Folder, name: &str, command: &str) {
    let old = folder.read(name);
    folder.slpc(command).says(0, "is kept as");
    assert_eq!(folder.read(&format!("{name}.bak")), old);
    assert_ne!(folder.read(name), old);
    assert_eq!(folder.slpc(command).says(0, "").stderr, "");
}

#[test]
fn assembly_runs_on_its_machine_and_is_kept_when_it_is_built_over() {
    let (folder, names) = (stored("assembly"), stored("assembly").names());
    assert_eq!(names.len(), 6);
    folder.write("new.slp", "{ print 1; }");
    for name in names {
        folder.slpc(&name).prints("10\n");
        assert_makes_way(&folder, &name, &format!("build new.slp -o {name}"));
    }
}

#[test]
fn a_cache_runs_as_assembly_and_its_stamp_lets_it_be_renewed() {
    for (part, arguments, kept) in [
        ("cache", "sum.slp", "sum.wtm"),
        ("cache", "sum.slp --target slpvm", "sum.asm"),
        ("cache", "box.fool --target svm", "box.svm"),
        ("stamps", "sum.slp", "sum.wtm"),
        ("stamps", "box.fool --target svm", "box.svm"),
    ] {
        let folder = stored(part);
        folder.slpc(kept).prints("10\n");
        for name in ["sum.slp", "box.fool"] {
            folder.write(name, folder.read(name).replace("(4)", "(5)").replace("10", "15"));
        }
        assert_eq!(folder.slpc(&format!("--cache {arguments}")), folder.slpc(arguments));
        folder.slpc(kept).prints("15\n");
    }
}

#[test]
fn directives_and_blessed_dumps_still_hold() {
    stored("suite").slpc("test .").shows(0, "7 passed, 0 failed");
}

#[test]
fn core_text_of_version_1_runs() {
    stored("core").slpc("test .").shows(0, "6 passed, 0 failed");
}

#[test]
fn a_log_in_any_format_makes_way() {
    let (folder, names) = (stored("log"), stored("log").names());
    assert_eq!(names.len(), 5);
    folder.write("a.slp", "{ print 1; }");
    for name in names {
        assert_makes_way(&folder, &name, &format!("check a.slp --log {name}"));
    }
}

#[test]
fn a_report_in_any_format_makes_way() {
    let folder = stored("reports");
    folder.write("a.slp", "{ print 1; }\n// expect: 1\n");
    for name in ["grades.csv", "grades.json", "grades.xml"] {
        assert_makes_way(&folder, name, &format!("test a.slp --report {name}"));
    }
}

#[test]
fn a_figure_is_known_by_its_checksum() {
    let folder = stored("figures");
    folder.write("a.slp", "{ print 777; }");
    for name in ["tree.svg", "flow.dot"] {
        folder.slpc(&format!("draw tree a.slp -o {name}")).prints("");
        assert!(folder.read(name).contains("777"));
    }
}

#[test]
fn a_reduced_test_passes_and_is_known_by_its_checksum() {
    let folder = stored("reduced");
    folder.slpc("test .").shows(0, "2 passed, 0 failed");
    folder.write("a.slp", "{ print y; }");
    for name in ["division.slp", "division.fool"] {
        folder.slpc(&format!("reduce a.slp -o {name}")).says(0, "");
        assert!(folder.read(name).contains("expect-error: E0201"));
    }
    assert_eq!(folder.names(), ["a.slp", "division.fool", "division.slp"]);
}
