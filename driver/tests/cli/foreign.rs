//! `slpc test --with`, with shell scripts in the part of a student's compiler.

use crate::folder::{Folder, Ran, SLPC};

fn test_with(script: &str, directives: &str) -> Ran {
    let folder = Folder::with(&[("compiler.sh", script), ("a.slp", directives)]);
    Ran::of(folder.command("test a.slp --with").arg("sh compiler.sh {}"))
}

#[test]
fn output_and_status_are_judged_but_not_messages() {
    for (script, directives) in [
        (r"printf '1\r\n2'", "// expect: 1\n// expect: 2\n// expect-warning"),
        ("echo type error; exit 9", "// expect-error: E03"),
        ("echo 1; exit 1", "// expect: 1\n// expect-trap: null"),
    ] {
        test_with(script, directives).prints("1 passed, 0 failed\n");
    }
}

#[test]
fn a_wrong_answer_fails_with_its_reason() {
    for (script, directives, reason) in [
        (r"printf '\033[2J\n'", "// expect: 1", "-1\n    +␛[2J\n"),
        ("echo 1; echo oops >&2; exit 4", "// expect: 1", "ended with status 4\n    oops\n"),
        ("true", "// expect-error: E03", "expected an error, but it ended with status 0"),
        ("kill -9 $$", "// expect-error: E03", "crashed"),
        ("while :; do echo 1; done", "// expect: 1", "printed far more than expected"),
        ("true", "", "nothing to check"),
    ] {
        test_with(script, directives).shows(1, reason);
    }
}

#[test]
fn a_command_that_hangs_meets_the_time_limit() {
    let folder = Folder::with(&[("a.slp", "// expect-nothing")]);
    let mut command = folder.command("test . --timeout 0.1 --with");
    Ran::of(command.arg("sh -c 'sleep 600; true'")).shows(1, "time limit of 0.1 s");
}

#[test]
fn a_file_name_is_one_argument_and_meets_no_shell() {
    let name = "-a b;$(touch made)'{}.wtm";
    let folder = Folder::with(&[(name, "print $a0\n// expect: 0")]);
    let mut command = folder.command("test --with");
    Ran::of(command.args([&format!("'{SLPC}' {{}}"), "--", name])).prints("1 passed, 0 failed\n");
    assert_eq!(folder.names(), [name]);
}

#[test]
fn a_command_that_cannot_start_is_a_usage_error() {
    let folder = Folder::with(&[("a.slp", "// expect-error: E01")]);
    folder.slpc("test . --with ./no-such-compiler").says(2, "cannot run `./no-such-compiler`");
    folder.slpc("test . --with '").says(2, "quotation mark");
}
