//! Union, intersection and difference, which are one walk down two trees.

use rustc_hash::FxHashMap;
use triomphe::Arc;

use super::{IdMap, Node, side};

/// Smaller subtrees are as quickly combined again as looked up.
const LEAST_REMEMBERED_BIT: u32 = 4;

/// How many results are remembered before all are forgotten.
const MOST_REMEMBERED: usize = 1 << 19;

/// Combines [`IdMap`]s, remembers the results for their subtrees, and counts its steps.
///
/// Two maps that share nothing with each other may each share much with maps that were combined
/// before. A combiner then pays only for what has changed since.
#[derive(Debug)]
pub struct Combiner<V> {
    /// By the operands' addresses: the result, and the operands, to keep those addresses taken.
    results: FxHashMap<(usize, usize, Keep), [IdMap<V>; 3]>,
    steps: usize,
}

/// Which entries are in the result, by which operands have their keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Keep {
    only_left: bool,
    both: bool,
    only_right: bool,
}

impl Keep {
    pub(super) const UNION: Keep = Keep { only_left: true, both: true, only_right: true };
    pub(super) const INTERSECTION: Keep = Keep { only_left: false, both: true, only_right: false };
    pub(super) const DIFFERENCE: Keep = Keep { only_left: true, both: false, only_right: false };
}

impl<V> Default for Combiner<V> {
    fn default() -> Self {
        Combiner { results: FxHashMap::default(), steps: 0 }
    }
}

impl<V: Clone> Combiner<V> {
    /// Like [`IdMap::union`].
    pub fn union(&mut self, left: &IdMap<V>, right: &IdMap<V>) -> IdMap<V> {
        combine(left, right, Keep::UNION, Some(self))
    }

    /// Like [`IdMap::intersection`].
    pub fn intersection(&mut self, left: &IdMap<V>, right: &IdMap<V>) -> IdMap<V> {
        combine(left, right, Keep::INTERSECTION, Some(self))
    }

    /// Like [`IdMap::difference`].
    pub fn difference(&mut self, left: &IdMap<V>, right: &IdMap<V>) -> IdMap<V> {
        combine(left, right, Keep::DIFFERENCE, Some(self))
    }

    /// How many pairs of subtrees it has taken apart since this was last asked.
    pub fn take_steps(&mut self) -> usize {
        std::mem::take(&mut self.steps)
    }
}

pub(super) fn combine<V: Clone>(
    left: &IdMap<V>,
    right: &IdMap<V>,
    keep: Keep,
    combiner: Option<&mut Combiner<V>>,
) -> IdMap<V> {
    let kept = |map: &IdMap<V>, keep: bool| if keep { map.clone() } else { IdMap(None) };
    let apart = || IdMap::pair(kept(left, keep.only_left), kept(right, keep.only_right));
    let (Some(a), Some(b)) = (&left.0, &right.0) else { return apart() };
    if Arc::ptr_eq(a, b) {
        return kept(left, keep.both);
    }
    let (wide, narrow) = if a.bit() >= b.bit() { (a, b) } else { (b, a) };
    let bit = wide.bit();
    if !wide.covers(narrow.prefix()) {
        return apart();
    }
    if bit == 0 {
        return kept(left, keep.both);
    }
    match combiner {
        // Only between forks at the same bit can the walk go down both sides.
        Some(combiner) if bit == narrow.bit() && bit >= LEAST_REMEMBERED_BIT => {
            let key = (Arc::as_ptr(a).addr(), Arc::as_ptr(b).addr(), keep);
            if let Some([known, ..]) = combiner.results.get(&key) {
                return known.clone();
            }
            let result = by_halves(left, right, bit, keep, Some(combiner));
            if combiner.results.len() == MOST_REMEMBERED {
                combiner.results.clear();
            }
            combiner.results.insert(key, [&result, left, right].map(IdMap::clone));
            result
        }
        _ => by_halves(left, right, bit, keep, combiner),
    }
}

fn by_halves<V: Clone>(
    left: &IdMap<V>,
    right: &IdMap<V>,
    bit: u32,
    keep: Keep,
    mut combiner: Option<&mut Combiner<V>>,
) -> IdMap<V> {
    combiner.iter_mut().for_each(|combiner| combiner.steps += 1);
    let none = IdMap(None);
    let sides = [0, 1].map(|index| {
        let [mine, theirs] = [left, right].map(|map| map.half(bit, index).unwrap_or(&none));
        combine(mine, theirs, keep, combiner.as_deref_mut())
    });
    // Reusing an operand keeps the sharing alive for later operations.
    let unchanged = [left, right].into_iter().find(|map| map.has_sides(&sides));
    let [low, high] = sides;
    unchanged.cloned().unwrap_or_else(|| IdMap::pair(low, high))
}

impl<V> IdMap<V> {
    /// The part of this map that lies on one side of `bit`, which is at or above its own.
    fn half(&self, bit: u32, index: usize) -> Option<&Self> {
        match self.0.as_deref()? {
            Node::Fork { bit: own, sides, .. } if *own == bit => Some(&sides[index]),
            node => (side(node.prefix(), bit) == index).then_some(self),
        }
    }

    fn has_sides(&self, wanted: &[Self; 2]) -> bool {
        let Some(Node::Fork { sides, .. }) = self.0.as_deref() else { return false };
        let address = |map: &Self| map.0.as_ref().map(Arc::as_ptr);
        sides.iter().map(address).eq(wanted.iter().map(address))
    }
}
