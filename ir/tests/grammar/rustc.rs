//! Compiles wrong programs against the library that these tests were built with.
//!
//! `trybuild` does this too, but it first builds a second copy of every dependency.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

/// Marks the token that a message must point at.
const MARK: char = '«';

const IMPORTS: &str = "#![allow(unused)] use slpc_ir::{grammar::*, tree::{Id, Node}};";

/// Puts each mistake in the place of the `…` in `frame`, in a module of its own after `common`.
/// Each must get an error or a warning at its mark that holds its text, and none anywhere else.
#[track_caller]
pub(crate) fn assert_errors(common: &str, frame: &str, mistakes: &[(&str, &str)]) {
    let mut program = format!("{IMPORTS} {common}\n");
    let mut expected = Vec::new();
    for (number, (mistake, message)) in mistakes.iter().enumerate() {
        let line = format!("mod m{number} {{ use super::*; {} }}\n", frame.replace('…', mistake));
        let column = line.chars().position(|it| it == MARK).expect("the mistake has a mark");
        expected.push((format!("<anon>:{}:{}: ", number + 2, column + 1), message));
        program += &line.replace(MARK, "");
    }

    let report = compile(&program);
    for (place, message) in &expected {
        let is_given = report.lines().any(|it| it.starts_with(place) && it.contains(*message));
        assert!(is_given, "expected {place}{message}\n{program}\n{report}");
    }
    for line in report.lines().filter(|line| line.starts_with("<anon>")) {
        let is_expected = expected.iter().any(|(place, _)| line.starts_with(place));
        assert!(is_expected, "did not expect {line}\n{program}");
    }
}

/// What the compiler says of a library, with a line for each message.
fn compile(program: &str) -> String {
    let this_test = env::current_exe().unwrap();
    let dependencies = this_test.parent().unwrap();
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()))
        .args(["-", "--edition=2024", "--crate-type=lib", "--error-format=short"])
        .args(["--emit=metadata", "--out-dir", env!("CARGO_TARGET_TMPDIR")])
        .arg(format!("--extern=slpc_ir={}", newest_library(dependencies).display()))
        .arg("-L")
        .arg(dependencies)
        .env("CARGO_MANIFEST_DIR", env!("CARGO_MANIFEST_DIR"))
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    rustc.stdin.take().unwrap().write_all(program.as_bytes()).unwrap();
    String::from_utf8(rustc.wait_with_output().unwrap().stderr).unwrap()
}

/// Builds with other settings leave copies beside it, but none that is newer and out of date.
fn newest_library(dependencies: &Path) -> PathBuf {
    let files = fs::read_dir(dependencies).unwrap().map(Result::unwrap);
    let libraries = files.filter(|file| {
        let name = file.file_name().to_string_lossy().into_owned();
        name.starts_with("libslpc_ir-") && name.ends_with(".rlib")
    });
    libraries.max_by_key(|file| file.metadata().unwrap().modified().unwrap()).unwrap().path()
}
