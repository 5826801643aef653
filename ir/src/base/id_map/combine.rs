//! Union, intersection and difference. All three are the same walk down two trees, and differ only
//! in which entries they keep.

use rustc_hash::FxHashMap;
use triomphe::Arc;

use super::map::{IdMap, Node, side};

/// Results are memoised only for forks at this bit or higher. Smaller subtrees are as quick to
/// combine again as to look up.
const LEAST_REMEMBERED_BIT: u32 = 4;

/// How many results are remembered before all are forgotten.
const MOST_REMEMBERED: usize = 1 << 19;

impl<V: Clone> IdMap<V> {
    /// The entries of both maps. Where both have a key, the value is this map's.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        combine(self, other, Keep::UNION, None)
    }

    /// Becomes the [`union`](Self::union) with `other`. A single entry is inserted in place.
    pub fn absorb(&mut self, other: &Self) {
        match other.0.as_deref() {
            Some(Node::Leaf(key, value)) if !self.contains(*key) => {
                self.insert(*key, value.clone())
            }
            Some(Node::Fork { .. }) => *self = self.union(other),
            _ => {}
        }
    }

    /// The entries of this map whose keys are also in `other`.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        combine(self, other, Keep::INTERSECTION, None)
    }

    /// The entries of this map whose keys are not in `other`.
    #[must_use]
    pub fn difference(&self, other: &Self) -> Self {
        combine(self, other, Keep::DIFFERENCE, None)
    }
}

/// Combines [`IdMap`]s, remembers the results for their subtrees, and counts its steps.
///
/// Two maps that share nothing with each other may each share much with maps that were combined
/// before. A combiner then pays only for what has changed since.
#[derive(Debug)]
pub struct Combiner<V> {
    /// The key is the operands' addresses and the operation. The value holds the result and then
    /// the operands, which are kept alive so that no other node can get their addresses.
    results: FxHashMap<(usize, usize, Keep), [IdMap<V>; 3]>,
    steps: usize,
}

/// An operation, given by whether it keeps a key that is only in the left map, in both, or only in
/// the right one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Keep {
    only_left: bool,
    both: bool,
    only_right: bool,
}

impl Keep {
    const UNION: Keep = Keep { only_left: true, both: true, only_right: true };
    const INTERSECTION: Keep = Keep { only_left: false, both: true, only_right: false };
    const DIFFERENCE: Keep = Keep { only_left: true, both: false, only_right: false };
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

fn combine<V: Clone>(
    left: &IdMap<V>,
    right: &IdMap<V>,
    keep: Keep,
    combiner: Option<&mut Combiner<V>>,
) -> IdMap<V> {
    let kept = |map: &IdMap<V>, keep: bool| if keep { map.clone() } else { IdMap(None) };
    // The result if the maps have no key in common.
    let disjoint = || IdMap::pair(kept(left, keep.only_left), kept(right, keep.only_right));
    let (Some(a), Some(b)) = (&left.0, &right.0) else { return disjoint() };
    if Arc::ptr_eq(a, b) {
        return kept(left, keep.both);
    }
    // The node that branches on the higher bit has the wider range of keys.
    let (wide, narrow) = if a.bit() >= b.bit() { (a, b) } else { (b, a) };
    let bit = wide.bit();
    if !wide.covers(narrow.prefix()) {
        return disjoint();
    }
    // Both are leaves, with the same key.
    if bit == 0 {
        return kept(left, keep.both);
    }
    match combiner {
        // The walk goes down both sides only where both fork at the same bit. Elsewhere it follows
        // a single path, which is too cheap to memoise.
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

/// Splits both maps at `bit`, combines the halves, and joins the results.
fn by_halves<V: Clone>(
    left: &IdMap<V>,
    right: &IdMap<V>,
    bit: u32,
    keep: Keep,
    mut combiner: Option<&mut Combiner<V>>,
) -> IdMap<V> {
    if let Some(combiner) = &mut combiner {
        combiner.steps += 1;
    }
    let none = IdMap(None);
    let sides = [0, 1].map(|index| {
        let [mine, theirs] = [left, right].map(|map| map.half(bit, index).unwrap_or(&none));
        combine(mine, theirs, keep, combiner.as_deref_mut())
    });
    // If the result equals an operand, it is that very node, so that later operations can skip it.
    let unchanged = [left, right].into_iter().find(|map| map.has_sides(&sides));
    let [low, high] = sides;
    unchanged.cloned().unwrap_or_else(|| IdMap::pair(low, high))
}

impl<V> IdMap<V> {
    /// The entries whose keys have `bit` equal to `index`. The map must not fork at a higher bit.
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
