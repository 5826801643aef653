//! No command replaces what a person wrote, and none complains about its own earlier output.

use std::fs;
use std::path::Path;

use crate::folder::Folder;

const PROGRAM: &str = "{ int unused; print 6 * 7; }";

/// Each command that writes a file, with `OUT` for its name.
const WRITERS: [&str; 11] = [
    "build a.slp -o OUT",
    "build --cache a.slp -o OUT",
    "build a.slp --emit-after=lower -o OUT",
    "opt a.core -o OUT",
    "walk a.slp -o OUT",
    "draw tree a.slp --format svg -o OUT",
    "reduce zero.slp -o OUT",
    "a.slp --log OUT",
    "missing.slp --log OUT",
    "test t --log OUT",
    "passes --log OUT",
];

/// A command for each kind of output, with a word of its result that a person might change.
const KINDS: [(&str, &str, &str); 9] = [
    ("build a.slp -o OUT", "out.txt", "$a0 6"),
    ("build a.slp --emit-after=lower -o OUT", "out.txt", "6"),
    ("walk a.slp -o OUT", "out.txt", "6 * 7"),
    ("draw tree a.slp -o OUT", "out.txt", "6"),
    ("reduce zero.slp -o OUT", "out.txt", "/ 0"),
    ("a.slp --log OUT", "out.txt", "never used"),
    ("test t --report OUT", "out.csv", "failed"),
    ("test t --report OUT", "out.json", "differs"),
    ("test t --report OUT", "out.xml", "differs"),
];

fn with_inputs() -> Folder {
    Folder::with(&[
        ("a.slp", PROGRAM),
        ("a.core", "slpc core 1\nprint(1);\n"),
        ("zero.slp", "{ print 1 / 0; }"),
        ("t/a.slp", "{ print 1; }\n// expect: 2"),
    ])
}

fn backups(folder: &Folder) -> Vec<String> {
    folder.names().into_iter().filter(|name| name.ends_with(".bak")).collect()
}

#[test]
fn what_a_person_wrote_is_never_replaced() {
    let files: [(&str, &[u8]); 13] = [
        ("b.slp", b"{ print 2; }"),
        ("t/prog.txt", b"{ print 2; }\n// expect: 2\n"),
        ("t/prog.txt.parse.golden", b"{\n  print 2;\n}\n"),
        ("input", b"\xff\xfe{\0 \0}\0"),
        ("hand.wtm", b"    li $a0 1\n    print $a0\n"),
        ("framed.wtm", b"    push $fp\n    move $fp $sp\n    print $a0\n"),
        ("labels.txt", b"error: li $a0 1\nprint $a0\n"),
        ("index.html", b"<!doctype html>\n<title>My course</title>\n"),
        ("photo.png", b"\x89PNG\r\n\x1a\n\0"),
        ("notes.md", b"# Notes\nThe parser works now.\n12 passed, 1 failed\nNext: types.\n"),
        ("score.txt", b"12 passed, 1 failed\nNext: types.\n"),
        ("todo.txt", b"note: things to do\n  - layout\n"),
        ("counted.txt", b"/*\n12 passed, 1 failed\n*/\n{ print 2; }\n"),
    ];
    let folder = with_inputs();
    for (name, content) in files {
        folder.write(name, content);
        for writer in WRITERS {
            folder.slpc(&writer.replace("OUT", name)).says(2, "refusing to");
            assert_eq!(fs::read(folder.path(name)).unwrap(), content, "{writer}");
        }
    }
}

#[test]
fn an_edited_output_is_refused_or_kept_beside_the_new_one() {
    for (writer, name, word) in KINDS {
        let (folder, command) = (with_inputs(), writer.replace("OUT", name));
        folder.slpc(&command);
        let edited = folder.read(name).replace(word, &format!("{word}9"));
        assert_ne!(edited, folder.read(name), "{writer}");
        folder.write(name, &edited);
        let ran = folder.slpc(&command);
        if ran.status == 2 {
            ran.says(2, "refusing to overwrite");
            assert_eq!(folder.read(name), edited, "{writer}");
        } else {
            assert!(ran.stderr.contains(&format!("is kept as `{name}.bak`")), "{ran:#?}");
            assert_eq!(folder.read(&format!("{name}.bak")), edited, "{writer}");
            assert_ne!(folder.read(name), edited, "{writer}");
        }
    }
}

#[test]
fn a_kept_file_is_never_replaced_in_its_turn() {
    let folder = with_inputs();
    let sheet = |mark: u8| format!("name,verdict,reason,time,folder\nt/a.slp,{mark},,0,t/\n");
    for mark in [18, 30] {
        folder.write("marks.csv", sheet(mark));
        folder.slpc("test t --report marks.csv").says(1, "is kept as");
    }
    assert_eq!(backups(&folder), ["marks.csv.2.bak", "marks.csv.bak"]);
    assert_eq!(folder.read("marks.csv.bak"), sheet(18));
    assert_eq!(folder.read("marks.csv.2.bak"), sheet(30));
}

