//! Turns diagnostics, and differences between texts, into what people and tools read.

pub mod diff;
mod excerpt;
mod human;
pub mod json;
pub mod message;
pub mod printable;

use clap::ValueEnum;
use slpc_ir::limits::DIAGNOSTICS_SHOWN;
use slpc_ir::{Diagnostic, Source};
use slpc_passes::kit::counted;

use message::{Level, Message};
use printable::one_line;

/// Renders diagnostics as the command line does, without colour.
pub fn render(source: &Source, diagnostics: &[Diagnostic]) -> String {
    let style = Style { format: Format::Human, colour: false };
    messages(source, diagnostics).iter().map(|message| style.render(message)).collect()
}

/// The diagnostics that are shown, and a count of the rest.
pub fn messages<'a>(source: &'a Source, diagnostics: &'a [Diagnostic]) -> Vec<Message<'a>> {
    let (shown, rest) = diagnostics.split_at(diagnostics.len().min(DIAGNOSTICS_SHOWN));
    let message = |it: &'a Diagnostic| Message::new(it.rewritten.as_deref().unwrap_or(source), it);
    let mut messages: Vec<_> = shown.iter().map(message).collect();
    let errors = rest.iter().filter(|it| it.is_error()).count();
    let counts = [(errors, "more error"), (rest.len() - errors, "more warning")];
    let counts = counts.iter().filter(|(count, _)| *count > 0);
    let counts: Vec<_> = counts.map(|&(count, noun)| counted(count, noun)).collect();
    if !counts.is_empty() {
        messages.push(Message::bare(Level::Note, &format!("{} not shown", counts.join(" and "))));
    }
    messages
}

/// The values of `--error-format`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// With an excerpt of the source
    #[default]
    Human,
    /// One line each
    Short,
    /// One JSON object on each line
    Json,
}

/// How messages are written.
#[derive(Clone, Copy, Debug)]
pub struct Style {
    /// The layout.
    pub format: Format,
    /// Whether to use ANSI colours.
    pub colour: bool,
}

impl Style {
    /// The text of a message, with its last line break.
    pub fn render(self, message: &Message<'_>) -> String {
        match self.format {
            Format::Human => human::render(message, self.colour),
            Format::Short => short(message, self.colour),
            Format::Json => json::render(message, &human::render(message, false)),
        }
    }
}

/// `FILE:LINE:COLUMN: error[CODE]: MESSAGE`, which editors can follow.
fn short(message: &Message<'_>, colour: bool) -> String {
    let place = message.source.map(|source| match message.marks.first() {
        Some(mark) => format!("{}:{}: ", one_line(source.name()), mark.start),
        None => format!("{}: ", one_line(source.name())),
    });
    place.unwrap_or_default() + &human::headline(message, colour)
}
