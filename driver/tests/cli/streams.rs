//! Closed pipes, full disks and devices.

use std::fs::File;
use std::io::pipe;
use std::process::{Command, Stdio};

use crate::folder::{ANSWER, FLOOD, Folder, SLPC};

const PRINTING: [&str; 7] = [
    "flood.wtm",
    "--dump-after=all a.wtm",
    "build a.wtm -o -",
    "test a.wtm",
    "passes",
    "completions bash",
    "--help",
];

/// The status and standard error of a command whose standard output is `stdout`.
fn run_into(arguments: &str, stdout: impl Into<Stdio>) -> (Option<i32>, String) {
    let test = format!("{ANSWER}// expect: 42");
    let folder = Folder::with(&[("flood.wtm", FLOOD), ("a.wtm", &test)]);
    let mut command = Command::new(SLPC);
    command.current_dir(folder.path("")).args(arguments.split(' ')).stdout(stdout);
    let output = command.output().unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn a_closed_pipe_ends_every_command_quietly() {
    for arguments in PRINTING {
        let (_, writer) = pipe().unwrap();
        assert_eq!(run_into(arguments, writer), (Some(0), String::new()), "{arguments}");
    }
}

#[test]
fn a_full_disk_ends_every_command_with_status_2() {
    let message = "error: cannot write the output: no space left on device\n";
    for arguments in PRINTING {
        let full = File::options().write(true).open("/dev/full").unwrap();
        assert_eq!(run_into(arguments, full), (Some(2), message.to_owned()), "{arguments}");
    }
}

#[test]
fn an_open_stream_is_written_in_place() {
    let folder = Folder::with(&[("out.txt", "before\n")]);
    let file = File::options().append(true).open(folder.path("out.txt")).unwrap();
    assert_eq!(run_into("build a.wtm -o /dev/fd/1", file), (Some(0), String::new()));
    assert_eq!(folder.read("out.txt"), "before\n    li $a0 42\n    print $a0\n");
}
