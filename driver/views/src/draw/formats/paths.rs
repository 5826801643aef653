//! The shapes of arrows, as SVG path data.

use crate::draw::layout::geometry::Point;

/// The radius of a bend.
const BEND: i32 = 6;

const HEAD_LENGTH: i32 = 9;
const HEAD_HALF_WIDTH: i32 = 4;

/// The head of an arrow that ends at `tip`. Its direction `(dx, dy)` is a step of one pixel.
pub(super) fn head(tip: Point, (dx, dy): (i32, i32)) -> String {
    let (x, y) = (tip.x - HEAD_LENGTH * dx, tip.y - HEAD_LENGTH * dy);
    let (aside_x, aside_y) = (HEAD_HALF_WIDTH * dy, HEAD_HALF_WIDTH * dx);
    format!("M{} {}L{} {} {} {}z", tip.x, tip.y, x + aside_x, y + aside_y, x - aside_x, y - aside_y)
}

/// A path that runs downwards at each of its points, up to where its head begins.
pub(super) fn curved_path(route: &[Point]) -> String {
    let curves = route.windows(2).enumerate().map(|(index, pair)| {
        let (from, to) = (pair[0], pair[1]);
        let y = if index + 2 == route.len() { to.y - HEAD_LENGTH } else { to.y };
        let middle = from.y.midpoint(y);
        format!("C{} {middle} {} {middle} {} {y}", from.x, to.x, to.x)
    });
    format!("M{} {}{}", route[0].x, route[0].y, String::from_iter(curves))
}

/// A path of horizontal and vertical pieces, with round bends.
pub(super) fn path_with_round_corners(route: &[Point]) -> String {
    let bends = route.windows(3).map(|three| {
        let corner = three[1];
        let near = |other: Point| {
            let length = (other.x - corner.x).abs() + (other.y - corner.y).abs();
            let ((dx, dy), radius) = (direction(corner, other), BEND.min(length / 2));
            format!("{} {}", corner.x + dx * radius, corner.y + dy * radius)
        };
        format!("L{}Q{} {} {}", near(three[0]), corner.x, corner.y, near(three[2]))
    });
    let (start, end) = (route[0], route[route.len() - 1]);
    format!("M{} {}{}L{} {}", start.x, start.y, String::from_iter(bends), end.x, end.y)
}

pub(super) fn direction(from: Point, to: Point) -> (i32, i32) {
    ((to.x - from.x).signum(), (to.y - from.y).signum())
}
