//! No command replaces what a person wrote, and none complains about its own earlier output.

use std::fs;
use std::path::Path;

use crate::folder::Folder;

const PROGRAM: &str = "{ int unused; print 6 * 7; }";

/// Each command that writes a file, with `OUT` for its name.
const WRITERS: [&str; 7] = [
    "build a.slp -o OUT",
    "build --cache a.slp -o OUT",
    "walk a.slp -o OUT",
    "a.slp --log OUT",
    "missing.slp --log OUT",
    "test t --log OUT",
    "passes --log OUT",
];

#[test]
fn what_a_person_wrote_is_never_replaced() {
    let files: [(&str, &[u8]); 9] = [
        ("b.slp", b"{ print 2; }"),
        ("t/prog.txt", b"{ print 2; }\n// expect: 2\n"),
        ("t/prog.txt.parse.golden", b"{\n  print 2;\n}\n"),
        ("input", b"\xff\xfe{\0 \0}\0"),
        ("hand.wtm", b"    li $a0 1\n    print $a0\n"),
        ("framed.wtm", b"    push $fp\n    move $fp $sp\n    print $a0\n"),
        ("labels.txt", b"error: li $a0 1\nprint $a0\n"),
        ("index.html", b"<!doctype html>\n<title>My course</title>\n"),
        ("photo.png", b"\x89PNG\r\n\x1a\n\0"),
    ];
    let folder = Folder::with(&[("a.slp", PROGRAM)]);
    files.iter().for_each(|(name, content)| folder.write(name, content));
    for (name, content) in files {
        for writer in WRITERS {
            folder.slpc(&writer.replace("OUT", name)).says(2, "refusing to");
            assert_eq!(fs::read(folder.path(name)).unwrap(), content, "{writer}");
        }
    }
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
fn earlier_output_of_any_command_is_replaced() {
    let folder = Folder::with(&[("a.slp", PROGRAM), ("t/a.slp", "{ print 1; }\n// expect: 2")]);
    let formats =
        ["short", "json"].map(|format| format!("a.slp --log OUT --error-format {format}"));
    folder.write("out.txt", "");
    for writer in WRITERS.into_iter().chain(formats.iter().map(String::as_str)) {
        for _ in 0..2 {
            let ran = folder.slpc(&writer.replace("OUT", "out.txt"));
            assert!(!ran.stderr.contains("refusing"), "{writer}: {ran:#?}");
            folder.write("out.txt", folder.read("out.txt").replace('\n', "\r\n"));
        }
    }
}

#[test]
fn every_program_is_rebuilt_in_silence_for_every_machine() {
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
        folder.slpc("build next.slp -o out").prints("");
    }
}

#[test]
fn a_log_with_long_excerpts_is_still_a_log() {
    let text = format!("{{ int x = 1;\n delete x;{} print x; }}", "\n".repeat(120));
    let folder = Folder::with(&[("a.simple", &text)]);
    for _ in 0..2 {
        folder.slpc("a.simple --log errors.txt").says(1, "E0401");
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
