//! A figure as SVG that needs nothing else: no script, no style sheet and no font file.
//!
//! In the page, each row that stands for some source is a `<g data-span="START END">`, whose first
//! child is its background.

use super::escaped;
use super::palette::{self, ACCENT, Colour, INK, Medium, PAPER, RAISED, RULE, SOFT};
use crate::draw::figure::{Arrow, Card, Content, Row, Stroke, Tone};
use crate::draw::layout::Sheet;
use crate::draw::layout::geometry::{Point, Rect};
use crate::draw::layout::measure::{
    FONT_SIZE, PADDING, SMALL_FONT_SIZE, offset_column, row_height,
};

const FONTS: &str = "'DejaVu Sans Mono', Menlo, Consolas, monospace";
const MIDDLE: &str = r#" text-anchor="middle""#;
const RIGHT: &str = r#" text-anchor="end""#;
const BOLD: &str = r#" text-anchor="middle" font-weight="bold""#;
const DASHED: &str = r#" stroke-dasharray="5 3""#;

/// The radius of a bend in an arrow.
const BEND: i32 = 6;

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
        panel.arrows.iter().zip(&placed.routes).for_each(|(arrow, way)| svg.arrow(arrow, way));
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
            span.inspect(|it| self.line(format!(r#"<g data-span="{} {}">"#, it.start, it.end)));
            self.row(card, row, Rect { y, height, ..at });
            span.inspect(|_| self.line("</g>".to_owned()));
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
                let style = format!(r#"{MIDDLE} font-size="{SMALL_FONT_SIZE}""#);
                self.label(text, at.centre(), at, SOFT, &style);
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

    fn arrow(&mut self, arrow: &Arrow, way: &[Point]) {
        let (&[start, second, ..], &[.., before, end]) = (way, way) else { return };
        let colour = self.medium.paint(palette::of_arrow(arrow.stroke));
        let dashes = if arrow.stroke == Stroke::CallerFrame { DASHED } else { "" };
        let path = match arrow.stroke {
            Stroke::Branch => format!("M{} {}L{} {}", start.x, start.y, end.x, end.y),
            Stroke::Control => flowing(way),
            _ => rounded(way),
        };
        self.line(format!(
            r#"<path d="{path}" fill="none" stroke="{colour}" stroke-width="1.5"{dashes}/>"#
        ));
        if arrow.stroke != Stroke::Branch {
            let (dx, dy) =
                if arrow.stroke == Stroke::Control { (0, 1) } else { direction(before, end) };
            let (back, side) = ((-9 * dx, -9 * dy), (4 * dy, 4 * dx));
            let corners = [back.0 + side.0, back.1 + side.1, -2 * side.0, -2 * side.1];
            let corners = corners.map(|it| it.to_string()).join(" ");
            self.line(format!(r#"<path d="M{} {}l{corners}z" fill="{colour}"/>"#, end.x, end.y));
        }
        if arrow.from.row.is_some() {
            self.line(format!(
                r#"<circle cx="{}" cy="{}" r="3.5" fill="{colour}"/>"#,
                start.x, start.y
            ));
        }
        if let Some(label) = arrow.label {
            // It stands on the side that the arrow does not turn to.
            let turn = way.iter().find(|it| it.x != start.x).unwrap_or(&second);
            let (x, anchor) =
                if turn.x > start.x { (start.x - 5, RIGHT) } else { (start.x + 5, "") };
            let style = format!(r#"{anchor} font-size="{SMALL_FONT_SIZE}""#);
            self.label(label, x, Rect { y: start.y, height: 18, ..Rect::default() }, SOFT, &style);
        }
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

fn place(Rect { x, y, width, height }: Rect) -> String {
    format!(r#"x="{x}" y="{y}" width="{width}" height="{height}""#)
}

/// A path that runs downwards at each of its points, and straight for its last few pixels.
fn flowing(way: &[Point]) -> String {
    let curves = way.windows(2).enumerate().map(|(index, pair)| {
        let (from, to) = (pair[0], pair[1]);
        let y = if index + 2 == way.len() { to.y - 9 } else { to.y };
        let middle = from.y.midpoint(y);
        format!("C{} {middle} {} {middle} {} {y}", from.x, to.x, to.x)
    });
    format!("M{} {}{}", way[0].x, way[0].y, String::from_iter(curves))
}

/// A path of level and upright pieces, with round bends.
fn rounded(way: &[Point]) -> String {
    let bends = way.windows(3).map(|three| {
        let corner = three[1];
        let near = |other: Point| {
            let length = (other.x - corner.x).abs() + (other.y - corner.y).abs();
            let ((dx, dy), radius) = (direction(corner, other), BEND.min(length / 2));
            format!("{} {}", corner.x + dx * radius, corner.y + dy * radius)
        };
        format!("L{}Q{} {} {}", near(three[0]), corner.x, corner.y, near(three[2]))
    });
    let (start, end) = (way[0], way[way.len() - 1]);
    format!("M{} {}{}L{} {}", start.x, start.y, String::from_iter(bends), end.x, end.y)
}

fn direction(from: Point, to: Point) -> (i32, i32) {
    ((to.x - from.x).signum(), (to.y - from.y).signum())
}
