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

#[test]
fn assembly_runs_on_its_machine_and_is_built_over_in_silence() {
    let (folder, names) = (stored("assembly"), stored("assembly").names());
    assert_eq!(names.len(), 6);
    folder.write("new.slp", "{ print 1; }");
    for name in names {
        folder.slpc(&name).prints("10\n");
        folder.slpc(&format!("build new.slp -o {name}")).prints("");
    }
}

#[test]
fn a_cache_runs_as_assembly_and_its_stamp_lets_it_be_renewed() {
    for (arguments, kept) in [
        ("sum.slp", "sum.wtm"),
        ("sum.slp --target slpvm", "sum.asm"),
        ("box.fool --target svm", "box.svm"),
    ] {
        let folder = stored("cache");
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
fn a_log_is_replaced() {
    let folder = stored("log");
    folder.write("a.slp", "{ print 1; }");
    folder.slpc("check a.slp --log diagnostics.txt").prints("");
    assert_eq!(folder.read("diagnostics.txt"), "");
}
