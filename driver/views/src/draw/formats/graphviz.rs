//! A figure as Graphviz text, for those who want to edit it or to lay it out with `dot`.

use super::palette::{self, ACCENT, Colour, INK, PAPER, RAISED, SOFT};
use crate::draw::figure::{Arrangement, Arrow, Card, Content, End, Figure, Panel, Stroke, Tone};

pub(in crate::draw) fn write(figure: &Figure) -> String {
    let is_sideways =
        figure.panels.iter().any(|it| matches!(it.arrangement, Arrangement::Memory { .. }));
    let mut lines = vec![
        format!("// {}", figure.title),
        "digraph {".to_owned(),
        format!("  graph [rankdir={}, fontname=monospace]", if is_sideways { "LR" } else { "TB" }),
        "  node [shape=plain, fontname=monospace]".to_owned(),
        "  edge [fontname=monospace]".to_owned(),
    ];
    if let [only] = &figure.panels[..] {
        lines.extend(statements(only, 0).into_iter().map(|it| format!("  {it}")));
    } else {
        let mut first = 0;
        for (number, panel) in figure.panels.iter().enumerate() {
            lines.push(format!("  subgraph cluster_{number} {{"));
            lines.extend(statements(panel, first).into_iter().map(|it| format!("    {it}")));
            lines.push("  }".to_owned());
            first += panel.cards.len();
        }
    }
    lines.join("\n") + "\n}\n"
}

/// The nodes are numbered from `first`.
fn statements(panel: &Panel, first: usize) -> Vec<String> {
    let mut lines = vec!["peripheries=0 labelloc=t".to_owned()];
    lines.extend(panel.heading.iter().map(|it| format!("label=<<b>{}</b>>", label_text(it))));
    let node = |(index, card)| format!("n{} [label=<{}>]", first + index, table(card));
    lines.extend(panel.cards.iter().enumerate().map(node));
    lines.extend(panel.arrows.iter().map(|arrow| edge(arrow, first)));
    let chain = |cards: &mut dyn Iterator<Item = usize>| {
        let names: Vec<_> = cards.map(|card| format!("n{}", first + card)).collect();
        format!("edge [style=invis] {}", names.join(" -> "))
    };
    match &panel.arrangement {
        Arrangement::Tree => lines.push("ordering=out".to_owned()),
        Arrangement::Flow => {}
        &Arrangement::Memory { stack } => {
            lines.push(format!("{{ rank=same {} }}", chain(&mut (0..stack))))
        }
        Arrangement::Lines(starts) => {
            let ends = starts.iter().skip(1).copied().chain([panel.cards.len()]);
            let line = |(&start, end)| format!("{{ rank=same {} }}", chain(&mut (start..end)));
            lines.extend(starts.iter().zip(ends).map(line));
            lines.push(format!("{{ {} }}", chain(&mut starts.iter().copied())));
        }
    }
    lines
}

fn table(card: &Card) -> String {
    let (strong, wash) = palette::of_card(card.tone);
    let cell = |text: &str, ink: Colour, paper: Colour, more: String| {
        let text = if text.is_empty() { " ".to_owned() } else { label_text(text) };
        format!(
            r#"<td bgcolor="{}" {more}><font color="{}">{text}</font></td>"#,
            paper.hex, ink.hex
        )
    };
    let rows = card.rows.iter().enumerate().map(|(index, row)| {
        let whole = |align| format!(r#"colspan="3" align="{align}" port="r{index}""#);
        let cells = match &row.content {
            Content::Heading(text) => cell(text, strong, wash, whole("center")),
            Content::Caption(text) => cell(text, SOFT, PAPER, whole("center")),
            Content::Quote(text) => cell(text, ACCENT, PAPER, whole("left")),
            Content::Instruction(text) => cell(text, INK, PAPER, whole("left")),
            Content::Slot(slot) => {
                let (ink, paper) = if slot.is_bookkeeping { (SOFT, RAISED) } else { (INK, PAPER) };
                cell(&slot.offset, SOFT, paper, format!(r#"align="right" port="l{index}""#))
                    + &cell(&slot.name, ink, paper, r#"align="left""#.to_owned())
                    + &cell(&slot.value, ink, paper, format!(r#"align="right" port="r{index}""#))
            }
        };
        format!("<tr>{cells}</tr>")
    });
    let (border, rows) = (u8::from(card.tone != Tone::Bare), String::from_iter(rows));
    format!(
        r#"<table border="{border}" color="{}" cellborder="0" cellpadding="5" cellspacing="0">{rows}</table>"#,
        strong.hex
    )
}

fn edge(arrow: &Arrow, first: usize) -> String {
    let within_stack = arrow.to.row.is_some();
    let end = |End { card, row }| match row {
        Some(row) if within_stack => format!("n{}:l{row}:w", first + card),
        Some(row) => format!("n{}:r{row}:e", first + card),
        None => format!("n{}", first + card),
    };
    let style = match arrow.stroke {
        Stroke::Branch => ", arrowhead=none",
        Stroke::CallerFrame => ", style=dashed, constraint=false",
        Stroke::Loop | Stroke::AccessLink | Stroke::Address => ", constraint=false",
        Stroke::Control | Stroke::Variable | Stroke::Field(_) => "",
    };
    let label = arrow.label.map(|label| format!(r#", label=" {label}""#)).unwrap_or_default();
    let colour = palette::of_arrow(arrow.stroke).hex;
    format!(r#"{} -> {} [color="{colour}"{style}{label}]"#, end(arrow.from), end(arrow.to))
}

/// Graphviz reads `\N` as the name of the node even in an HTML label, and `\\` as one backslash.
fn label_text(text: &str) -> String {
    super::escaped(text).replace('\\', "\\\\")
}
