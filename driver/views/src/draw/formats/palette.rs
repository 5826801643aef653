//! The colours of a figure. They are those of the walk page, and have the same names.

use crate::draw::figure::{Stroke, Tone};

/// A variable of the page's theme, and its value in the light theme.
#[derive(Clone, Copy)]
pub(super) struct Colour {
    variable: &'static str,
    pub(super) hex: &'static str,
}

const fn colour(variable: &'static str, hex: &'static str) -> Colour {
    Colour { variable, hex }
}

pub(super) const PAPER: Colour = colour("pane", "#ffffff");
pub(super) const RAISED: Colour = colour("raised", "#f3f1ec");
pub(super) const RULE: Colour = colour("rule", "#dcd8cf");
pub(super) const INK: Colour = colour("ink", "#1d2430");
pub(super) const SOFT: Colour = colour("soft", "#5d6573");
pub(super) const ACCENT: Colour = colour("accent", "#0b6e75");
const ACCENT_WASH: Colour = colour("accent-wash", "#dff1f0");
const GOOD: Colour = colour("good", "#1c7339");
const GOOD_WASH: Colour = colour("good-wash", "#e1f5e4");
const BAD: Colour = colour("bad", "#b92626");
const BAD_WASH: Colour = colour("bad-wash", "#fde8e6");
const KEYWORD: Colour = colour("keyword", "#7a36b3");
const NUMBER: Colour = colour("number", "#ad4a0b");
const LINK: Colour = colour("link", "#2360cf");
const REFERENCE: Colour = colour("reference", "#bf2a74");

/// Where a figure is going to be seen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::draw) enum Medium {
    /// Programs for slides know no CSS variables, so a file has plain colours.
    File,
    /// In the page, it follows the light and the dark theme.
    Page,
}

impl Medium {
    pub(super) fn paint(self, Colour { variable, hex }: Colour) -> String {
        if self == Medium::Page { format!("var(--{variable})") } else { hex.to_owned() }
    }
}

/// The colour of a card's border and heading, and that behind its heading.
pub(super) fn of_card(tone: Tone) -> (Colour, Colour) {
    match tone {
        Tone::Plain | Tone::Bare => (SOFT, RAISED),
        Tone::Accent => (ACCENT, ACCENT_WASH),
        Tone::Keyword => (KEYWORD, RAISED),
        Tone::Leaf => (NUMBER, PAPER),
        Tone::Object => (GOOD, GOOD_WASH),
        Tone::Garbage => (BAD, BAD_WASH),
    }
}

pub(super) fn of_arrow(stroke: Stroke) -> Colour {
    match stroke {
        Stroke::Branch | Stroke::CallerFrame => SOFT,
        Stroke::Control | Stroke::Variable => INK,
        Stroke::Loop | Stroke::AccessLink => LINK,
        Stroke::Address => REFERENCE,
        Stroke::Field(field) => [GOOD, KEYWORD, NUMBER][field % 3],
    }
}
