//! Puts objects on a grid by following their references, so that a list reads from left to right.
//!
//! The first object that another leads to stands to its right. Each further one begins a new row.

use crate::draw::figure::Arrow;

/// A longer list goes on in the next row.
const COLUMNS: usize = 5;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Square {
    pub(super) column: usize,
    pub(super) row: usize,
}

/// The square of each card. Those of the first `stack` cards mean nothing.
pub(super) fn squares(cards: usize, stack: usize, arrows: &[Arrow]) -> Vec<Square> {
    let mut targets = vec![Vec::new(); cards];
    for arrow in arrows.iter().filter(|arrow| arrow.to.card >= stack) {
        targets[arrow.from.card].push(arrow.to.card);
    }
    // What the stack holds comes first, then the heads of whatever is left, then cycles.
    let held = targets[..stack].iter().flatten().copied();
    let heads = (stack..cards).filter(|&card| arrows.iter().all(|arrow| arrow.to.card != card));
    let mut roots: Vec<_> = held.collect();
    roots.sort_by_cached_key(|&root| std::cmp::Reverse(reach(root, &targets)));
    roots.extend(heads.chain(stack..cards));

    // A depth-first search. Each waiting card has the square of the object that leads to it.
    let mut waiting: Vec<(usize, Option<Square>)> =
        roots.iter().rev().map(|&root| (root, None)).collect();
    let mut squares = vec![None; cards];
    let mut rows = 0;
    let mut last = None;
    while let Some((card, parent)) = waiting.pop() {
        if squares[card].is_some() {
            continue;
        }
        let column = parent.map_or(0, |parent| (parent.column + 1) % COLUMNS);
        if column == 0 || parent != last {
            rows += 1;
        }
        last = Some(Square { column, row: rows - 1 });
        squares[card] = last;
        waiting.extend(targets[card].iter().rev().map(|&target| (target, last)));
    }
    squares.into_iter().map(Option::unwrap_or_default).collect()
}

/// How many objects one leads to. The head of a list leads to the most, and so is placed first.
fn reach(root: usize, targets: &[Vec<usize>]) -> usize {
    let (mut is_seen, mut waiting) = (vec![false; targets.len()], vec![root]);
    while let Some(card) = waiting.pop() {
        if !std::mem::replace(&mut is_seen[card], true) {
            waiting.extend(&targets[card]);
        }
    }
    is_seen.into_iter().filter(|&it| it).count()
}
