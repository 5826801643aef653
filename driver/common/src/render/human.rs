//! The adapter around codespan-reporting, which draws a message with its source lines.

use codespan_reporting::diagnostic::{Diagnostic, Label, LabelStyle, Severity};
use codespan_reporting::files::{Files, SimpleFile};
use codespan_reporting::term::termcolor::Buffer;
use codespan_reporting::term::{Config, emit_to_write_style};

use super::excerpt::Excerpt;
use super::message::{Level, Message};

pub(super) fn render(message: &Message<'_>, colour: bool) -> String {
    let notes = message.notes.iter().map(|note| ("note", note));
    let notes = notes.chain(message.help.iter().map(|help| ("help", help)));
    let notes = notes.map(|(kind, text)| format!("{kind}: {text}"));
    let diagnostic = header(message).with_notes_iter(notes);
    let Some(excerpt) = message.source.and_then(|source| Excerpt::new(source, &message.marks))
    else {
        return draw(&diagnostic, &SimpleFile::new("", ""), colour).trim_end().to_owned() + "\n";
    };
    let styles = [LabelStyle::Primary].into_iter().chain(std::iter::repeat(LabelStyle::Secondary));
    let labels = styles.zip(&excerpt.ranges).zip(&message.marks).map(|((style, range), mark)| {
        Label::new(style, (), range.clone()).with_message(&mark.text)
    });
    draw(&diagnostic.with_labels_iter(labels), &excerpt, colour)
}

/// The first line alone.
pub(super) fn headline(message: &Message<'_>, colour: bool) -> String {
    draw(&header(message), &SimpleFile::new("", ""), colour).replace('\n', "") + "\n"
}

fn header(message: &Message<'_>) -> Diagnostic<()> {
    let severity = match message.level {
        Level::Error => Severity::Error,
        Level::Warning => Severity::Warning,
        Level::Note => Severity::Note,
    };
    let code = message.code.map(|code| code.to_string());
    Diagnostic { code, ..Diagnostic::new(severity).with_message(&message.text) }
}

fn draw<'a, F>(diagnostic: &Diagnostic<()>, files: &'a F, colour: bool) -> String
where
    F: Files<'a, FileId = ()>,
{
    let mut buffer = if colour { Buffer::ansi() } else { Buffer::no_color() };
    let drawn = emit_to_write_style(&mut buffer, &Config::default(), files, diagnostic);
    debug_assert!(drawn.is_ok(), "an excerpt holds every line that its marks need");
    // The library pads the lines that lead to a label.
    let text = String::from_utf8_lossy(buffer.as_slice());
    text.lines().flat_map(|line| [line.trim_end_matches(' '), "\n"]).collect()
}
