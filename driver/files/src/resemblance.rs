//! Whether a text looks like one of slpc's outputs.
//!
//! These are guesses, for files from an earlier release or from another computer. A file that passes
//! is kept beside the new one, and any other is left alone.

use slpc_ir::Source;
use slpc_ir::core::write_core;
use slpc_passes::read_core;

/// Whether a text is laid out as slpc prints assembly.
pub(crate) fn is_listing(text: &str) -> bool {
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
pub(crate) fn is_compiled(text: &str) -> bool {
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

pub(crate) fn is_page(text: &str) -> bool {
    text.starts_with("<!doctype html>") && text.contains("\n<title>slpc walk</title>\n")
}

/// A grammar's text or JSON, by its header; or core text that is just as slpc would write it.
pub(crate) fn is_ir(text: &str) -> bool {
    let is_json = text.starts_with('{') && text.contains(r#""slpc-ir""#);
    if is_json || text.starts_with("slpc-ir ") {
        return true;
    }
    let file = read_core(&Source::new("", text));
    file.is_ok_and(|file| write_core(&file.core, file.after.as_deref()) == text)
}

/// CSV with slpc's columns and no others, or JSON or XML with slpc's name.
pub(crate) fn is_report(text: &str) -> bool {
    text.lines().next() == Some("name,verdict,reason,time,folder")
        || text.starts_with('{') && text.contains(r#""tool": "slpc test""#)
        || text.contains("\n<testsuites name=\"slpc test\"")
}

/// Diagnostics in any format, and what `slpc test` and `slpc fuzz` report.
pub(crate) fn is_log(text: &str) -> bool {
    let begins_entry = |line: &str| is_headline(line) || is_verdict(line) || is_json_message(line);
    let continues_entry = |line: &str| {
        let after_line_number = line.trim_start_matches(|it: char| it.is_ascii_digit());
        line.is_empty()
            || line.starts_with([' ', '='])
            || after_line_number.trim_start().starts_with(['│', '·'])
    };
    text.lines().next().is_some_and(begins_entry)
        && text.lines().all(|line| begins_entry(line) || continues_entry(line))
        && text.lines().any(|line| begins_entry(line) && has_particulars(line))
}

/// slpc's messages give a code, a count or a quoted name. `note: things to do` is a person's.
fn has_particulars(line: &str) -> bool {
    line.contains(|it: char| it == '`' || it.is_ascii_digit())
}

/// `error[E0101]: …` or `note: …`, which the short format puts after a place.
fn is_headline(line: &str) -> bool {
    let is_level = |part: &str| {
        ["error", "warning", "note"].contains(&part)
            || part.starts_with("error[E")
            || part.starts_with("warning[W")
    };
    line.contains(": ") && line.split(": ").take(2).any(is_level)
}

fn is_json_message(line: &str) -> bool {
    line.starts_with("{\"") && line.contains("\"rendered\":")
}

/// A failed test, or a line of the totals, such as `12 passed, 1 failed`.
fn is_verdict(line: &str) -> bool {
    const BEGINNINGS: [&str; 5] =
        ["FAIL ", "seed ", "wrote ", "recorded the expectations ", "no tests were found"];
    BEGINNINGS.iter().any(|words| line.starts_with(words))
        || line.contains(" passed, ") && line.ends_with(" failed")
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit())
}
