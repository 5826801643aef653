//! A map that flow analyses can copy at every branch and merge at every join.
//!
//! It is a radix tree whose copies share their nodes. A copy costs nothing, and an operation on
//! two maps skips every subtree that they share, so it costs only as much as they differ. That
//! keeps many `if`s among many variables, or a long chain of calls, from taking quadratic time.

// Unlike the standard one, it finds out whether a node is shared without an atomic write.
use triomphe::Arc;

/// A persistent map from small numbers to values.
#[derive(Clone, Debug)]
pub struct IdMap<V>(Option<Arc<Node<V>>>);

#[derive(Clone, Debug)]
enum Node<V> {
    Leaf(u32, V),
    /// The keys below agree with `prefix` above `bit`, and `bit` chooses the side. Neither is empty.
    Fork {
        prefix: u32,
        bit: u32,
        sides: [IdMap<V>; 2],
    },
}

/// What [`IdMap::combine`] keeps.
#[derive(Clone, Copy)]
struct Keep {
    only_left: bool,
    both: bool,
    only_right: bool,
}

impl<V> Default for IdMap<V> {
    fn default() -> Self {
        IdMap(None)
    }
}

impl<V: Clone> IdMap<V> {
    /// The map with this one entry.
    pub fn single(key: u32, value: V) -> Self {
        IdMap(Some(Arc::new(Node::Leaf(key, value))))
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// The value at `key`.
    pub fn get(&self, key: u32) -> Option<&V> {
        let mut map = self;
        loop {
            match map.0.as_deref()? {
                Node::Leaf(found, value) => return (*found == key).then_some(value),
                Node::Fork { bit, sides, .. } => map = &sides[side(key, *bit)],
            }
        }
    }

    /// Whether `key` has a value.
    pub fn contains(&self, key: u32) -> bool {
        self.get(key).is_some()
    }

    /// Sets the value at `key`. Only shared nodes are copied.
    pub fn insert(&mut self, key: u32, value: V) {
        match &mut self.0 {
            Some(node) if node.covers(key) => match Arc::make_mut(node) {
                Node::Leaf(_, old) => *old = value,
                Node::Fork { bit, sides, .. } => sides[side(key, *bit)].insert(key, value),
            },
            _ => *self = IdMap::pair(std::mem::take(self), IdMap::single(key, value)),
        }
    }

    /// Takes out the value at `key`.
    pub fn remove(&mut self, key: u32) -> Option<V> {
        let value = self.get(key)?.clone();
        self.remove_present(key);
        Some(value)
    }

    fn remove_present(&mut self, key: u32) {
        let Some(Node::Fork { bit, sides, .. }) = self.0.as_mut().map(Arc::make_mut) else {
            self.0 = None;
            return;
        };
        let side = side(key, *bit);
        sides[side].remove_present(key);
        if sides[side].is_empty() {
            *self = std::mem::take(&mut sides[1 - side]);
        }
    }

    /// The entries of both; where both have a key, this map's value.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        self.combine(other, Keep { only_left: true, both: true, only_right: true })
    }

