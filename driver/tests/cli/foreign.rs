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
        ("echo type error; exit 255", "// expect-error: E03"),
        ("echo 1; exit 1", "// expect: 1\n// expect-trap: null"),
    ] {
        test_with(script, directives).shows(0, "1 passed, 0 failed\n");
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
        ("./gone", "// expect-error: E03", "never started (status 127)"),
        ("./a.slp", "// expect-error: E03", "never started (status 126)"),
        ("exit 124", "// expect-error: E03", "ran out of time (status 124"),
        ("exit 124", "// expect-trap: null", "ran out of time (status 124"),
        ("exit 139", "// expect-trap: null", "crashed (status 139, signal 11)"),
        ("echo '3 '", "// expect: 3", "-3\n    +3␠\n"),
        (r"printf '\357\273\2773\t\302\240'", "// expect: 3", "+<U+FEFF>3␉<U+00A0>\n"),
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

/// Tests a script that stays in the starting folder, while the program is `prova.fool` elsewhere.
fn test_apart(script: &str, program: &str, options: &[&str]) -> Ran {
    let folder = Folder::with(&[("compiler.sh", script), ("a.fool", program)]);
    let mut command = folder.command("test a.fool --input-name prova.fool --with");
    Ran::of(command.arg("sh {dir}/compiler.sh").args(options))
}

#[test]
fn a_fixed_scratch_file_is_safe() {
    let script = "mkdir lock || exit 1; sleep 0.05; rmdir lock";
    let folder = Folder::with(&[("compiler.sh", script)]);
    (0..6).for_each(|at| folder.write(format!("{at}.slp"), "// expect-nothing"));
    for options in ["", "--input-name a.slp --jobs 3"] {
        let mut command = folder.command(&format!("test . {options} --with"));
        Ran::of(command.arg("sh {dir}/compiler.sh")).prints("6 passed, 0 failed\n");
    }
}

#[test]
fn under_an_input_name_the_command_gets_the_program_and_nothing_else() {
    let program = "/* flags: -O */\nprint(1);\n/* expect: 0 prova.fool */\n// expect: print(1);\n";
    let script = "echo $# $(ls -A); grep . prova.fool";
    let program = format!("// flags: --dialect lcmc\n{program}");
    test_apart(script, &program, &[]).prints("1 passed, 0 failed\n");
    let cheat = "sed -n 's,^// expect: ,,p' prova.fool";
    test_apart(cheat, "print(1);\n// expect: 1", &[]).shows(1, "the output differs");
    Folder::with(&[]).slpc("test . --with true --input-name ../a").says(2, "no `..`");
}

#[test]
fn patterns_pick_the_values_and_the_rejections() {
    let options = ["--output-pattern", r"^> (-?\d+)$|^\d+$", "--error-pattern", "^[1-9] errors"];
    for (script, directives, status, shown) in [
        (r"yes tree | head -n 50000; printf '> -1\r\n2\n'", "expect: -1\n// expect: 2", 0, ""),
        ("echo 0 errors; echo 1", "expect: 1", 0, ""),
        ("echo hello; echo 2 errors", "expect-error:", 0, ""),
        ("echo 2 errors >&2; exit 1", "expect-error:", 0, ""),
        ("echo Exception >&2; exit 1", "expect-trap:", 0, ""),
        ("echo Exception >&2; exit 1", "expect-error:", 1, "no match of the error pattern"),
        ("echo 1; echo 2 errors", "expect: 1", 1, "but it was rejected: 2 errors"),
        ("echo 2 errors; exit 1", "expect-trap:", 1, "but it was rejected"),
    ] {
        test_apart(script, &format!("// {directives}"), &options).shows(status, shown);
    }
}

#[test]
fn an_exception_is_a_run_time_error_only_if_the_machine_throws_it() {
    let throws = |class: &str| {
        let header = "Exception in thread \"main\" java.lang.NullPointerException";
        let frames = format!(r"\tat java.base/List.get(L)\n\tat {class}.go(A.java:1)");
        format!(r"printf '{header}\n{frames}\n' >&2; exit 1")
    };
    test_with(&throws("svm.ExecuteVM"), "// expect-trap: null").shows(0, "1 passed");
    test_with(&throws("svm.ExecuteVM"), "// expect-error:")
        .shows(1, "expected an error, but it threw NullPointerException while running");
    let crash = test_with(&throws("compiler.TypeCheck"), "// expect-trap: null");
    crash.shows(1, "but it threw NullPointerException while compiling");
    crash.shows(1, "NullPointerException\n    \tat compiler.TypeCheck.go(A.java:1)\n");
}

#[test]
fn the_lines_are_shown_when_the_pattern_drops_them_all() {
    test_apart("echo Running; echo Value: 1", "// expect: 1", &["--output-pattern", r"^\d+$"])
        .shows(
            1,
            "no line matches the output pattern; the last are:\n      Running\n      Value: 1\n",
        );
}

#[test]
fn a_compiler_that_cannot_find_its_input_gets_advice_and_no_verdict() {
    let advice =
        "cannot find `test/bank.fool`; if that is its input, use `--input-name test/bank.fool`";
    let program = "let var x:int = 1; in print(y);\n/* expect-error: E02 */\n";
    let folder = Folder::with(&[("a.fool", program), ("compiler.sh", "cat test/bank.fool")]);
    let with = |arguments: &str| {
        let mut command = folder.command(&format!("{arguments} --dialect lcmc --with"));
        Ran::of(command.arg("sh compiler.sh"))
    };
    with("test a.fool").shows(1, advice);
    with("fuzz").says(2, advice);
    assert_eq!(with("reduce a.fool").says(2, advice).stdout, "");
    assert_eq!(folder.names(), ["a.fool", "compiler.sh"]);
}

#[test]
fn written_assembly_runs_on_slpcs_machine() {
    // Only on the LCMC machine does `print` leave its operand.
    let (code, one) = ("echo 'push 7 push 1 print print halt' >a.asm", "// expect: 1\n");
    let lcmc =
        |directives: &str| format!("// flags: --dialect lcmc\nprint(print(1));\n{directives}");
    for (script, directives, status, shown) in [
        (&format!("echo banner; {code}; exit 1")[..], &one.repeat(2)[..], 0, ""),
        ("echo 'push 1 push 0 div halt' >a.asm", "// expect-trap:", 0, ""),
        ("exit 1", "// expect-error:", 0, ""),
        (&format!("{code}; exit 1"), "// expect-error:", 1, "wrote code that ran to its end"),
        ("echo 1", one, 1, "wrote no `a.asm`"),
        ("echo 'push 1 fly' >a.asm", "// expect-error:", 1, "error[E0501]"),
    ] {
        test_apart(script, &lcmc(directives), &["--assembly", "a.asm"]).shows(status, shown);
    }
}

#[test]
fn the_summary_warns_of_a_command_that_never_succeeds() {
    test_with("exit 1", "// expect-error:").shows(0, "the command succeeded on no program");
    test_with("true", "// expect-nothing").prints("1 passed, 0 failed\n");

    let folder = Folder::with(&[("a.slp", "// expect-error:")]);
    folder.slpc("test . --with false --report r.csv").shows(0, "1 passed");
    assert!(folder.read("r.csv").contains(r#""passed","the command succeeded on no program"#));
}

#[test]
#[cfg(target_os = "linux")]
fn nothing_that_a_command_started_outlives_it() {
    use std::io::Read;
    use std::process::{Command, Stdio};

    let descendant = "sh -c 'touch started; sleep 20; echo outlived >&3'";
    let wait_for_it = "until [ -e started ]; do sleep 0.01; done";
    for (script, timeout) in [
        // A group of its own, at the time limit.
        (format!("timeout 60 {descendant}; true"), "0.5"),
        // A session of its own.
        (format!("setsid {descendant}; true"), "0.5"),
        // A group of its own, and its parent has ended.
        (format!("timeout 60 {descendant} & {wait_for_it}"), "60"),
    ] {
        // The descendant holds a pipe open, so the pipe ends when the descendant does.
        let script = format!("exec 3>pipe; {script}");
        let folder = Folder::with(&[("compiler.sh", &script), ("a.slp", "// expect-nothing")]);
        assert!(Command::new("mkfifo").arg(folder.path("pipe")).status().unwrap().success());
        let mut slpc = Command::new(SLPC);
        slpc.args(["test", ".", "--with", "sh compiler.sh", "--timeout", timeout]);
        let mut slpc = slpc.current_dir(folder.path(".")).stdout(Stdio::null()).spawn().unwrap();
        let mut heard = String::new();
        std::fs::File::open(folder.path("pipe")).unwrap().read_to_string(&mut heard).unwrap();
        slpc.wait().unwrap();
        assert_eq!(heard, "", "{script}");
    }
}

#[test]
fn a_hang_up_ends_the_command_too() {
    use std::io::Read;
    use std::os::unix::process::ExitStatusExt;
    use std::process::Command;

    // The command holds a pipe open, so the pipe's end is the command's.
    let script = "exec 3>pipe; kill -HUP $PPID; sleep 20; echo outlived >&3";
    let folder = Folder::with(&[("compiler.sh", script), ("a.slp", "// expect-nothing")]);
    assert!(Command::new("mkfifo").arg(folder.path("pipe")).status().unwrap().success());
    let mut slpc = Command::new(SLPC);
    slpc.current_dir(folder.path(".")).args(["test", ".", "--with", "sh compiler.sh"]);
    let (mut slpc, mut heard) = (slpc.spawn().unwrap(), String::new());
    std::fs::File::open(folder.path("pipe")).unwrap().read_to_string(&mut heard).unwrap();
    let status = slpc.wait().unwrap();
    assert_eq!(heard, "");
    // Under `nohup` the signal is ignored, and the time limit ends the command.
    assert!(status.signal() == Some(1) || status.code() == Some(1), "{status}");
}
