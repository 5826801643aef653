//! How large a card is. All text is monospaced, so no font has to be read.

use super::geometry::Rect;
use crate::draw::figure::{Card, Content};

pub(in crate::draw) const FONT_SIZE: i32 = 15;
pub(in crate::draw) const SMALL_FONT_SIZE: i32 = 12;
pub(in crate::draw) const ROW_HEIGHT: i32 = 24;
/// The space on each side of a text.
pub(in crate::draw) const PADDING: i32 = 8;

pub(super) fn card_size(card: &Card) -> Rect {
    let (mut widest, mut names, mut values) = (0, 0, 0);
    for row in &card.rows {
        match &row.content {
            Content::Caption(text) => widest = widest.max(width_at(SMALL_FONT_SIZE, text)),
            Content::Heading(text) | Content::Quote(text) | Content::Instruction(text) => {
                widest = widest.max(text_width(text));
            }
            Content::Slot(slot) => {
                names = names.max(text_width(&slot.name));
                values = values.max(text_width(&slot.value) + 2 * PADDING);
            }
        }
    }
    let width = widest.max(offset_column(card) + names + values) + 2 * PADDING;
    let height: i32 = card.rows.iter().map(|row| row_height(&row.content)).sum();
    let last = card.rows.last().map(|row| &row.content);
    let ends_in_code = matches!(last, Some(Content::Quote(_) | Content::Instruction(_)));
    Rect::sized(width, height + if ends_in_code { PADDING / 2 } else { 0 })
}

/// Lines of code stand closer than the rows of a table.
pub(in crate::draw) fn row_height(content: &Content) -> i32 {
    match content {
        Content::Heading(_) | Content::Slot(_) => ROW_HEIGHT,
        Content::Quote(_) | Content::Instruction(_) => 20,
        Content::Caption(_) => 18,
    }
}

/// The width of the offsets of a card's slots, with the space after them.
pub(in crate::draw) fn offset_column(card: &Card) -> i32 {
    let offsets = card.rows.iter().filter_map(|row| match &row.content {
        Content::Slot(slot) if !slot.offset.is_empty() => Some(text_width(&slot.offset) + PADDING),
        _ => None,
    });
    offsets.max().unwrap_or(0)
}

pub(super) fn text_width(text: &str) -> i32 {
    width_at(FONT_SIZE, text)
}

/// The usual monospaced fonts are at most 0.61 of their size wide, and twice that for ideographs.
pub(in crate::draw) fn width_at(font_size: i32, text: &str) -> i32 {
    let columns: i32 = text.chars().map(|c| if c < '\u{2e80}' { 1 } else { 2 }).sum();
    (columns * font_size * 61 + 99) / 100
}