    /// Becomes the [`union`](Self::union) with `other`; in place, if that has just one entry.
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
        self.combine(other, Keep { only_left: false, both: true, only_right: false })
    }

    /// The entries of this map whose keys are not in `other`.
    #[must_use]
    pub fn difference(&self, other: &Self) -> Self {
        self.combine(other, Keep { only_left: true, both: false, only_right: false })
    }

    /// The entries in order of their keys.
    pub fn iter(&self) -> impl Iterator<Item = (u32, &V)> {
        let mut next = self.0.as_deref();
        let mut waiting = Vec::new();
        std::iter::from_fn(move || {
            loop {
                match next.take().or_else(|| waiting.pop())? {
                    Node::Leaf(key, value) => return Some((*key, value)),
                    Node::Fork { sides: [low, high], .. } => {
                        waiting.extend(high.0.as_deref());
                        next = low.0.as_deref();
                    }
                }
            }
        })
    }

    fn combine(&self, other: &Self, keep: Keep) -> Self {
        let kept = |map: &Self, keep: bool| if keep { map.clone() } else { IdMap(None) };
        let apart = || IdMap::pair(kept(self, keep.only_left), kept(other, keep.only_right));
        let (Some(left), Some(right)) = (&self.0, &other.0) else { return apart() };
        if Arc::ptr_eq(left, right) {
            return kept(self, keep.both);
        }
        let (wide, narrow) = if left.bit() >= right.bit() { (left, right) } else { (right, left) };
        let bit = wide.bit();
        if !wide.covers(narrow.prefix()) {
            return apart();
        }
        if bit == 0 {
            return kept(self, keep.both);
        }
        let none = IdMap(None);
        let sides = [0, 1].map(|index| {
            let [mine, theirs] = [self, other].map(|map| map.half(bit, index).unwrap_or(&none));
            mine.combine(theirs, keep)
        });
        // Reusing an operand keeps the sharing alive for later operations.
        let unchanged = [self, other].into_iter().find(|map| map.has_sides(&sides));
        let [low, high] = sides;
        unchanged.cloned().unwrap_or_else(|| IdMap::pair(low, high))
    }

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

    /// Joins two maps whose ranges of keys do not overlap.
    fn pair(first: Self, second: Self) -> Self {
        let (Some(a), Some(b)) = (&first.0, &second.0) else { return IdMap(first.0.or(second.0)) };
        let (key, bit) = (a.prefix(), 1 << (a.prefix() ^ b.prefix()).ilog2());
        let sides = if side(key, bit) == 0 { [first, second] } else { [second, first] };
        IdMap(Some(Arc::new(Node::Fork { prefix: above(key, bit), bit, sides })))
    }
}

impl<V> Node<V> {
    fn prefix(&self) -> u32 {
        match self {
            Node::Leaf(prefix, _) | Node::Fork { prefix, .. } => *prefix,
        }
    }

    fn bit(&self) -> u32 {
        match self {
            Node::Leaf(..) => 0,
            Node::Fork { bit, .. } => *bit,
        }
    }

    fn covers(&self, key: u32) -> bool {
        match self {
            Node::Leaf(own, _) => *own == key,
            Node::Fork { prefix, bit, .. } => above(key, *bit) == *prefix,
        }
    }
}

fn side(key: u32, bit: u32) -> usize {
    usize::from(key & bit != 0)
}

fn above(key: u32, bit: u32) -> u32 {
    key & !(bit | (bit - 1))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use proptest::prelude::*;

    use super::*;

    fn entries(map: &IdMap<u8>) -> Vec<(u32, u8)> {
        map.iter().map(|(key, &value)| (key, value)).collect()
    }

    proptest! {
        #[test]
        fn agrees_with_an_ordinary_map(
            edits in prop::collection::vec((0..3_u8, prop_oneof![0..40_u32, any::<u32>()], any::<u8>()), 0..80)
        ) {
            let (mut left, mut right) = (IdMap::default(), IdMap::default());
            let (mut a, mut b) = (BTreeMap::new(), BTreeMap::new());
            for (action, key, value) in edits {
                match action {
                    0 => prop_assert_eq!(left.remove(key), a.remove(&key)),
                    1 if value < 40 => (right, b) = (left.clone(), a.clone()),
                    _ => { left.insert(key, value); a.insert(key, value); }
                }
                std::mem::swap(&mut left, &mut right);
                std::mem::swap(&mut a, &mut b);
                let (both, only): (Vec<_>, Vec<_>) = a.clone().into_iter().partition(|(key, _)| b.contains_key(key));
                let all: BTreeMap<_, _> = b.clone().into_iter().chain(a.clone()).collect();
                prop_assert_eq!(entries(&left.union(&right)), Vec::from_iter(all));
                prop_assert_eq!(entries(&left.intersection(&right)), both);
                prop_assert_eq!(entries(&left.difference(&right)), only);
            }
        }
    }
}
