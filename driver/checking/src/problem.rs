//! What is wrong with one test.

use std::fmt::Display;
use std::path::Path;

use slpc_common::failure::cannot;
use slpc_common::render::diff::diff;
use slpc_common::render::printable::{one_line, printable, shorten};
use slpc_files::input::ReadError;
use slpc_passes::kit::counted;

/// How many lines of detail a failure shows.
const DETAIL_LINES: usize = 40;

/// How many characters of a line of detail are shown.
const DETAIL_WIDTH: usize = 200;

const LEGEND: &str = "(-expected +actual)";

#[derive(Clone, Debug)]
pub(super) struct Problem {
    pub(super) reason: String,
    pub(super) detail: String,
}

impl Problem {
    pub(super) fn new(reason: impl Display) -> Problem {
        Problem { reason: one_line(&reason.to_string()), detail: String::new() }
    }

    pub(super) fn unreadable(path: &Path, error: ReadError) -> Problem {
        Problem::new(match error {
            ReadError::Io(error) => cannot("read", path, &error),
            ReadError::Refused(diagnostic) => diagnostic.message,
        })
    }

    /// Whether it came from [`compare`](Self::compare).
    pub(super) fn is_diff(&self) -> bool {
        self.reason.ends_with(LEGEND)
    }

    /// Adds the start of some text, such as a compiler's messages.
    pub(super) fn showing(mut self, text: &str) -> Problem {
        self.detail += &excerpt(text);
        self
    }

    /// Fails, with a diff, unless the two texts have the same lines.
    pub(super) fn compare(what: &str, expected: &str, actual: &str) -> Result<(), Problem> {
        if expected.lines().eq(actual.lines()) {
            return Ok(());
        }
        let tidy = |text: &str| text.lines().map(|line| visible(line) + "\n").collect::<String>();
        let detail = diff(&tidy(expected), &tidy(actual), DETAIL_LINES);
        Err(Problem { detail, ..Problem::new(format_args!("{what} differs {LEGEND}")) })
    }
}

/// The start of a text that may be long, or hold anything, in a form that is safe to show.
pub(super) fn excerpt(text: &str) -> String {
    first_lines(text, DETAIL_LINES)
}

/// The same, with a given number of lines.
pub(super) fn first_lines(text: &str, count: usize) -> String {
    let mut shown = String::new();
    let mut lines = text.trim_end().lines();
    for line in lines.by_ref().take(count) {
        shown += &printable(&shorten(line, DETAIL_WIDTH));
        shown.push('\n');
    }
    if let rest @ 1.. = lines.count() {
        shown += &format!("and {}\n", counted(rest, "more line"));
    }
    shown
}

/// A line with a visible mark for each tab, trailing space and invisible character, since two lines
/// that differ only in those would look alike in a diff.
fn visible(line: &str) -> String {
    let words = line.trim_end_matches(' ');
    let shown = words.chars().map(|c| match c {
        '\t' => "␉".to_owned(),
        // Rust's own escapes know which characters have no shape, such as a byte-order mark.
        _ if !c.is_ascii() && (c.is_whitespace() || c.escape_debug().len() > 1) => {
            format!("<U+{:04X}>", u32::from(c))
        }
        _ => c.to_string(),
    });
    shown.collect::<String>() + &"␠".repeat(line.len() - words.len())
}
