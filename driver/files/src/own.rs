//! Tells slpc's earlier output from what a person wrote.
//!
//! Built assembly and logs carry no signature, so they are known by their form. A line that slpc
//! would not have written, such as a test's directive or a remark, makes the file somebody's own.

use super::seal;

/// Whether a text is built or cached assembly, a walk page or a log, of this release or another.
pub fn is_output(text: &str) -> bool {
    seal::split(text).is_some() || is_compiled(text) || is_page(text) || is_log(text)
}

/// Whether a text is laid out as slpc prints assembly.
pub fn is_listing(text: &str) -> bool {
    let is_code = |words: &str| {
        let is_plain = |it: char| it.is_ascii_graphic() && !"/#;:,".contains(it);
        words.split(' ').all(|word| !word.is_empty() && word.chars().all(is_plain))
    };
    text.lines().all(|line| match line.strip_prefix(INDENT) {
        Some(words) => is_code(words) || is_quote(line),
        None => line.is_empty() || line.strip_suffix(':').is_some_and(is_code),
    })
}

const INDENT: &str = "    ";

/// How a program begins on the SVM, where slpc may write no comments.
const SVM_PROLOGUE: &str = "    lfp\n    cfp\n";

/// How it makes its frame on the WTM and on the SimpLanPlus machine.
const PROLOGUES: [&str; 2] =
    ["    push $fp\n    move $fp $sp\n", "    push $fp\n    mov $fp $sp\n"];

/// Compiled code quotes each statement. A program that has none prints nothing.
fn is_compiled(text: &str) -> bool {
    let is_idle = || PROLOGUES.iter().any(|it| text.contains(it)) && !text.contains("print ");
    is_listing(text) && (text.lines().any(is_quote) || text.starts_with(SVM_PROLOGUE) || is_idle())
}

/// `    // 12: print x`, with any machine's comment mark.
fn is_quote(line: &str) -> bool {
    let comment = line.strip_prefix(INDENT).and_then(|it| it.split_once(' '));
    comment.is_some_and(|(mark, text)| {
        ["//", "#", ";", "/*"].contains(&mark)
            && text.split_once(':').is_some_and(|(line, _)| is_number(line))
    })
}

fn is_page(text: &str) -> bool {
    text.starts_with("<!doctype html>") && text.contains("\n<title>slpc walk</title>\n")
}

/// Diagnostics in any format, or the report of `slpc test`.
fn is_log(text: &str) -> bool {
    let is_json = |line: &str| line.starts_with("{\"") && line.contains("\"rendered\":");
    let is_excerpt = |line: &str| {
        let after_number = line.trim_start_matches(|it: char| it.is_ascii_digit()).trim_start();
        line.is_empty() || line.starts_with("  ") || after_number.starts_with(['│', '·'])
    };
    let is_diagnostics = text.lines().next().is_some_and(is_headline)
        && text.lines().all(|line| is_headline(line) || is_excerpt(line));
    is_diagnostics || text.lines().all(is_json) || text.lines().any(is_count_of_tests)
}

/// `error[E0101]: …` or `note: …`, which the short format puts after a place.
fn is_headline(line: &str) -> bool {
    let is_coded = |part: &str| {
        let code = part.strip_prefix("error[E").or_else(|| part.strip_prefix("warning[W"));
        code.and_then(|code| code.strip_suffix(']')).is_some_and(is_number)
    };
    ["error: ", "warning: ", "note: "].iter().any(|level| line.starts_with(level))
        || line.split(": ").take(2).any(is_coded)
}

/// `12 passed, 1 failed`
fn is_count_of_tests(line: &str) -> bool {
    let counts = line.split_once(" failed").and_then(|(counts, _)| counts.split_once(" passed, "));
    counts.is_some_and(|(passed, failed)| is_number(passed) && is_number(failed))
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit())
}
