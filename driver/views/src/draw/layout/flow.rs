//! A flow graph in layers, from its entry down, after the method of Sugiyama.
//!
//! An arrow that skips layers gets an empty dummy node in each, so that it never crosses a card.
//! One that closes a loop goes back up on the left of everything that it passes.

use super::geometry::{Placed, Point, Rect, route};
use super::lanes::Lanes;
use crate::draw::figure::Arrow;

const LAYER_GAP: i32 = 52;
const CARD_GAP: i32 = 28;

/// How far a loop's arrow runs straight, out of a card and into one.
const STRAIGHT_PART: i32 = 16;

/// Its nodes are the cards, and after them the dummy nodes that long arrows pass through.
struct Graph {
    rects: Vec<Rect>,
    layer_of: Vec<usize>,
    /// For each node, its neighbours in the layer above and in the layer below.
    above: Vec<Vec<usize>>,
    below: Vec<Vec<usize>>,
    /// The nodes that each arrow joins, from its start to its end.
    chains: Vec<Vec<usize>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Above,
    Below,
}

pub(super) fn arrange(sizes: Vec<Rect>, arrows: &[Arrow]) -> Placed {
    let cards = sizes.len();
    let mut graph = Graph::new(sizes, arrows);
    let layers = graph.layers();
    graph.spread(&layers);
    let mut top = 0;
    let mut bottoms = Vec::new();
    for layer in &layers {
        layer.iter().for_each(|&node| graph.rects[node].y = top);
        bottoms.push(layer.iter().map(|&node| graph.rects[node].bottom()).max().unwrap_or(top));
        top = bottoms[bottoms.len() - 1] + LAYER_GAP;
    }
    let mut loops = Lanes::default();
    let routes = (0..arrows.len()).map(|arrow| graph.route(arrow, &bottoms, &mut loops)).collect();
    graph.rects.truncate(cards);
    Placed { cards: graph.rects, routes }
}

impl Graph {
    fn new(rects: Vec<Rect>, arrows: &[Arrow]) -> Graph {
        let ends: Vec<_> = arrows.iter().map(|it| (it.from.card, it.to.card)).collect();
        let mut forward: Vec<_> = ends.iter().filter(|(from, to)| from < to).collect();
        forward.sort();
        // A card is one layer below the lowest card that leads forward to it.
        let mut layer_of = vec![0; rects.len()];
        for &(from, to) in forward {
            layer_of[to] = layer_of[to].max(layer_of[from] + 1);
        }
        let mut chains = Vec::new();
        for &(from, to) in &ends {
            let first_dummy = layer_of.len();
            layer_of.extend(layer_of[from] + 1..layer_of[to]);
            chains
                .push([from].into_iter().chain(first_dummy..layer_of.len()).chain([to]).collect());
        }
        let none = vec![Vec::new(); layer_of.len()];
        let mut graph = Graph { rects, layer_of, above: none.clone(), below: none, chains };
        graph.rects.resize(graph.layer_of.len(), Rect::default());
        for pair in graph.chains.iter().flat_map(|chain| chain.windows(2)) {
            if graph.layer_of[pair[0]] < graph.layer_of[pair[1]] {
                graph.below[pair[0]].push(pair[1]);
                graph.above[pair[1]].push(pair[0]);
            }
        }
        graph
    }

    /// Each layer from left to right, in the order in which the arrows come down to it.
    fn layers(&self) -> Vec<Vec<usize>> {
        let mut layers =
            vec![Vec::from_iter((0..self.rects.len()).filter(|&it| self.layer_of[it] == 0))];
        loop {
            let reached = layers[layers.len() - 1].iter().flat_map(|&node| &self.below[node]);
            let next: indexmap::IndexSet<usize> = reached.copied().collect();
            if next.is_empty() {
                return layers;
            }
            layers.push(next.into_iter().collect());
        }
    }

    /// Moves each node towards its neighbours: those above, those below, and those above again.
    fn spread(&mut self, layers: &[Vec<usize>]) {
        for layer in layers {
            self.centre_on_neighbours(layer, Side::Above);
        }
        for layer in layers.iter().rev() {
            self.centre_on_neighbours(layer, Side::Below);
        }
        for layer in layers {
            self.centre_on_neighbours(layer, Side::Above);
        }
    }

