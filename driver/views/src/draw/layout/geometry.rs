//! Points, rectangles and routes, in pixels from the top left.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::draw) struct Point {
    pub(in crate::draw) x: i32,
    pub(in crate::draw) y: i32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::draw) struct Rect {
    pub(in crate::draw) x: i32,
    pub(in crate::draw) y: i32,
    pub(in crate::draw) width: i32,
    pub(in crate::draw) height: i32,
}

/// Where the cards and the arrows of a panel are, each in the panel's order.
pub(in crate::draw) struct Placed {
    pub(in crate::draw) cards: Vec<Rect>,
    pub(in crate::draw) routes: Vec<Vec<Point>>,
}

/// The points of a route, from pairs of `x` and `y`.
pub(super) fn route(points: impl IntoIterator<Item = (i32, i32)>) -> Vec<Point> {
    let mut points: Vec<_> = points.into_iter().map(|(x, y)| Point { x, y }).collect();
    points.dedup();
    points
}

impl Rect {
    pub(super) fn sized(width: i32, height: i32) -> Rect {
        Rect { x: 0, y: 0, width, height }
    }

    /// The smallest that covers them all.
    pub(super) fn around(rects: impl Iterator<Item = Rect>) -> Rect {
        let join = |one: Rect, other: Rect| {
            let (x, y) = (one.x.min(other.x), one.y.min(other.y));
            let (right, bottom) =
                (one.right().max(other.right()), one.bottom().max(other.bottom()));
            Rect { x, y, width: right - x, height: bottom - y }
        };
        rects.reduce(join).unwrap_or_default()
    }

    pub(in crate::draw) fn right(self) -> i32 {
        self.x + self.width
    }

    pub(in crate::draw) fn bottom(self) -> i32 {
        self.y + self.height
    }

    pub(in crate::draw) fn centre(self) -> i32 {
        self.x + self.width / 2
    }

    /// The `x` of one of so many points that are spread evenly along its top or bottom.
    pub(super) fn port(self, index: usize, count: usize) -> i32 {
        self.x + self.width * (index as i32 + 1) / (count as i32 + 1)
    }
}

impl Placed {
    pub(super) fn bounds(&self) -> Rect {
        let points = self.routes.iter().flatten();
        let points = points.map(|&Point { x, y }| Rect { x, y, width: 0, height: 0 });
        Rect::around(self.cards.iter().copied().chain(points))
    }

    pub(super) fn shift(&mut self, by: Point) {
        for card in &mut self.cards {
            (card.x, card.y) = (card.x + by.x, card.y + by.y);
        }
        for point in self.routes.iter_mut().flatten() {
            (point.x, point.y) = (point.x + by.x, point.y + by.y);
        }
    }
}
