//! `slpc test --record`.

use std::fs;

use crate::folder::{FLOOD, Folder, TRAP};

#[test]
fn what_a_program_does_is_appended_in_its_own_comments() {
    for (name, program, added) in [
        ("a.slp", "{ print 1; print 2; }\n", "// expect: 1\n// expect: 2\n"),
        ("a.slp", "// flags: -O\n{ } // idle", "\n// expect-nothing\n"),
        ("a.slp", "{\r\nprint x; }\r\n", "// expect-error: E0201\r\n"),
        ("a.wtm", TRAP, "// expect: 7\n// expect-trap: division by zero\n"),
        ("a.svm", "push 3 print\n", "# expect: 3\n"),
        ("a.asm", "li $a0 3 print $a0\n", "; expect: 3\n"),
        ("a.fool", "let var x:int = 4; in print(x);\n", "/* expect: 4 */\n"),
        ("a.fool", "let var x:int = 4; in x; /* open\n", "// expect-error: E0103\n"),
    ] {
        let folder = Folder::with(&[(name, program)]);
        let recorded = "recorded the expectations of 1 program\n1 passed, 0 failed\n";
        folder.slpc("test --record .").prints(recorded);
        folder.slpc("test --record .").prints("1 passed, 0 failed\n");
        assert_eq!(folder.read(name), format!("{program}{added}"));
    }
}

#[test]
fn a_file_keeps_its_encoding() {
    let encodings: [fn(&str) -> Vec<u8>; 3] = [
        |text| text.chars().map(|it| it as u8).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for encode in encodings {
        let folder = Folder::with(&[]);
        folder.write("a.slp", encode("// perché\r\n{ print 1; }"));
        folder.slpc("test --record a.slp").shows(0, "recorded");
        let expected = encode("// perché\r\n{ print 1; }\r\n// expect: 1\r\n");
        assert_eq!(fs::read(folder.path("a.slp")).unwrap(), expected);
    }
}

#[test]
fn the_command_lines_flags_are_recorded_only_if_they_matter() {
    let folder = Folder::with(&[("a.simple", "{ print 1; }\n"), ("b.slp", "{ print 1; }\n")]);
    folder.slpc("test --record --compat .").shows(0, "2 programs");
    let added = "// flags: --compat\n// expect: 1\n// expect: Halted.\n";
    assert_eq!(folder.read("a.simple"), format!("{{ print 1; }}\n{added}"));
    assert_eq!(folder.read("b.slp"), "{ print 1; }\n// expect: 1\n");
}

#[test]
fn wrong_expectations_endless_programs_and_notes_are_left_alone() {
    let files = [
        ("a.slp", "{ print 1; }\n// expect: 2\n"),
        ("b.wtm", FLOOD),
        ("c.wtm", "again: b again"),
        ("notes.txt", "not a test"),
    ];
    let folder = Folder::with(&files);
    let ran = folder.slpc("test --record . --max-steps 2000000");
    assert_eq!(ran.shows(1, "0 passed, 3 failed").stdout.matches("not seem to end").count(), 2);
    files.iter().for_each(|(name, text)| assert_eq!(folder.read(name), *text));
}

#[test]
fn expectations_go_before_a_final_ctrl_z() {
    let encodings: [fn(&str) -> Vec<u8>; 3] = [
        |text| text.into(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for encode in encodings {
        let folder = Folder::with(&[]);
        folder.write("a.slp", encode("{ print 1; }\r\n\x1a"));
        folder.write("b.slp", encode("{ print 2; }\x1a\n"));
        folder.slpc("test --record .").shows(0, "of 2 programs\n2 passed");
        let read = |name| fs::read(folder.path(name)).unwrap();
        assert_eq!(read("a.slp"), encode("{ print 1; }\r\n// expect: 1\r\n\x1a"));
        assert_eq!(read("b.slp"), encode("{ print 2; }\n// expect: 2\n\x1a\n"));
    }
}

#[test]
fn a_file_that_takes_no_expectations_fails_alone() {
    let folder = Folder::with(&[("b.slp", "{ print 2; }\n")]);
    let text = "\u{feff}{ print 1; } // half a character follows";
    let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).chain([b'x']).collect();
    folder.write("a.slp", &bytes);
    let ran = folder.slpc("test --record .");
    ran.shows(1, "no text can follow").shows(1, "of 1 program\n1 passed, 1 failed");
    assert_eq!(fs::read(folder.path("a.slp")).unwrap(), bytes);
}
