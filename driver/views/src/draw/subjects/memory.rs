//! A stopped machine's frames and objects, with an arrow in place of every address.

use std::collections::{HashMap, HashSet};

use slpc_common::failure::Failure;
use slpc_common::render::printable::readable;
use slpc_ir::Source;
use slpc_ir::code::DebugInfo;
use slpc_ir::frame::FrameKind;
use slpc_vm::{Call, Cell, Object, Role, Value};

use super::frames::signed;
use super::moment::Stopped;
use super::narrowing::{self, is_wanted};
use crate::draw::figure::{
    Arrangement, Arrow, Card, Content, End, Figure, Panel, Row, Slot, Stroke, TEXT_CHARS, Tone,
};
use crate::draw::output::MOST_CARDS;

pub(in crate::draw) fn figure(
    stopped: &Stopped<'_>,
    function: Option<&str>,
) -> Result<Figure, Failure> {
    let Stopped { machine, when, .. } = stopped;
    let calls = machine.calls().filter(|call| is_wanted(call.function.as_deref(), function));
    let calls: Vec<_> = calls.take(MOST_CARDS + 1).collect();
    if let (Some(name), []) = (function, &calls[..]) {
        return Err(Failure::usage(readable(&format!("no call of `{name}` is active {when}"))));
    }
    let mut drawing =
        Drawing { stopped, cards: Vec::new(), places: HashMap::new(), pointers: Vec::new() };
    calls.iter().rev().for_each(|call| drawing.call(call));
    let stack = drawing.cards.len();
    let objects: Vec<_> = match function {
        Some(_) => reachable_from(stopped, drawing.pointers.iter().map(|it| it.address).collect()),
        None => machine.objects().take(MOST_CARDS + 1).collect(),
    };
    let alive: HashSet<_> = machine.reachable_objects().iter().map(|it| it.address).collect();
    objects.iter().for_each(|object| drawing.object(object, alive.contains(&object.address)));

    let arrows = drawing.arrows();
    let mut panel = Panel::new(Arrangement::Memory { stack }, drawing.cards, arrows);
    panel.heading = Some(when.clone());
    Ok(Figure {
        title: format!("{} {when}", narrowing::title("Memory", function)),
        panels: vec![panel],
        hint_if_too_large:
            "choose an earlier moment with `--at`, or one function's frames with `--function`"
                .into(),
    })
}

/// The objects that these addresses lead to.
fn reachable_from(stopped: &Stopped<'_>, mut waiting: Vec<i32>) -> Vec<Object> {
    let mut all: HashMap<_, _> = stopped.machine.objects().map(|it| (it.address, it)).collect();
    let mut found = Vec::new();
    while let Some(address) = waiting.pop().filter(|_| found.len() <= MOST_CARDS) {
        let Some(object) = all.remove(&address) else { continue };
        waiting.extend(object.fields.iter().filter_map(|field| Some(points_at(field, 0)?.0)));
        found.push(object);
    }
    found.sort_by_key(|object| object.address);
    found
}

struct Drawing<'a> {
    stopped: &'a Stopped<'a>,
    cards: Vec<Card>,
    /// Where an arrow to an address ends.
    places: HashMap<i32, End>,
    pointers: Vec<Pointer>,
}

/// An arrow whose end may not have been drawn yet.
struct Pointer {
    from: End,
    address: i32,
    stroke: Stroke,
}

