//! Commands, options and exit statuses.

use crate::folder::{ANSWER, Folder, Ran, TRAP};

#[test]
fn options_stand_anywhere_and_the_later_one_wins() {
    let folder = Folder::with(&[("a.wtm", "print $sp")]);
    for arguments in [
        "a.wtm -m 400",
        "-m 400 a.wtm",
        "-m400 run a.wtm",
        "-Om 400 run a.wtm",
        "--memory 400 run -- a.wtm",
        "--memory=400 -- a.wtm",
        "-m 1K -O run -O a.wtm -m 400",
    ] {
        folder.slpc(arguments).prints("99\n");
    }
}

#[test]
fn an_options_value_is_never_taken_for_a_command() {
    let folder = Folder::with(&[("a.wtm", ANSWER)]);
    folder.slpc("--log build a.wtm").prints("42\n");
    assert_eq!(folder.names(), ["a.wtm", "build"]);
}

#[test]
fn compat_gives_the_courses_memory_and_last_line() {
    let files = [("a.wtm", "print $sp"), ("a.asm", "print $sp"), ("trap.wtm", TRAP)];
    let folder = Folder::with(&files);
    folder.slpc("--compat a.wtm").prints("9999\nHalted.\n");
    folder.slpc("-m 400 --compat a.wtm").prints("99\nHalted.\n");
    folder.slpc("--compat a.asm").prints("100000\n");
    assert_eq!(folder.slpc("--compat trap.wtm").stdout, "7\n");
}

#[test]
fn each_ending_has_its_status() {
    let files =
        [("ok.wtm", ANSWER), ("bad.wtm", "fly"), ("trap.wtm", TRAP), ("loop.wtm", "a: b a")];
    let folder = Folder::with(&files);
    folder.slpc("bad.wtm").says(1, "error[E0501]");
    folder.slpc("ok.wtm --nonsense").says(2, "--nonsense");
    folder.slpc("ok.wtm -m 3G").says(2, "the limit is 2 GiB");
    folder.slpc("ok.wtm --target svm").says(2, "does not apply");
    folder.slpc("-O").says(2, "no file was given");
    folder.slpc("trap.wtm").says(3, "division by zero").shows(3, "7\n");
    folder.slpc("loop.wtm --max-steps 100").says(3, "step limit");
}

#[test]
fn check_goes_through_every_file_and_runs_none() {
    let folder = Folder::with(&[("ok.wtm", ANSWER), ("bad.wtm", "fly")]);
    folder.slpc("check ok.wtm").prints("");
    folder.slpc("check bad.wtm ok.wtm").says(1, "bad.wtm:1:1");
    folder.slpc("check gone.wtm bad.wtm").says(2, "gone.wtm").says(2, "bad.wtm:1:1");
}

#[test]
fn traces_and_times_stay_off_standard_output() {
    let folder = Folder::with(&[("a.wtm", ANSWER)]);
    assert_eq!(folder.slpc("--trace a.wtm").says(0, "li $a0 42").stdout, "42\n");
    assert_eq!(folder.slpc("--time-passes a.wtm").says(0, "\nlink ").stdout, "42\n");
}

#[test]
fn help_fits_a_screen_and_shows_examples() {
    let folder = Folder::with(&[]);
    folder.slpc("--help").shows(0, "Examples:");
    for command in
        ["", "run", "check", "build", "debug", "walk", "test", "grade", "passes", "completions"]
    {
        let help = folder.slpc(&format!("{command} --help")).stdout;
        assert!((10..=60).contains(&help.lines().count()), "{help}");
        assert!(help.lines().all(|line| line.chars().count() <= 80), "{help}");
    }
}

#[test]
fn it_describes_itself() {
    let folder = Folder::with(&[]);
    folder.slpc("--version").prints(concat!("slpc ", env!("CARGO_PKG_VERSION"), "\n"));
    folder.slpc("-O --version a.slp").shows(0, "slpc ");
    folder.slpc("passes").shows(0, "assembly → code");
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        folder.slpc(&format!("completions {shell}")).shows(0, "dump-after");
    }
}

#[test]
fn a_dash_is_standard_input() {
    let folder = Folder::with(&[]);
    Ran::of(folder.command("-").write_stdin("{ print 6 * 7; }")).prints("42\n");
    Ran::of(folder.command("check -").write_stdin("{ print x; }")).says(1, "<stdin>:1:9");
}
