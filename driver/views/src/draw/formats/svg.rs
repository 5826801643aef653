//! A figure as SVG that needs nothing else: no script, no style sheet and no font file.
//!
//! In the page, each row that stands for some source is a `<g data-span="START END">`, whose first
//! child is its background.

use super::escaped;
use super::palette::{self, ACCENT, Colour, INK, Medium, PAPER, RAISED, RULE, SOFT};
use super::paths::{curved_path, direction, head, path_with_round_corners};
use crate::draw::figure::{Arrow, Card, Content, Row, Stroke, Tone};
use crate::draw::layout::Sheet;
use crate::draw::layout::geometry::{Point, Rect};
use crate::draw::layout::measure::{
    FONT_SIZE, PADDING, SMALL_FONT_SIZE, offset_column, row_height, width_at,
};

const FONTS: &str = "'DejaVu Sans Mono', Menlo, Consolas, monospace";
const RIGHT: &str = r#" text-anchor="end""#;
const BOLD: &str = r#" text-anchor="middle" font-weight="bold""#;
const DASHED: &str = r#" stroke-dasharray="5 3""#;

pub(in crate::draw) fn write(sheet: &Sheet<'_>, medium: Medium) -> String {
    let Sheet { figure, width, height, .. } = *sheet;
    let mut svg = Svg { text: String::new(), medium };
    svg.line(format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" aria-label="{}" font-family="{FONTS}" font-size="{FONT_SIZE}">"#,
        escaped(&figure.title)
    ));
    if medium == Medium::File {
        svg.fill(Rect { x: 0, y: 0, width, height }, PAPER);
    }
    for (panel, (top, placed)) in figure.panels.iter().zip(&sheet.panels) {
        if let Some(heading) = &panel.heading {
            svg.label(heading, top.centre(), *top, INK, BOLD);
        }
        panel.cards.iter().zip(&placed.cards).for_each(|(card, &at)| svg.card(card, at));
        panel.arrows.iter().zip(&placed.routes).for_each(|(arrow, route)| svg.arrow(arrow, route));
    }
    svg.text + "</svg>\n"
}

struct Svg {
    text: String,
    medium: Medium,
}

impl Svg {
    fn card(&mut self, card: &Card, at: Rect) {
        let mut y = at.y;
        for row in &card.rows {
            let height = row_height(&row.content);
            let span = row.span.filter(|it| self.medium == Medium::Page && it.start < it.end);
            if let Some(span) = span {
                self.line(format!(r#"<g data-span="{} {}">"#, span.start, span.end));
            }
            self.row(card, row, Rect { y, height, ..at });
            if span.is_some() {
                self.line("</g>".to_owned());
            }
            y += height;
        }
        if card.tone != Tone::Bare {
            let border = self.medium.paint(palette::of_card(card.tone).0);
            let dashes = if card.tone == Tone::Garbage { DASHED } else { "" };
            let frame =
                format!(r#"rx="2" fill="none" stroke="{border}" stroke-width="1.3"{dashes}"#);
            self.line(format!("<rect {} {frame}/>", place(at)));
        }
    }

    fn row(&mut self, card: &Card, row: &Row, at: Rect) {
        let (strong, wash) = palette::of_card(card.tone);
        let (left, right) = (at.x + PADDING, at.right() - PADDING);
        match &row.content {
            Content::Heading(text) => {
                self.fill(at, wash);
                let ink = if card.tone == Tone::Plain { INK } else { strong };
                self.label(text, at.centre(), at, ink, BOLD);
            }
            Content::Caption(text) => {
                self.fill(at, PAPER);
                self.label(text, at.centre(), at, SOFT, &small());
            }
            Content::Quote(text) => {
                self.fill(at, PAPER);
                self.label(text, left, at, ACCENT, r#" font-weight="bold""#);
            }
            Content::Instruction(text) => {
                self.fill(at, PAPER);
                self.label(text, left, at, INK, "");
            }
            Content::Slot(slot) => {
                let (paper, ink) = if slot.is_bookkeeping { (RAISED, SOFT) } else { (PAPER, INK) };
                let names = left + offset_column(card);
                self.fill(at, paper);
                self.fill(Rect { height: 1, ..at }, RULE);
                self.label(&slot.offset, names - PADDING, at, SOFT, RIGHT);
                self.label(&slot.name, names, at, ink, "");
                self.label(&slot.value, right, at, ink, RIGHT);
            }
        }
    }

    fn arrow(&mut self, arrow: &Arrow, route: &[Point]) {
        let (&[start, ..], &[.., before, end]) = (route, route) else { return };
        let colour = self.medium.paint(palette::of_arrow(arrow.stroke));
        let dashes = if arrow.stroke == Stroke::CallerFrame { DASHED } else { "" };
        let path = match arrow.stroke {
            Stroke::Branch => format!("M{} {}L{} {}", start.x, start.y, end.x, end.y),
            Stroke::Control => curved_path(route),
            _ => path_with_round_corners(route),
        };
        self.line(format!(
            r#"<path d="{path}" fill="none" stroke="{colour}" stroke-width="1.5"{dashes}/>"#
        ));
        if arrow.stroke != Stroke::Branch {
            let heading =
                if arrow.stroke == Stroke::Control { (0, 1) } else { direction(before, end) };
            self.line(format!(r#"<path d="{}" fill="{colour}"/>"#, head(end, heading)));
        }
        if arrow.from.row.is_some() {
            self.line(format!(
                r#"<circle cx="{}" cy="{}" r="3.5" fill="{colour}"/>"#,
                start.x, start.y
            ));
        }
        if let Some(label) = arrow.label {
            self.tag(label, route);
        }
    }

    /// Writes on an arrow, in the middle of its first sideways piece.
    fn tag(&mut self, text: &str, route: &[Point]) {
        let piece = route.windows(2).find(|pair| pair[0].x != pair[1].x).unwrap_or(route);
        let (x, y) = (piece[0].x.midpoint(piece[1].x), piece[0].y.midpoint(piece[1].y));
        let width = width_at(SMALL_FONT_SIZE, text) + 4;
        let at = Rect { x: x - width / 2, y: y - 9, width, height: 15 };
        self.fill(at, PAPER);
        self.label(text, x, at, SOFT, &small());
    }

    /// Writes a text at `x`, half-way down `row`.
    fn label(&mut self, text: &str, x: i32, row: Rect, colour: Colour, style: &str) {
        if !text.is_empty() {
            let (y, fill) = (row.y + row.height * 7 / 10 + 1, self.medium.paint(colour));
            self.line(format!(
                r#"<text x="{x}" y="{y}" fill="{fill}"{style}>{}</text>"#,
                escaped(text)
            ));
        }
    }

    fn fill(&mut self, at: Rect, colour: Colour) {
        self.line(format!(r#"<rect {} fill="{}"/>"#, place(at), self.medium.paint(colour)));
    }

    fn line(&mut self, element: String) {
        self.text.extend([&element, "\n"]);
    }
}

fn small() -> String {
    format!(r#" text-anchor="middle" font-size="{SMALL_FONT_SIZE}""#)
}

fn place(Rect { x, y, width, height }: Rect) -> String {
    format!(r#"x="{x}" y="{y}" width="{width}" height="{height}""#)
}
