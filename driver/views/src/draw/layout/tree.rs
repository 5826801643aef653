//! A tidy tree: siblings stand as close as their contours allow, with their parent above the
//! middle. This is the method of Reingold and Tilford.

use super::geometry::{Placed, Rect, route};
use crate::draw::figure::Arrow;

const SIBLING_GAP: i32 = 12;

/// The least and the most space between two levels. Long branches get more, or they would lie flat.
const LEVEL_GAPS: (i32, i32) = (26, 90);

/// How far a subtree reaches left and right of its root's centre, at each of its levels.
type Contour = Vec<(i32, i32)>;

pub(super) fn arrange(mut cards: Vec<Rect>, arrows: &[Arrow]) -> Placed {
    let mut children = vec![Vec::new(); cards.len()];
    arrows.iter().for_each(|arrow| children[arrow.from.card].push(arrow.to.card));
    let offsets = offsets_from_parents(&cards, &children);

    let mut levels = vec![0; cards.len()];
    let mut centres = vec![0; cards.len()];
    // For each level, the distance from its top to the top of the next.
    let mut level_heights = vec![0; cards.len()];
    for (parent, children) in children.iter().enumerate() {
        let level = levels[parent];
        for &child in children {
            levels[child] = level + 1;
            centres[child] = centres[parent] + offsets[child];
            let gap = (offsets[child].abs() / 6).clamp(LEVEL_GAPS.0, LEVEL_GAPS.1);
            level_heights[level] = level_heights[level].max(cards[parent].height + gap);
        }
    }
    for (index, card) in cards.iter_mut().enumerate() {
        card.x = centres[index] - card.width / 2;
        card.y = level_heights[..levels[index]].iter().sum();
    }
    let branch = |arrow: &Arrow| {
        let (parent, child) = (cards[arrow.from.card], cards[arrow.to.card]);
        route([(parent.centre(), parent.bottom()), (child.centre(), child.y)])
    };
    Placed { routes: arrows.iter().map(branch).collect(), cards }
}

/// How far each centre is to the right of its parent's. Children come later, so they are done first.
fn offsets_from_parents(cards: &[Rect], children: &[Vec<usize>]) -> Vec<i32> {
    let mut offsets = vec![0; cards.len()];
    let mut contours = vec![Contour::new(); cards.len()];
    for parent in (0..cards.len()).rev() {
        let mut forest = Contour::new();
        for &child in &children[parent] {
            offsets[child] = append(&mut forest, &std::mem::take(&mut contours[child]));
        }
        let middle = children[parent].last().map_or(0, |&last| offsets[last] / 2);
        children[parent].iter().for_each(|&child| offsets[child] -= middle);
        let half = cards[parent].width / 2;
        let below = forest.iter().map(|(left, right)| (left - middle, right - middle));
        contours[parent] = std::iter::once((-half, half)).chain(below).collect();
    }
    offsets
}

/// Pushes a subtree against the right of a forest, and gives where its root then is.
fn append(forest: &mut Contour, tree: &Contour) -> i32 {
    let needed = forest.iter().zip(tree).map(|(before, next)| before.1 + SIBLING_GAP - next.0);
    let shift = needed.max().unwrap_or(0);
    for (level, &(left, right)) in tree.iter().enumerate() {
        match forest.get_mut(level) {
            Some(reach) => reach.1 = right + shift,
            None => forest.push((left + shift, right + shift)),
        }
    }
    shift
}
