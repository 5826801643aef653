//! Any IR that has an outline, as a tree.

use slpc_common::failure::Failure;
use slpc_ir::Span;
use slpc_ir::tree::Outline;

use super::narrowing::{self, is_wanted};
use crate::draw::figure::{Arrangement, Arrow, Card, Content, Figure, Panel, Row, Stroke, Tone};
use crate::draw::output::MOST_CARDS;

pub(in crate::draw) fn figure(
    outline: &Outline,
    function: Option<&str>,
) -> Result<Figure, Failure> {
    Ok(Figure {
        title: narrowing::title("Tree", function),
        panels: roots(outline, function)?
            .take(MOST_CARDS + 1)
            .map(|root| panel(outline, root))
            .collect(),
        hint_if_too_large: narrowing::hint(functions(outline), function),
    })
}

pub(in crate::draw) fn functions(outline: &Outline) -> impl Iterator<Item = &str> + Clone {
    outline.branches().iter().filter_map(|branch| branch.function.as_deref())
}

/// The source of each function of this name.
pub(in crate::draw) fn spans_of(outline: &Outline, function: &str) -> Result<Vec<Span>, Failure> {
    Ok(roots(outline, Some(function))?.map(|root| outline.branches()[root].span).collect())
}

fn roots(
    outline: &Outline,
    function: Option<&str>,
) -> Result<impl Iterator<Item = usize>, Failure> {
    narrowing::check(functions(outline), function)?;
    let branches = outline.branches().iter().enumerate();
    let wanted = branches.filter(move |(_, it)| is_wanted(it.function.as_deref(), function));
    Ok(wanted.map(|(place, _)| place).take(if function.is_some() { usize::MAX } else { 1 }))
}

fn panel(outline: &Outline, root: usize) -> Panel {
    let (mut cards, mut arrows) = (Vec::new(), Vec::new());
    let mut waiting = vec![(root, None)];
    while let Some((place, parent)) = waiting.pop().filter(|_| cards.len() <= MOST_CARDS) {
        let (branch, card) = (&outline.branches()[place], cards.len());
        let tone = match branch.function {
            Some(_) => Tone::Accent,
            None if branch.children.is_empty() => Tone::Leaf,
            None => Tone::Plain,
        };
        let label = if branch.label.is_empty() { "·" } else { &branch.label };
        cards
            .push(Card { tone, rows: vec![Row::text(Content::Heading, label, Some(branch.span))] });
        arrows.extend(parent.map(|parent| Arrow::between(parent, card, Stroke::Branch)));
        waiting.extend(branch.children.iter().rev().map(|&child| (child, Some(card))));
    }
    Panel::new(Arrangement::Tree, cards, arrows)
}