    /// Puts each node of a layer as near as it can be to the middle of its neighbours on one side.
    fn centre_on_neighbours(&mut self, layer: &[usize], side: Side) {
        let ideal_place = |&node: &usize| {
            let neighbours =
                if side == Side::Above { &self.above[node] } else { &self.below[node] };
            let sum: i32 = neighbours.iter().map(|&other| self.rects[other].centre()).sum();
            let rect = self.rects[node];
            let centre = sum.checked_div(neighbours.len() as i32).unwrap_or(rect.centre());
            Rect { x: centre - rect.width / 2, ..rect }
        };
        let ideals: Vec<_> = layer.iter().map(ideal_place).collect();
        for (&node, x) in layer.iter().zip(remove_overlaps(&ideals)) {
            self.rects[node].x = x;
        }
    }

    fn route(&self, arrow: usize, bottoms: &[i32], loops: &mut Lanes) -> Vec<Point> {
        let chain = &self.chains[arrow];
        let (first, last) = (chain[0], chain[chain.len() - 1]);
        let (from, to) = (self.rects[first], self.rects[last]);
        let (start, end) = (self.port(arrow, false), self.port(arrow, true));
        let mut points = vec![(start, from.bottom()), (start, bottoms[self.layer_of[first]])];
        if self.is_loop(chain) {
            let passed = self.layer_of[last]..=self.layer_of[first];
            let nodes = (0..self.rects.len()).filter(|&it| passed.contains(&self.layer_of[it]));
            let edge = nodes.map(|node| self.rects[node].x).min().unwrap_or(0);
            let lane = edge - loops.take(to.y, from.bottom());
            let (low, high) = (points[1].1 + STRAIGHT_PART, to.y - STRAIGHT_PART - 4);
            points.truncate(1);
            points.extend([(start, low), (lane, low), (lane, high), (end, high)]);
        }
        for &dummy in &chain[1..chain.len() - 1] {
            let Rect { x, y, .. } = self.rects[dummy];
            points.extend([(x, y), (x, bottoms[self.layer_of[dummy]])]);
        }
        points.push((end, to.y));
        route(points)
    }

    fn is_loop(&self, chain: &[usize]) -> bool {
        chain[chain.len() - 1] <= chain[0]
    }

    /// Where an arrow leaves its card or arrives at one. The arrows there keep their order from left
    /// to right, so that they do not cross.
    fn port(&self, arrow: usize, arrives: bool) -> i32 {
        let card_and_neighbour = |chain: &[usize]| match arrives {
            true => (chain[chain.len() - 1], chain[chain.len() - 2]),
            false => (chain[0], chain[1]),
        };
        let (card, is_loop) =
            (card_and_neighbour(&self.chains[arrow]).0, self.is_loop(&self.chains[arrow]));
        let alike = self.chains.iter().enumerate().filter(|(_, chain)| {
            card_and_neighbour(chain).0 == card && self.is_loop(chain) == is_loop
        });
        let mut alike: Vec<_> = alike
            .map(|(it, chain)| (self.rects[card_and_neighbour(chain).1].centre(), it))
            .collect();
        alike.sort_unstable();
        let index = alike.iter().position(|&(_, it)| it == arrow).unwrap_or(0);
        // Loops keep to the left third, so that the arrow to the next card can go straight.
        let rect = self.rects[card];
        Rect { width: if is_loop { rect.width / 3 } else { rect.width }, ..rect }
            .port(index, alike.len())
    }
}

/// The left edges that are nearest to the ideal ones, with no overlap and in the same order.
///
/// The rectangles are first packed against the left, and each then needs some shift to the right.
/// Where one needs more than the next, the two would overlap. They are joined into a group, which
/// moves by the mean of its members' shifts.
fn remove_overlaps(ideals: &[Rect]) -> Vec<i32> {
    struct Group {
        total_shift: i32,
        members: i32,
    }
    let mean_shift = |group: &Group| group.total_shift / group.members;

    let mut packed = Vec::new();
    let mut groups: Vec<Group> = Vec::new();
    let mut left = 0;
    for ideal in ideals {
        let mut group = Group { total_shift: ideal.x - left, members: 1 };
        while let Some(before) = groups.pop_if(|before| mean_shift(before) > mean_shift(&group)) {
            group.total_shift += before.total_shift;
            group.members += before.members;
        }
        groups.push(group);
        packed.push(left);
        left += ideal.width + CARD_GAP;
    }
    let shifts = groups.iter().flat_map(|group| (0..group.members).map(|_| mean_shift(group)));
    shifts.zip(packed).map(|(shift, packed)| shift + packed).collect()
}
