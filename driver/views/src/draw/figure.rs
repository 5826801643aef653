//! What a figure says, with nothing of where things go: cards of text, and arrows between them.

use slpc_common::render::printable::{one_line, shorten};
use slpc_ir::Span;

/// A longer text in a card loses its middle.
pub(super) const TEXT_CHARS: usize = 48;

pub(super) struct Figure {
    pub(super) title: String,
    pub(super) panels: Vec<Panel>,
    /// How to ask for less, if it turns out too large.
    pub(super) hint_if_too_large: String,
}

/// A part of a figure that no arrow leaves, such as the flow graph of one function.
pub(super) struct Panel {
    pub(super) heading: Option<String>,
    pub(super) arrangement: Arrangement,
    pub(super) cards: Vec<Card>,
    pub(super) arrows: Vec<Arrow>,
}

/// How the cards of a panel belong together.
pub(super) enum Arrangement {
    /// They are read like text. These cards begin a line.
    Lines(Vec<usize>),
    /// The arrows lead from parents to their children, and a parent comes before its children.
    Tree,
    /// Control flows down. An arrow to an earlier card, or to its own, closes a loop.
    Flow,
    /// So many cards are the stack, from its bottom. The rest are the heap.
    Memory { stack: usize },
}

pub(super) struct Card {
    pub(super) tone: Tone,
    pub(super) rows: Vec<Row>,
}

pub(super) struct Row {
    pub(super) content: Content,
    /// The source that it stands for.
    pub(super) span: Option<Span>,
}

pub(super) enum Content {
    Heading(String),
    /// A remark on the heading.
    Caption(String),
    /// A line of the source.
    Quote(String),
    Instruction(String),
    Slot(Slot),
}

/// A word of a frame or an object.
pub(super) struct Slot {
    pub(super) offset: String,
    pub(super) name: String,
    pub(super) value: String,
    /// Whether the machine keeps it for itself, as it does an access link.
    pub(super) is_bookkeeping: bool,
}

/// What kind of thing a card is, which gives it its colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tone {
    Plain,
    Accent,
    Keyword,
    Leaf,
    Object,
    Garbage,
    /// Text with no box around it.
    Bare,
}

pub(super) struct Arrow {
    pub(super) from: End,
    pub(super) to: End,
    pub(super) stroke: Stroke,
    pub(super) label: Option<&'static str>,
}

/// A card, or one of its rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct End {
    pub(super) card: usize,
    pub(super) row: Option<usize>,
}

/// What an arrow means, which gives it its look.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stroke {
    /// From a parent to a child. It has no head.
    Branch,
    Control,
    Loop,
    AccessLink,
    CallerFrame,
    /// From a `var` parameter to its variable.
    Address,
    /// From the stack to an object.
    Variable,
    /// From one object to another. The number tells its fields apart.
    Field(usize),
}

impl Figure {
    pub(super) fn cards(&self) -> impl Iterator<Item = &Card> {
        self.panels.iter().flat_map(|panel| &panel.cards)
    }
}

impl Panel {
    pub(super) fn new(arrangement: Arrangement, cards: Vec<Card>, arrows: Vec<Arrow>) -> Panel {
        Panel { heading: None, arrangement, cards, arrows }
    }
}

impl Row {
    /// `content` is one of the variants that hold a text.
    pub(super) fn text(content: fn(String) -> Content, text: &str, span: Option<Span>) -> Row {
        Row { content: content(fit(text)), span }
    }

    pub(super) fn slot(slot: Slot, span: Option<Span>) -> Row {
        let slot = Slot { name: fit(&slot.name), value: fit(&slot.value), ..slot };
        Row { content: Content::Slot(slot), span }
    }
}

impl Arrow {
    pub(super) fn between(from: usize, to: usize, stroke: Stroke) -> Arrow {
        let whole = |card| End { card, row: None };
        Arrow { from: whole(from), to: whole(to), stroke, label: None }
    }
}

fn fit(text: &str) -> String {
    one_line(&shorten(&text.replace('\t', " "), TEXT_CHARS))
}
