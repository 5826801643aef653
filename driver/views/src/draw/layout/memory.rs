//! The stack as a column, and the heap as a grid on its right.
//!
//! An arrow between neighbours is straight. Any other keeps to the corridors between the cards, in
//! a lane of its own. So a doubly linked ring is drawn as on a blackboard, with no crossing:
//!
//! ```text
//!       ┌───────────────────────┐
//!     ┌─▼─┐     ┌───┐     ┌───┐ │
//!     │   ├────►│   ├────►│   ├─┘
//!   ┌─┤   │◄────┤   │◄────┤   │
//!   │ └───┘     └───┘     └─▲─┘
//!   └───────────────────────┘
//! ```

use super::geometry::{Placed, Point, Rect, route};
use super::heap_grid::{Square, squares};
use super::lanes::Lanes;
use super::measure::ROW_HEIGHT;
use crate::draw::figure::{Arrow, End};

const FRAME_GAP: i32 = 8;

/// The course that an arrow takes. Column gap `n` is on the left of the heap's column `n`, and row
/// gap `n` is above its row `n`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Course {
    /// From the stack to the stack, on its left.
    Margin,
    /// Straight across to the next card in its row.
    Straight,
    /// Up or down a column gap, and into the left of a heading.
    ColumnGap(usize),
    /// Up or down a column gap, then along a row gap, and into the top or the bottom of a card.
    TwoGaps { column_gap: usize, row_gap: usize },
}

/// The layout while it is being worked out.
struct Plan<'a> {
    cards: Vec<Rect>,
    /// How many of the cards are frames. The rest are objects.
    stack: usize,
    squares: Vec<Square>,
    arrows: &'a [Arrow],
}

pub(super) fn arrange(cards: Vec<Rect>, stack: usize, arrows: &[Arrow]) -> Placed {
    let mut plan = Plan { squares: squares(cards.len(), stack, arrows), cards, stack, arrows };
    let courses: Vec<_> = arrows.iter().map(|arrow| plan.course(arrow)).collect();
    let heights = plan.place_rows(&courses);
    let lanes = plan.place_columns(&courses, &heights);
    let routes =
        (0..arrows.len()).map(|it| plan.route(it, &courses, lanes[it], heights[it])).collect();
    Placed { cards: plan.cards, routes }
}

