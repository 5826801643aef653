//! A diagnostic made ready to show: places have lines and columns, and all text is safe and short.

use std::fmt;

use slpc_ir::{Diagnostic, ErrorCode, Remark, Source, Span};
use slpc_passes::kit::counted;

use super::printable::{one_line, printable, readable};
use crate::failure::Complaint;

/// How many places one message points at.
const MAX_MARKS: usize = 20;

/// How many lines the notes of one message fill.
const MAX_NOTE_LINES: usize = 60;

/// Something to tell the user, about a program or not.
#[derive(Debug)]
pub struct Message<'a> {
    pub(super) level: Level,
    pub(super) code: Option<ErrorCode>,
    pub(super) text: String,
    pub(super) source: Option<&'a Source>,
    /// The first is where the fault is.
    pub(super) marks: Vec<Mark>,
    pub(super) notes: Vec<String>,
    pub(super) help: Option<String>,
}

/// How serious a message is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// The command fails.
    Error,
    /// Something is suspect, but the command goes on.
    Warning,
    /// Nothing is wrong.
    Note,
}

/// A piece of the source, and what is written beside it.
#[derive(Debug)]
pub(super) struct Mark {
    pub(super) start: Position,
    pub(super) end: Position,
    pub(super) text: String,
}

/// A place between two characters. Lines and columns count from 1.
#[derive(Clone, Copy, Debug)]
pub(super) struct Position {
    pub(super) offset: usize,
    pub(super) line: usize,
    pub(super) column: usize,
}

impl<'a> Message<'a> {
    pub(super) fn new(source: &'a Source, diagnostic: &Diagnostic) -> Message<'a> {
        let (shown, rest) = diagnostic.remarks.split_at(diagnostic.remarks.len().min(MAX_MARKS));
        let mut notes = notes(&diagnostic.notes);
        if shown.is_empty() {
            notes.insert(0, format!("in {}", one_line(source.name())));
        }
        if !rest.is_empty() {
            notes.push(format!("{} not shown", counted(rest.len(), "more place")));
        }
        Message {
            text: readable(&diagnostic.message),
            source: Some(source),
            marks: shown.iter().map(|remark| Mark::new(source, remark)).collect(),
            notes,
            ..Message::sourceless(diagnostic)
        }
    }

    /// A diagnostic about a file that gave no source.
    pub fn sourceless(diagnostic: &Diagnostic) -> Message<'a> {
        let level = if diagnostic.is_error() { Level::Error } else { Level::Warning };
        let help = diagnostic.help.as_deref().map(|help| paragraph(help, MAX_NOTE_LINES));
        Message { code: Some(diagnostic.code), help, ..Message::bare(level, &diagnostic.message) }
    }

    /// An error without a code in a file as a whole, such as a failed test.
    pub fn about(file: &'a Source, text: &str, detail: &str) -> Message<'a> {
        let mut notes = vec![format!("in {}", one_line(file.name()))];
        notes.extend((!detail.is_empty()).then(|| paragraph(detail, MAX_NOTE_LINES)));
        Message { source: Some(file), notes, ..Message::bare(Level::Error, text) }
    }

    /// A message about the request, with its advice.
    pub fn complaint(level: Level, complaint: &Complaint) -> Message<'a> {
        let help = complaint.help.as_deref().map(one_line);
        Message { help, ..Message::bare(level, &complaint.message) }
    }

    /// Adds some lines below the message, unless the text is empty. They are not shortened, so
    /// that they can be copied.
    pub fn with_note(mut self, text: &str) -> Message<'a> {
        let lines: Vec<_> = text.lines().take(MAX_NOTE_LINES).map(printable).collect();
        self.notes.extend((!text.trim().is_empty()).then(|| lines.join("\n")));
        self
    }

    /// A message of one line, about no file.
    pub fn bare(level: Level, text: &str) -> Message<'a> {
        Message {
            level,
            code: None,
            text: one_line(text),
            source: None,
            marks: Vec::new(),
            notes: Vec::new(),
            help: None,
        }
    }
}

/// As many of the notes as fit in [`MAX_NOTE_LINES`].
fn notes(all: &[String]) -> Vec<String> {
    let mut shown = Vec::new();
    let mut lines_left = MAX_NOTE_LINES;
    for note in all {
        if lines_left == 0 {
            break;
        }
        let text = paragraph(note, lines_left);
        lines_left = lines_left.saturating_sub(text.lines().count().max(1));
        shown.push(text);
    }
    shown
}

/// The first lines of a text, and a count of the rest.
fn paragraph(text: &str, max_lines: usize) -> String {
    let mut lines = text.lines();
    let mut shown: Vec<_> = lines.by_ref().take(max_lines).map(readable).collect();
    if let rest @ 1.. = lines.count() {
        shown.push(format!("and {}", counted(rest, "more line")));
    }
    shown.join("\n")
}

impl Level {
    pub(super) fn name(self) -> &'static str {
        match self {
            Level::Error => "error",
            Level::Warning => "warning",
            Level::Note => "note",
        }
    }
}

impl Mark {
    fn new(source: &Source, remark: &Remark) -> Mark {
        let Span { start, end } = remark.span;
        // A span that takes in a line break still ends on that line.
        let end = end - u32::from(source.slice(remark.span).ends_with('\n'));
        let (start, end) = (Position::new(source, start), Position::new(source, end.max(start)));
        Mark { start, end, text: readable(&remark.text) }
    }
}

impl Position {
    /// The nearest true position, for a faulty pass may point anywhere.
    fn new(source: &Source, offset: u32) -> Position {
        let line = source.line_of(Span { start: offset, end: offset });
        let Span { start, end } = source.line_span(line).unwrap_or_default();
        let offset = source.text().floor_char_boundary(offset.min(end) as usize);
        let column = source.text()[start as usize..offset].chars().count() + 1;
        Position { offset, line, column }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}
