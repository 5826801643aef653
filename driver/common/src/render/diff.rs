//! The difference between two texts, line by line.

use std::time::Duration;

use similar::{ChangeTag, TextDiff};
use slpc_passes::kit::counted;

use super::printable::{Paint, printable, shorten};

/// After this long, the search for a short diff gives way to a longer one that is just as true.
const PATIENCE: Duration = Duration::from_secs(1);

/// A longer line loses its middle.
const LINE_CHARS: usize = 400;

/// A unified diff of at most `max_lines` lines; empty if the texts are equal.
pub fn diff(old: &str, new: &str, max_lines: usize) -> String {
    let diff = TextDiff::configure().timeout(PATIENCE).diff_lines(old, new);
    let mut lines = Vec::new();
    for hunk in diff.unified_diff().iter_hunks() {
        lines.push(format!("{}\n", hunk.header()));
        lines.extend(hunk.iter_changes().map(|change| {
            let sign = match change.tag() {
                ChangeTag::Equal => ' ',
                ChangeTag::Delete => '-',
                ChangeTag::Insert => '+',
            };
            let line = shorten(change.value().trim_end_matches('\n'), LINE_CHARS);
            format!("{sign}{}\n", printable(&line))
        }));
    }
    if lines.len() > max_lines {
        let rest = lines.drain(max_lines..).count();
        lines.push(format!("and {}\n", counted(rest, "more line")));
    }
    lines.concat()
}

/// Colours the lines of a diff by their signs.
pub fn paint(diff: &str, colour: bool) -> String {
    let painted = diff.lines().map(|line| match line.as_bytes().first() {
        Some(b'-') => Paint::Red.apply(line, colour),
        Some(b'+') => Paint::Green.apply(line, colour),
        Some(b'@') => Paint::Cyan.apply(line, colour),
        _ => line.to_owned(),
    });
    painted.map(|line| line + "\n").collect()
}