impl Plan<'_> {
    fn course(&self, arrow: &Arrow) -> Course {
        let from = self.squares[arrow.from.card];
        let to = self.squares[arrow.to.card];
        let over = |column_gap| Course::TwoGaps { column_gap, row_gap: to.row };
        let under = |column_gap| Course::TwoGaps { column_gap, row_gap: to.row + 1 };
        if arrow.to.card < self.stack {
            return Course::Margin;
        }
        if arrow.from.card < self.stack {
            if to.column == 0 {
                return Course::ColumnGap(0);
            }
            // It must not cross the arrow that leads to the heap's first object.
            let starts_above = |first: &Arrow| {
                (arrow.from.card, arrow.from.row) < (first.from.card, first.from.row)
            };
            let goes_over = to.row > 0 || self.first_arrow_into_heap().is_some_and(starts_above);
            return if goes_over { over(0) } else { under(0) };
        }
        if self.is_straight(arrow) {
            return Course::Straight;
        }
        if from.column + 1 == to.column {
            return Course::ColumnGap(to.column);
        }
        let column_gap = from.column + usize::from(self.leaves_on_the_right(arrow));
        let goes_under = from.row > to.row || (from.row == to.row && from.column < to.column);
        if goes_under { under(column_gap) } else { over(column_gap) }
    }

    /// Whether an arrow can go straight across to a neighbour. If two would meet, the rightward
    /// one does.
    fn is_straight(&self, arrow: &Arrow) -> bool {
        let (from, to) = (self.squares[arrow.from.card], self.squares[arrow.to.card]);
        let meets = |other: &Arrow| {
            other.from == End { card: arrow.to.card, ..arrow.from }
                && other.to.card == arrow.from.card
        };
        arrow.from.card >= self.stack
            && from.row == to.row
            && from.column.abs_diff(to.column) == 1
            && row_middle(arrow.from) < self.cards[arrow.to.card].height
            && (from.column < to.column || !self.arrows.iter().any(meets))
    }

    /// An arrow takes the side that no straight arrow comes in at, or else the side of its target.
    fn leaves_on_the_right(&self, arrow: &Arrow) -> bool {
        let column = |end: End| self.squares[end.card].column;
        let incoming = self.arrows.iter().find(|other| {
            other.to.card == arrow.from.card
                && other.from.row == arrow.from.row
                && self.is_straight(other)
        });
        incoming
            .map_or(column(arrow.to) >= column(arrow.from), |it| column(it.from) < column(it.to))
    }

    /// Sets every `y`, and gives the height at which each arrow runs along its row gap.
    fn place_rows(&mut self, courses: &[Course]) -> Vec<i32> {
        let mut heights = vec![0; courses.len()];
        let mut top = 0;
        for row in 0..=self.heap().map(|card| self.squares[card].row + 1).max().unwrap_or(0) {
            let mut lanes = Lanes::default();
            for (index, &course) in courses.iter().enumerate() {
                if let Course::TwoGaps { column_gap, row_gap } = course
                    && row_gap == row
                {
                    let column = self.squares[self.arrows[index].to.card].column;
                    heights[index] = top + lanes.take(2 * column_gap as i32, 2 * column as i32 + 1);
                }
            }
            top += lanes.width();
            let cards: Vec<_> = self.heap().filter(|&card| self.squares[card].row == row).collect();
            cards.iter().for_each(|&card| self.cards[card].y = top);
            top += cards.iter().map(|&card| self.cards[card].height).max().unwrap_or(0);
        }
        let mut top = self.heap().map(|card| self.cards[card].y).min().unwrap_or(0);
        for frame in &mut self.cards[..self.stack] {
            frame.y = top;
            top = frame.bottom() + FRAME_GAP;
        }
        self.line_up();
        heights
    }

    /// The first arrow from the stack to the heap's top left.
    fn first_arrow_into_heap(&self) -> Option<&Arrow> {
        let mut inward =
            self.arrows.iter().filter(|it| it.from.card < self.stack && it.to.card >= self.stack);
        inward.find(|arrow| self.squares[arrow.to.card] == Square::default())
    }

    /// A heap of one row stands level with the first arrow that leads into it.
    fn line_up(&mut self) {
        if self.heap().all(|card| self.squares[card].row == 0)
            && let Some(arrow) = self.first_arrow_into_heap()
        {
            let rise = self.height(arrow.from) - self.height(arrow.to);
            self.cards[..self.stack].iter_mut().for_each(|frame| frame.y -= rise);
        }
    }

    /// Sets every `x`, and gives the `x` at which each arrow runs up or down.
    fn place_columns(&mut self, courses: &[Course], heights: &[i32]) -> Vec<i32> {
        let stretch = |index: usize| {
            let Arrow { from, to, .. } = self.arrows[index];
            let runs_in_row_gap = matches!(courses[index], Course::TwoGaps { .. });
            (self.height(from), if runs_in_row_gap { heights[index] } else { self.height(to) })
        };
        // Short arrows get the inner lanes, so that long ones pass around them.
        let mut stretches: Vec<_> =
            (0..courses.len()).map(|index| (index, stretch(index))).collect();
        stretches.sort_by_key(|(_, (start, end))| start.abs_diff(*end));

        let (mut xs, mut margin) = (vec![0; courses.len()], Lanes::default());
        for &(index, (start, end)) in stretches.iter().filter(|it| courses[it.0] == Course::Margin)
        {
            xs[index] = -margin.take(start, end);
        }
        let mut left = self.align(&Vec::from_iter(0..self.stack), 0);
        for column in 0..=self.heap().map(|card| self.squares[card].column + 1).max().unwrap_or(0) {
            let mut lanes = Lanes::default();
            for &(index, (start, end)) in &stretches {
                if matches!(courses[index], Course::ColumnGap(column_gap) | Course::TwoGaps { column_gap, .. } if column_gap == column)
                {
                    xs[index] = left + lanes.take(start, end);
                }
            }
            let cards: Vec<_> =
                self.heap().filter(|&it| self.squares[it].column == column).collect();
            left = self.align(&cards, left + lanes.width().max(2 * ROW_HEIGHT));
        }
        xs
    }

    /// Makes these cards one column, and gives its right edge.
    fn align(&mut self, cards: &[usize], x: i32) -> i32 {
        let width = cards.iter().map(|&card| self.cards[card].width).max().unwrap_or(0);
        cards.iter().for_each(|&card| (self.cards[card].x, self.cards[card].width) = (x, width));
        x + width
    }

    fn route(&self, index: usize, courses: &[Course], lane: i32, row_gap: i32) -> Vec<Point> {
        let arrow = &self.arrows[index];
        let (from, to) = (self.cards[arrow.from.card], self.cards[arrow.to.card]);
        let side = |card: Rect, towards: i32| if towards < card.x { card.x } else { card.right() };
        let y = self.height(arrow.from);
        match courses[index] {
            Course::Straight => route([(side(from, to.x), y), (side(to, from.x), y)]),
            Course::Margin | Course::ColumnGap(_) => {
                // An access link is where links both begin and end, so the two keep apart.
                let apart = if courses[index] == Course::Margin { ROW_HEIGHT / 5 } else { 0 };
                let (y, end) = (y + apart, self.height(arrow.to) - apart);
                route([(side(from, lane), y), (lane, y), (lane, end), (to.x, end)])
            }
            Course::TwoGaps { row_gap: number, .. } => {
                let shares_the_edge = |&other: &usize| {
                    self.arrows[other].to.card == arrow.to.card
                        && matches!(courses[other], Course::TwoGaps { row_gap, .. } if row_gap == number)
                };
                let before = (0..index).filter(shares_the_edge).count();
                let x = to.port(before, (0..courses.len()).filter(shares_the_edge).count());
                let end = if row_gap < to.y { to.y } else { to.bottom() };
                route([(side(from, lane), y), (lane, y), (lane, row_gap), (x, row_gap), (x, end)])
            }
        }
    }

    fn heap(&self) -> std::ops::Range<usize> {
        self.stack..self.cards.len()
    }

    fn height(&self, end: End) -> i32 {
        self.cards[end.card].y + row_middle(end)
    }
}

/// How far below the top of its card an arrow's end is. The end at a whole card is at its heading.
fn row_middle(end: End) -> i32 {
    end.row.unwrap_or(0) as i32 * ROW_HEIGHT + ROW_HEIGHT / 2
}