impl Drawing<'_> {
    fn call(&mut self, call: &Call) {
        let name = call.function.as_deref().unwrap_or("program");
        for frame in call.frames.iter().rev() {
            let line = self.stopped.source.line_of(frame.span);
            match frame.kind {
                FrameKind::Block => self.open(&format!("block at line {line}"), Tone::Plain),
                _ => self.open(name, Tone::Accent),
            }
            // Where `$fp` points between two slots, a link leads to the frame as a whole.
            self.places
                .entry(frame.address)
                .or_insert(End { card: self.cards.len() - 1, row: Some(0) });
            for cell in &frame.cells {
                let is_unused = match cell.role {
                    Role::ReturnAddress => !matches!(frame.kind, FrameKind::Function(_)),
                    Role::CallerFrame | Role::AccessLink => frame.kind == FrameKind::Program,
                    _ => false,
                };
                self.stack_cell(cell, signed(cell.address - frame.address), is_unused);
            }
        }
        if call.frames.is_empty() {
            self.open(name, Tone::Accent);
        }
        for cell in call.temporaries.iter().rev() {
            // Hand-written code has no frames, so its words are known by their addresses.
            let offset = match call.frames.first() {
                Some(frame) => signed(cell.address - frame.address),
                None => cell.address.to_string(),
            };
            let name = if call.frames.is_empty() { "" } else { "temporary" }.to_owned();
            let value = cell.value.to_string();
            self.add(Slot { offset, name, value, is_bookkeeping: !call.frames.is_empty() });
        }
    }

    fn stack_cell(&mut self, cell: &Cell, offset: String, is_unused: bool) {
        let is_bookkeeping = !matches!(cell.role, Role::Variable | Role::Reference | Role::Home);
        let value = if is_unused { "unused".to_owned() } else { self.value(cell) };
        let here = self.add(Slot { offset, name: cell.name.clone(), value, is_bookkeeping });
        self.places.insert(cell.address, here);
        if let Some((address, stroke)) = points_at(cell, 0).filter(|_| !is_unused) {
            self.pointers.push(Pointer { from: here, address, stroke });
        }
    }

    fn object(&mut self, object: &Object, is_alive: bool) {
        let title = format!("{}@{}", object.class, object.address);
        match is_alive {
            true => self.open(&title, Tone::Object),
            false => self.open(&format!("{title}: garbage"), Tone::Garbage),
        }
        self.places.insert(object.address, End { card: self.cards.len() - 1, row: None });
        let slot = |name: &str, value, is_bookkeeping| Slot {
            offset: String::new(),
            name: name.to_owned(),
            value,
            is_bookkeeping,
        };
        if let Some(count) = object.count {
            self.add(slot("count", count.to_string(), true));
        }
        let mut references = 0;
        for field in &object.fields {
            let from = self.add(slot(&field.name, self.value(field), false));
            let target = points_at(field, references);
            self.pointers.extend(target.map(|(address, stroke)| Pointer { from, address, stroke }));
            references += usize::from(target.is_some() || field.value == Value::Null);
        }
    }

    fn value(&self, cell: &Cell) -> String {
        let (Stopped { code, source, .. }, value) = (self.stopped, &cell.value);
        match *value {
            _ if cell.role == Role::Reference => format!("({value})"),
            Value::Address(_) if cell.role != Role::Variable => String::new(),
            Value::Code(after) if cell.role == Role::ReturnAddress => {
                return_place(code.info(), source, after)
            }
            Value::Array { length, ref first } => {
                let start = |count| Value::Array { length, first: first[..count].to_vec() };
                let mut starts = (0..=first.len()).rev().map(|count| start(count).to_string());
                starts.find(|text| text.len() <= TEXT_CHARS).unwrap_or_default()
            }
            _ => value.to_string(),
        }
    }

    fn open(&mut self, heading: &str, tone: Tone) {
        self.cards.push(Card { tone, rows: vec![Row::text(Content::Heading, heading, None)] });
    }

    /// Adds a row to the card that was opened last.
    fn add(&mut self, slot: Slot) -> End {
        let card = self.cards.len() - 1;
        self.cards[card].rows.push(Row::slot(slot, None));
        End { card, row: Some(self.cards[card].rows.len() - 1) }
    }

    fn arrows(&self) -> Vec<Arrow> {
        let arrow = |&Pointer { from, address, stroke }: &Pointer| {
            let to = *self.places.get(&address)?;
            let is_to_an_object = matches!(stroke, Stroke::Variable | Stroke::Field(_));
            (to != from && is_to_an_object == to.row.is_none()).then_some(Arrow {
                from,
                to,
                stroke,
                label: None,
            })
        };
        self.pointers.iter().filter_map(arrow).collect()
    }
}

/// The address that a cell leads to. `references` counts those before it in the same object.
fn points_at(cell: &Cell, references: usize) -> Option<(i32, Stroke)> {
    let stroke = match cell.role {
        Role::AccessLink => Stroke::AccessLink,
        Role::CallerFrame => Stroke::CallerFrame,
        Role::Reference | Role::Home => Stroke::Address,
        _ if !matches!(cell.value, Value::Object { .. }) => return None,
        Role::Field => Stroke::Field(references),
        _ => Stroke::Variable,
    };
    Some((cell.raw, stroke))
}

/// The line of the call that a return address follows.
fn return_place(info: &DebugInfo, source: &Source, address: i32) -> String {
    let call =
        usize::try_from(address.saturating_sub(1)).ok().and_then(|it| info.spans.in_force(it));
    call.map_or(String::new(), |span| format!("line {}", source.line_of(span)))
}
