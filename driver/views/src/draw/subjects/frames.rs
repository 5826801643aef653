//! The shapes that `layout` chose: a table for each frame, and for the objects of each class.

use std::cmp::Reverse;
use std::collections::HashMap;

use slpc_common::failure::Failure;
use slpc_ir::frame::{
    self, FieldNames, FrameId, FrameKind, Layout, ObjectLayout, Storage, Variable,
};
use slpc_ir::{Names, Source};

use super::narrowing::{self, is_wanted};
use crate::draw::figure::{Arrangement, Card, Content, Figure, Panel, Row, Slot, Tone};
use crate::draw::output::MOST_CARDS;

pub(in crate::draw) fn figure(
    layout: &Layout,
    names: &Names,
    source: &Source,
    function: Option<&str>,
) -> Result<Figure, Failure> {
    let tables = Tables { layout, names, source };
    let functions = layout.frames.iter().filter_map(|(id, _)| tables.function(id));
    let functions: Vec<_> = functions.collect();
    narrowing::check(functions.iter().copied(), function)?;
    let mut slots: HashMap<FrameId, Vec<&frame::Slot>> = HashMap::new();
    let take_room =
        layout.slots.values().filter(|it| !matches!(it.content, frame::Content::InlinedCall(_)));
    take_room.for_each(|slot| slots.entry(slot.frame).or_default().push(slot));

    let frames = layout.frames.iter().filter(|&(id, _)| is_wanted(tables.owner(id), function));
    let frames = frames.filter_map(|(id, _)| tables.frame(id, slots.remove(&id)?));
    let mut cards: Vec<_> = frames.take(MOST_CARDS + 1).collect();
    let mut starts = vec![0];
    if function.is_none() && !layout.objects.is_empty() {
        starts.push(cards.len());
        cards.extend(layout.objects.values().take(MOST_CARDS).map(|it| tables.object(it)));
    }
    Ok(Figure {
        title: narrowing::title("Frames", function),
        panels: vec![Panel::new(Arrangement::Lines(starts), cards, Vec::new())],
        hint_if_too_large: narrowing::hint(functions.into_iter(), function),
    })
}

/// An offset from `$fp`, as the dumps write it.
pub(super) fn signed(offset: i32) -> String {
    if offset == 0 { "0".to_owned() } else { format!("{offset:+}") }
}

struct Tables<'a> {
    layout: &'a Layout,
    names: &'a Names,
    source: &'a Source,
}

impl<'a> Tables<'a> {
    fn function(&self, id: FrameId) -> Option<&'a str> {
        let FrameKind::Function(name) = self.layout.frames[id].kind else { return None };
        Some(&self.names[name])
    }

    /// The function that a frame belongs to, or that its block stands in.
    fn owner(&self, id: FrameId) -> Option<&'a str> {
        let mut around = std::iter::successors(Some(id), |&inner| self.layout.frames[inner].parent);
        around.find_map(|frame| self.function(frame))
    }

    fn title(&self, id: FrameId) -> String {
        let frame = &self.layout.frames[id];
        match frame.kind {
            FrameKind::Program => "program".to_owned(),
            FrameKind::Function(name) => self.names[name].to_owned(),
            FrameKind::Block => format!("block at line {}", self.source.line_of(frame.span)),
        }
    }

    /// Every branch is a block, and the tables of those with no variables would all be the same.
    fn frame(&self, id: FrameId, mut slots: Vec<&frame::Slot>) -> Option<Card> {
        let frame = &self.layout.frames[id];
        let is_variable = |slot: &&frame::Slot| {
            matches!(slot.content, frame::Content::Variable(_) | frame::Content::Array(..))
        };
        if frame.kind == FrameKind::Block && !slots.iter().any(is_variable) {
            return None;
        }
        slots.sort_by_key(|slot| Reverse(slot.offset));
        let heading = format!("{}, level {}", self.title(id), frame.level);
        let mut rows = vec![Row::text(Content::Heading, &heading, Some(frame.span))];
        rows.extend(slots.into_iter().map(|slot| Row::slot(self.slot(slot), Some(slot.span))));
        Some(Card {
            tone: if frame.kind == FrameKind::Block { Tone::Plain } else { Tone::Accent },
            rows,
        })
    }

    fn slot(&self, slot: &frame::Slot) -> Slot {
        let (frame, offset) = (&self.layout.frames[slot.frame], signed(slot.offset));
        let unless = |is_used: bool| if is_used { "" } else { "unused" }.to_owned();
        let (name, value) = match slot.content {
            frame::Content::Variable(variable) => return self.variable(offset, variable),
            frame::Content::Array(variable, length) => {
                let value = format!("{}[{length}]", variable.ty.name());
                return Slot { value, ..self.variable(offset, variable) };
            }
            frame::Content::CallerFrame => {
                ("caller's $fp", unless(frame.kind != FrameKind::Program))
            }
            frame::Content::AccessLink => (
                "access link",
                frame.parent.map_or(unless(false), |it| format!("→ {}", self.title(it))),
            ),
            frame::Content::ReturnAddress => {
                ("return address", unless(self.function(slot.frame).is_some()))
            }
            _ => ("", String::new()),
        };
        Slot { offset, name: name.to_owned(), value, is_bookkeeping: true }
    }

    fn variable(&self, offset: String, Variable { name, ty, storage }: Variable) -> Slot {
        let value = match storage {
            Storage::Reference => format!("var {}", ty.name()),
            Storage::Home => "address to copy back to".to_owned(),
            _ => ty.name().to_owned(),
        };
        Slot { offset, name: self.names[name].to_owned(), value, is_bookkeeping: false }
    }

    fn object(&self, object: &ObjectLayout) -> Card {
        let class = Some(object.span);
        let heading = format!("object {}", &self.names[object.name]);
        let mut rows = vec![Row::text(Content::Heading, &heading, class)];
        let plain = |offset, name, is_bookkeeping| Slot {
            offset,
            name,
            value: String::new(),
            is_bookkeeping,
        };
        // The header ends with the class, and has a count before that on a machine that keeps one.
        for (name, distance) in [("reference count", 2), ("class", 1)] {
            let offset = object.fields_offset - distance;
            if offset >= 0 {
                rows.push(Row::slot(plain(signed(offset), name.to_owned(), true), class));
            }
        }
        for (&field, position) in object.fields.iter().zip(0..) {
            let slot = self.variable(signed(object.fields_offset + position as i32), field);
            let span = FieldNames::declaration(&self.layout.field_names, object.span, position);
            rows.push(Row::slot(slot, Some(span)));
        }
        if !object.methods.is_empty() {
            rows.push(Row::text(Content::Heading, "method table", class));
        }
        for (number, &method) in object.methods.iter().enumerate() {
            let slot = plain(number.to_string(), self.title(method), false);
            rows.push(Row::slot(slot, Some(self.layout.frames[method].span)));
        }
        Card { tone: Tone::Object, rows }
    }
}
