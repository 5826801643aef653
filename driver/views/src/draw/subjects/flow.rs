//! The control-flow graph of the program and of each function, from their assembly.

use std::collections::{BTreeSet, HashMap};

use slpc_common::failure::Failure;
use slpc_ir::assembly::{Assembly, Item, Line, Listing};
use slpc_ir::frame::FrameKind;
use slpc_ir::machine::Instruction;
use slpc_ir::{Source, Span};

use super::basic_blocks::{Block, Blocks};
use super::narrowing::{self, is_wanted};
use crate::draw::figure::{Arrangement, Arrow, Card, Content, Figure, Panel, Row, Stroke, Tone};

/// The graph of a function, or of the program itself.
pub(in crate::draw) struct Routine {
    function: Option<String>,
    panel: Panel,
}

pub(in crate::draw) fn figure(
    mut routines: Vec<Routine>,
    function: Option<&str>,
    is_brief: bool,
) -> Result<Figure, Failure> {
    let functions = routines.iter().filter_map(|routine| routine.function.as_deref());
    narrowing::check(functions.clone(), function)?;
    let briefly = if is_brief { "" } else { "leave out the instructions with `--brief`, or " };
    let hint_if_too_large = briefly.to_owned() + &narrowing::hint(functions, function);
    routines.retain(|routine| is_wanted(routine.function.as_deref(), function));
    let only = if let [only] = &routines[..] { only.panel.heading.as_deref() } else { None };
    let title = narrowing::title("Flow", only);
    let mut panels: Vec<_> = routines.into_iter().map(|routine| routine.panel).collect();
    if is_brief {
        panels.iter_mut().flat_map(|panel| &mut panel.cards).for_each(drop_instructions);
    }
    Ok(Figure { title, panels, hint_if_too_large })
}

pub(in crate::draw) fn routines(assembly: &Assembly, source: &Source) -> Vec<Routine> {
    match assembly {
        Assembly::Wtm(listing) => routines_of(listing, source),
        Assembly::Svm(listing) => routines_of(listing, source),
        Assembly::Slpvm(listing) => routines_of(listing, source),
    }
}

fn routines_of<I: Instruction>(listing: &Listing<I>, source: &Source) -> Vec<Routine> {
    let blocks = Blocks::of(listing);
    let lines = |block: usize| &listing.lines[blocks.all[block].lines.clone()];
    let statements = listing.lines.iter().filter(|line| line.item == Item::Statement);
    let quoter = Quoter { source, starts: statements.map(|line| line.span.start).collect() };
    let mut is_drawn = vec![false; blocks.all.len()];
    let mut routines = Vec::new();
    for &entry in &blocks.entries {
        // Hand-written code may fall through to a label that it also calls, which has then been
        // drawn already. A label that is used may also be that of a method table.
        if is_drawn[entry] || entry > 0 && is_table(lines(entry)) {
            continue;
        }
        let order = blocks.reached_from(entry);
        order.iter().for_each(|&block| is_drawn[block] = true);
        let cards = order.iter().map(|&block| card(listing, lines(block), &quoter)).collect();
        let mut panel = Panel::new(Arrangement::Flow, cards, arrows(&blocks, &order));
        let function = (entry > 0).then(|| name(listing, lines(entry))).flatten();
        panel.heading = Some(narrowing::title(function.as_deref().unwrap_or("the program"), None));
        routines.push(Routine { function, panel });
    }
    routines
}

fn is_table<I: Instruction>(lines: &[Line<I>]) -> bool {
    let is_data = |instr: I| matches!(instr.encode().0.mnemonic, "class" | "");
    lines.iter().any(|line| matches!(line.item, Item::Instr(instr) if is_data(instr)))
}

fn name<I: Instruction>(listing: &Listing<I>, lines: &[Line<I>]) -> Option<String> {
    lines.iter().find_map(|line| match line.item {
        Item::Function(frame) => match listing.layout.frames[frame].kind {
            FrameKind::Function(name) => Some(listing.names[name].to_owned()),
            _ => None,
        },
        Item::Label(label) => Some(listing.spell(label).to_string()),
        _ => None,
    })
}

fn card<I: Instruction>(listing: &Listing<I>, lines: &[Line<I>], quoter: &Quoter<'_>) -> Card {
    let mut quoted = None;
    let rows = lines.iter().filter_map(|&Line { item, span }| {
        let (content, text): (fn(String) -> Content, _) = match item {
            Item::Label(label) => (Content::Heading, listing.spell(label).to_string()),
            // A tail call has become several statements.
            Item::Statement if quoted.replace(span) != Some(span) => {
                (Content::Quote, quoter.quote(span))
            }
            Item::Instr(instr) => (
                Content::Instruction,
                listing.instruction_set().text(instr, |it| listing.spell(it)).to_string(),
            ),
            _ => return None,
        };
        Some(Row::text(content, &text, Some(span)))
    });
    let mut card = Card { tone: Tone::Plain, rows: rows.collect() };
    fill_if_empty(&mut card);
    card
}

struct Quoter<'a> {
    source: &'a Source,
    /// Where each statement begins.
    starts: BTreeSet<u32>,
}

impl Quoter<'_> {
    /// The start of a statement, without the statements inside it.
    fn quote(&self, span: Span) -> String {
        let end =
            self.starts.range(span.start + 1..).next().map_or(span.end, |&it| it.min(span.end));
        let text = self.source.slice(Span { end, ..span });
        let start = text.split(['\n', '{', ';']).next().unwrap_or_default();
        format!("{}: {}", self.source.line_of(span), start.trim_end())
    }
}

fn drop_instructions(card: &mut Card) {
    card.rows.retain(|row| !matches!(row.content, Content::Instruction(_)));
    fill_if_empty(card);
}

fn fill_if_empty(card: &mut Card) {
    if card.rows.is_empty() {
        card.rows.push(Row::text(Content::Caption, "...", None));
    }
}

fn arrows(blocks: &Blocks, order: &[usize]) -> Vec<Arrow> {
    let cards: HashMap<_, _> =
        order.iter().enumerate().map(|(card, &block)| (block, card)).collect();
    let mut arrows = Vec::new();
    for (from, &block) in order.iter().enumerate() {
        let Block { next, target, .. } = blocks.all[block];
        for (to, label) in [(next, None), (target, next.map(|_| "taken"))] {
            let Some(to) = to.map(|block| cards[&block]) else { continue };
            let stroke = if to <= from { Stroke::Loop } else { Stroke::Control };
            arrows.push(Arrow { label, ..Arrow::between(from, to, stroke) });
        }
    }
    arrows
}