#[test]
fn an_output_does_not_replace_one_of_another_kind() {
    let writers = KINDS.iter().filter(|(_, name, _)| *name == "out.txt").map(|kind| kind.0);
    for first in writers.clone() {
        let folder = with_inputs();
        folder.slpc(&first.replace("OUT", "out.txt"));
        let written = folder.read("out.txt");
        for second in writers.clone().filter(|&second| second != first) {
            folder.slpc(&second.replace("OUT", "out.txt")).says(2, "refusing to overwrite");
            assert_eq!(folder.read("out.txt"), written, "{first}, then {second}");
        }
    }
}

#[test]
fn an_output_from_another_computer_does_not_stop_the_command() {
    for (writer, name, _) in KINDS {
        let (folder, command) = (with_inputs(), writer.replace("OUT", name));
        let first = folder.slpc(&command);
        folder.forget_outputs();
        folder.write("a.slp", "{ int other; print 5; }");
        folder.write("zero.slp", "{ print y; }");
        assert_eq!(folder.slpc(&command).status, first.status, "{writer}");
    }
}

#[test]
fn a_file_named_as_a_log_makes_way_and_is_kept() {
    let folder = Folder::with(&[("a.slp", "{ print 1; }"), ("build.log", "Monday: it works\n")]);
    let ran = folder.slpc("a.slp --log build.log --error-format json");
    assert!(ran.says(0, "is kept as `build.log.bak`").stderr.starts_with('{'), "{ran:#?}");
    assert_eq!(folder.read("build.log.bak"), "Monday: it works\n");
}

#[test]
fn built_assembly_becomes_somebodys_own_when_they_add_to_it() {
    let folder = Folder::with(&[("a.slp", PROGRAM)]);
    let built = folder.slpc("build a.slp -o -").stdout;
    for text in [format!("{built}// expect: 42\n"), built.replace("halt", "halt // the end")] {
        folder.write("a.wtm", &text);
        folder.slpc("build a.slp").says(2, "refusing to overwrite `a.wtm`");
        assert_eq!(folder.read("a.wtm"), text);
    }
}

#[test]
fn an_unchanged_output_is_replaced_and_leaves_nothing_behind() {
    for (writer, name, _) in KINDS {
        let (folder, command) = (with_inputs(), writer.replace("OUT", name));
        let first = folder.slpc(&command);
        let (old, names) = (folder.read(name), folder.names());
        folder.write(name, old.replace('\n', "\r\n"));
        folder.write("a.slp", "{ int other; print 5; }");
        folder.write("zero.slp", "{ print y; }");
        folder.write("t/a.slp", "{ print 1; }\n// expect-error: E02");
        assert_eq!(folder.slpc(&command).status, first.status, "{writer}");
        assert_ne!(folder.read(name).replace('\r', ""), old, "{writer}");
        assert_eq!(folder.names(), names, "{writer}");
    }
}

#[test]
fn assembly_for_every_machine_is_recognised_without_the_ledger() {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/examples");
    let folder = Folder::with(&[("idle.slp", "{ }"), ("next.slp", "{ print 1; }")]);
    for name in ["gcd.slp", "hanoi.simple", "shapes.fool"] {
        folder.write(name, fs::read(examples.join(name)).unwrap());
    }
    for arguments in [
        "idle.slp",
        "idle.slp --target slpvm",
        "gcd.slp -O",
        "gcd.slp --target slpvm",
        "hanoi.simple",
        "shapes.fool -O",
        "shapes.fool --target svm",
    ] {
        folder.slpc(&format!("build {arguments} -o out")).says(0, "");
        folder.forget_outputs();
        folder.slpc("build next.slp -o out").says(0, "is kept as");
    }
}

#[test]
fn a_log_with_long_excerpts_is_still_a_log() {
    let text = format!("{{ int x = 1;\n delete x;{} print x; }}", "\n".repeat(120));
    let folder = Folder::with(&[("a.simple", &text)]);
    for _ in 0..2 {
        folder.slpc("a.simple --log errors.txt").says(1, "E0401");
        folder.forget_outputs();
    }
}

#[cfg(unix)]
#[test]
fn a_writable_file_in_a_read_only_folder_is_written() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    use std::os::unix::process::CommandExt;
    use std::process::Command;

    const NOBODY: u32 = 65534;
    let folder = Folder::with(&[("a.slp", "{ print 1; }"), ("locked/a.wtm", "")]);
    let set_mode = |name, mode| {
        fs::set_permissions(folder.path(name), fs::Permissions::from_mode(mode)).unwrap()
    };
    for (name, mode) in [(".", 0o755), ("a.slp", 0o644), ("locked/a.wtm", 0o666), ("locked", 0o555)]
    {
        set_mode(name, mode);
    }
    let mut command = Command::new(crate::folder::SLPC);
    if folder.path(".").metadata().unwrap().uid() == 0 {
        // No folder is read-only to root, and another user may not see the build's folder.
        let copied = Command::new("cp").arg(crate::folder::SLPC).arg(folder.path("slpc")).status();
        assert!(copied.unwrap().success());
        command = Command::new(folder.path("slpc"));
        command.uid(NOBODY);
    }
    command.current_dir(folder.path(".")).args(["build", "a.slp", "-o", "locked/a.wtm"]);
    let status = command.status().unwrap();
    set_mode("locked", 0o755);
    assert!(status.success());
    folder.slpc("locked/a.wtm").prints("1\n");
}
