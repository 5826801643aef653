//! Gives each card of a figure its place, and each arrow its route.

mod flow;
pub(super) mod geometry;
mod heap_grid;
mod lanes;
mod lines;
pub(super) mod measure;
mod memory;
mod tree;

use self::geometry::{Placed, Point, Rect};
use self::measure::{ROW_HEIGHT, card_size, text_width};
use super::figure::{Arrangement, Figure, Panel};

const MARGIN: i32 = 14;
const PANEL_GAP: i32 = 44;

/// A panel that would end past this width goes below the others.
const SHEET_WIDTH: i32 = 1800;

/// A figure with its measurements, in pixels.
pub(super) struct Sheet<'a> {
    pub(super) figure: &'a Figure,
    pub(super) width: i32,
    pub(super) height: i32,
    /// One for each panel: where its heading goes, and all the rest.
    pub(super) panels: Vec<(Rect, Placed)>,
}

pub(super) fn lay_out(figure: &Figure) -> Sheet<'_> {
    let (mut panels, mut sizes) = (Vec::new(), Vec::new());
    for panel in &figure.panels {
        let mut placed = arrange(panel);
        let bounds = placed.bounds();
        let (heading_width, top) = match &panel.heading {
            Some(heading) => (text_width(heading), ROW_HEIGHT + 10),
            None => (0, 0),
        };
        let width = bounds.width.max(heading_width);
        placed.shift(Point { x: (width - bounds.width) / 2 - bounds.x, y: top - bounds.y });
        sizes.push(Rect::sized(width, top + bounds.height));
        panels.push(placed);
    }
    let places = lines::wrap(sizes, &[], SHEET_WIDTH, PANEL_GAP);
    let whole = Rect::around(places.iter().copied());
    let panels = places.into_iter().zip(panels).map(|(place, mut placed)| {
        let corner = Point { x: place.x + MARGIN, y: place.y + MARGIN };
        placed.shift(corner);
        (Rect { x: corner.x, y: corner.y, width: place.width, height: ROW_HEIGHT }, placed)
    });
    let (width, height) = (whole.width + 2 * MARGIN, whole.height + 2 * MARGIN);
    Sheet { figure, width, height, panels: panels.collect() }
}

fn arrange(panel: &Panel) -> Placed {
    let sizes = panel.cards.iter().map(card_size).collect();
    match &panel.arrangement {
        Arrangement::Lines(starts) => lines::arrange(sizes, starts),
        Arrangement::Tree => tree::arrange(sizes, &panel.arrows),
        Arrangement::Flow => flow::arrange(sizes, &panel.arrows),
        &Arrangement::Memory { stack } => memory::arrange(sizes, stack, &panel.arrows),
    }
}
