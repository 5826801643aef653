//! Cards from left to right, in lines.

use super::geometry::{Placed, Rect};

/// About what a slide can show.
const LINE_WIDTH: i32 = 1280;

pub(super) fn arrange(sizes: Vec<Rect>, starts: &[usize]) -> Placed {
    // The gap grows with the cards: tables of slots stand further apart than tokens.
    let tallest = sizes.iter().map(|size| size.height).max().unwrap_or(0);
    Placed { cards: wrap(sizes, starts, LINE_WIDTH, (tallest / 6).min(24)), routes: Vec::new() }
}

/// Begins a line at each of `starts`, which are in order, and wherever one would pass `width`.
pub(super) fn wrap(mut rects: Vec<Rect>, starts: &[usize], width: i32, gap: i32) -> Vec<Rect> {
    let (mut x, mut top, mut bottom) = (0, 0, 0);
    for (index, rect) in rects.iter_mut().enumerate() {
        if x > 0 && (x + rect.width > width || starts.binary_search(&index).is_ok()) {
            x = 0;
            top = bottom + gap;
        }
        rect.x = x;
        rect.y = top;
        x = rect.right() + gap;
        bottom = bottom.max(rect.bottom());
    }
    rects
}
