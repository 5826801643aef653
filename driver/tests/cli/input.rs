//! Files as people save them, and files that are not programs.

use std::fs::File;

use crate::folder::{ANSWER, Folder, Ran};

#[test]
fn any_encoding_and_line_end_gives_the_same_diagnostic() {
    let text = "// perché\nli $a0 1\nfly\n";
    let folder = Folder::with(&[("a.wtm", text)]);
    let clean = folder.slpc("a.wtm");
    clean.says(1, "a.wtm:3:1");
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let saved: [Vec<u8>; 5] = [
        windows.clone().into(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.replace('\n', "\r").chars().map(|latin1| latin1 as u8).collect(),
        format!("{text}\x1a").into(),
    ];
    for bytes in saved {
        folder.write("a.wtm", bytes);
        assert_eq!(folder.slpc("a.wtm"), clean);
    }
}

#[test]
fn what_is_not_a_program_gets_one_message() {
    let folder = Folder::with(&[("work/a.wtm", ANSWER), ("a.out", "\x7fELF\x02\x01\x01\0\0\0\0")]);
    File::create(folder.path("huge.slp")).unwrap().set_len((64 << 20) + 1).unwrap();
    for (name, status, cause) in [
        ("work", 2, "error: cannot read `work`: it is a folder"),
        ("gone.slp", 2, "error: cannot read `gone.slp`: "),
        ("a.out", 1, "error[E0002]: `a.out` is a binary file"),
        ("huge.slp", 1, "error[E0001]: `huge.slp` is larger than the limit of 64 MiB"),
    ] {
        assert_eq!(folder.slpc(name).says(status, cause).stderr.matches("error").count(), 1);
    }
}

#[test]
fn a_mistyped_command_gets_a_suggestion_unless_it_is_a_file() {
    let folder = Folder::with(&[("a.wtm", ANSWER)]);
    folder.slpc("biuld a.wtm").says(2, "did you mean `slpc build`?");
    folder.slpc("homework").says(2, "cannot read `homework`");
    folder.write("biuld", "\0\0\0\0");
    folder.slpc("biuld").says(1, "binary file");
}

#[test]
fn too_much_on_standard_input_is_refused() {
    let spaces = vec![b' '; (64 << 20) + 1];
    Ran::of(Folder::with(&[]).command("-").write_stdin(spaces)).says(1, "error[E0001]");
}

#[cfg(target_os = "linux")]
#[test]
fn an_endless_device_is_refused() {
    Folder::with(&[]).slpc("/dev/zero").says(1, "error[E0001]");
}

#[cfg(target_os = "linux")]
#[test]
fn a_path_may_hold_any_bytes() {
    use std::os::unix::ffi::OsStrExt;

    let (folder, name) = (Folder::with(&[]), std::ffi::OsStr::from_bytes(b"perch\xe9 \x1b.WTM"));
    folder.write(name, ANSWER);
    Ran::of(folder.command("").arg(name)).prints("42\n");
    folder.write(name, "fly");
    Ran::of(folder.command("").arg(name)).says(1, "perch\u{fffd} ␛.WTM:1:1");
}

#[test]
fn assembly_is_known_by_its_text_when_its_name_does_not_tell() {
    let (svm, slpvm) =
        ("# sum\npush 40\npush 2\nadd\nprint\n", ";start\nlabel a:\nli $t2 42 print $t2");
    for text in [ANSWER, svm, slpvm, "start:\nli $a0 42 print $a0", "print\n(42);"] {
        Folder::with(&[("a.txt", text)]).slpc("a.txt").prints("42\n");
    }
    Folder::with(&[("a.txt", "li $a0 1\nprnt $a0")]).slpc("a.txt").says(1, "did you mean `print`?");
}

#[test]
fn missing_outer_braces_are_named_whatever_the_program_begins_with() {
    for text in ["print 1;", "f(int y) { print y; }\nf(1);", "if (true) { print 1; }", "b = 1;"] {
        let ran = Folder::with(&[("a.txt", text)]).slpc("a.txt");
        assert_eq!(ran.says(1, "must be inside braces").stderr.matches("error").count(), 1);
    }
}

#[test]
fn a_dialect_that_the_target_rules_out_is_wrong_usage_even_if_only_the_text_tells() {
    let folder = Folder::with(&[("a.txt", "{ print 1; }"), ("b.txt", "print(1);")]);
    folder.slpc("--target svm a.txt").says(2, "slp cannot be compiled for svm");
    folder.slpc("--target slpvm b.txt").says(2, "fool17 cannot be compiled for slpvm");
}
