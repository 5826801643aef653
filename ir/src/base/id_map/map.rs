//! The tree itself, and the operations on a single map.

// This `Arc` has no weak references, so it can tell whether a node is shared without an atomic
// write.
use triomphe::Arc;

/// A persistent map from small numbers to values.
#[derive(Clone, Debug)]
pub struct IdMap<V>(pub(super) Option<Arc<Node<V>>>);

#[derive(Clone, Debug)]
pub(super) enum Node<V> {
    Leaf(u32, V),
    /// All the keys under a fork have the same high bits, its `prefix`. `bit` is a mask of the next
    /// bit, which is 0 for the keys in `sides[0]` and 1 for those in `sides[1]`. Neither is empty.
    Fork {
        prefix: u32,
        bit: u32,
        sides: [IdMap<V>; 2],
    },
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

    /// Whether there is more than one entry.
    pub fn has_several(&self) -> bool {
        matches!(self.0.as_deref(), Some(Node::Fork { .. }))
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

    /// The entries whose keys are less than `bound`.
    #[must_use]
    pub fn below(&self, bound: u32) -> Self {
        match self.0.as_deref() {
            Some(node @ Node::Fork { bit, sides: [low, high], .. }) if node.covers(bound) => {
                match side(bound, *bit) {
                    0 => low.below(bound),
                    _ => IdMap::pair(low.clone(), high.below(bound)),
                }
            }
            Some(node) if node.prefix() < bound => self.clone(),
            _ => IdMap(None),
        }
    }

    /// The entries in order of their keys.
    pub fn iter(&self) -> impl Iterator<Item = (u32, &V)> {
        let mut next = self.0.as_deref();
        let mut stack = Vec::new();
        std::iter::from_fn(move || {
            loop {
                match next.take().or_else(|| stack.pop())? {
                    Node::Leaf(key, value) => return Some((*key, value)),
                    Node::Fork { sides: [low, high], .. } => {
                        stack.extend(high.0.as_deref());
                        next = low.0.as_deref();
                    }
                }
            }
        })
    }

    /// Puts two maps under a new fork, at the highest bit in which their prefixes differ. Their
    /// ranges of keys must not overlap.
    pub(super) fn pair(first: Self, second: Self) -> Self {
        let (Some(a), Some(b)) = (&first.0, &second.0) else { return IdMap(first.0.or(second.0)) };
        let (key, bit) = (a.prefix(), 1 << (a.prefix() ^ b.prefix()).ilog2());
        let sides = if side(key, bit) == 0 { [first, second] } else { [second, first] };
        IdMap(Some(Arc::new(Node::Fork { prefix: bits_above(key, bit), bit, sides })))
    }
}

impl<V> Node<V> {
    /// The bits that all the keys under this node share. For a leaf, that is its whole key.
    pub(super) fn prefix(&self) -> u32 {
        match self {
            Node::Leaf(prefix, _) | Node::Fork { prefix, .. } => *prefix,
        }
    }

    /// The mask of the bit on which the node branches, or 0 for a leaf.
    pub(super) fn bit(&self) -> u32 {
        match self {
            Node::Leaf(..) => 0,
            Node::Fork { bit, .. } => *bit,
        }
    }

    /// Whether `key` belongs under this node.
    pub(super) fn covers(&self, key: u32) -> bool {
        match self {
            Node::Leaf(own, _) => *own == key,
            Node::Fork { prefix, bit, .. } => bits_above(key, *bit) == *prefix,
        }
    }
}

/// The side of a fork at `bit` that `key` belongs to.
pub(super) fn side(key: u32, bit: u32) -> usize {
    usize::from(key & bit != 0)
}

fn bits_above(key: u32, bit: u32) -> u32 {
    key & !(bit | (bit - 1))
}
