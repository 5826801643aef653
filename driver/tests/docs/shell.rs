//! The few commands that a session in the docs may use, so that the test needs no real shell.

use std::fs;
use std::io::{Read, Seek, Write};
use std::path::Path;
use std::process::Command;

/// What a pipeline of commands shows on a terminal, without spaces at the ends of lines.
pub(crate) fn run(folder: &Path, line: &str) -> String {
    let words = shlex::split(line).unwrap_or_else(|| panic!("`{line}` has an open quote"));
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    let commands = words.split(|&word| word == "|");
    let shown = commands.fold(String::new(), |input, words| command(folder, words, &input));
    shown.trim_end().lines().map(|line| format!("{}\n", line.trim_end())).collect()
}

fn command(folder: &Path, words: &[&str], input: &str) -> String {
    let lines = input.split_inclusive('\n');
    match *words {
        ["slpc", ref arguments @ ..] => slpc(folder, arguments, input),
        ["cargo", "run", ref rest @ ..]
            if let Some(at) = rest.iter().position(|&it| it == "--") =>
        {
            slpc(folder, &rest[at + 1..], input)
        }
        ["cat", path] => fs::read_to_string(folder.join(path)).expect(path),
        ["echo", text] => format!("{text}\n"),
        ["printf", text] => text.replace("\\n", "\n"),
        ["head", "-n", count] => lines.take(count.parse().unwrap()).collect(),
        ["tail", "-n", count] => {
            lines.skip(input.lines().count().saturating_sub(count.parse().unwrap())).collect()
        }
        _ => panic!("the docs test cannot run {words:?}; an `sh` block is not run"),
    }
}

fn slpc(folder: &Path, arguments: &[&str], input: &str) -> String {
    let (mut stdin, mut screen) = (tempfile::tempfile().unwrap(), tempfile::tempfile().unwrap());
    stdin.write_all(input.as_bytes()).and_then(|()| stdin.rewind()).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_slpc"));
    command.current_dir(folder).args(arguments.iter().filter(|&&it| it != "2>&1")).stdin(stdin);
    // Both streams share one file, and so keep their order.
    command.stdout(screen.try_clone().unwrap()).stderr(screen.try_clone().unwrap());
    let status = command.status().unwrap().code();
    let mut shown = String::new();
    screen.rewind().and_then(|()| screen.read_to_string(&mut shown)).unwrap();
    // Blessing must not take a crash or a mistyped command for an example.
    assert!(matches!(status, Some(0 | 1 | 3)), "slpc {arguments:?} failed:\n{shown}");
    shown
}
