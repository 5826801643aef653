//! The arena in which a tree's nodes live. A node refers to its children by their indices in it.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

use la_arena::{Arena, Idx};

use crate::Span;

/// An arena of tree nodes in which each has a source span, and the lists that group them.
#[derive(Clone, Debug)]
pub struct Nodes<T> {
    nodes: Arena<T>,
    spans: Vec<Span>,
    lists: Vec<Idx<T>>,
}

/// A list of nodes. Its items are kept in [`Nodes`], so that a node with a list is still `Copy`.
#[derive(Debug)]
pub struct List<T> {
    start: u32,
    end: u32,
    of: PhantomData<Idx<T>>,
}

impl<T> Nodes<T> {
    /// An empty arena with room for so many nodes. Room that is never used costs no memory.
    pub fn with_capacity(nodes: usize) -> Self {
        Nodes {
            nodes: Arena::with_capacity(nodes),
            spans: Vec::with_capacity(nodes),
            lists: Vec::new(),
        }
    }

    /// Adds a node. The span is required so that every instruction leads back to the source.
    pub fn alloc(&mut self, node: T, span: Span) -> Idx<T> {
        self.spans.push(span);
        self.nodes.alloc(node)
    }

    /// Adds a list of nodes.
    pub fn list(&mut self, items: impl IntoIterator<Item = Idx<T>>) -> List<T> {
        let start = self.lists.len() as u32;
        self.lists.extend(items);
        List { start, end: self.lists.len() as u32, of: PhantomData }
    }

    /// The source that a node came from.
    pub fn span(&self, id: Idx<T>) -> Span {
        self.spans[key_of(id) as usize]
    }

    /// Changes a node's span, as when parentheses are put around it.
    pub fn set_span(&mut self, id: Idx<T>, span: Span) {
        self.spans[key_of(id) as usize] = span;
    }

    /// Whether `id` names a node of this arena.
    pub fn contains(&self, id: Idx<T>) -> bool {
        (key_of(id) as usize) < self.count()
    }

    /// Whether `list` lies within this arena's lists.
    pub(crate) fn holds(&self, list: List<T>) -> bool {
        list.end as usize <= self.lists.len()
    }

    /// Every node, in order of allocation.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (Idx<T>, &T)> {
        self.nodes.iter()
    }

    /// How many nodes there are.
    pub fn count(&self) -> usize {
        self.nodes.len()
    }
}

impl<T> Default for Nodes<T> {
    fn default() -> Self {
        Nodes::with_capacity(0)
    }
}

impl<T> Index<Idx<T>> for Nodes<T> {
    type Output = T;

    fn index(&self, id: Idx<T>) -> &T {
        &self.nodes[id]
    }
}

impl<T> IndexMut<Idx<T>> for Nodes<T> {
    fn index_mut(&mut self, id: Idx<T>) -> &mut T {
        &mut self.nodes[id]
    }
}

impl<T> Index<List<T>> for Nodes<T> {
    type Output = [Idx<T>];

    fn index(&self, list: List<T>) -> &[Idx<T>] {
        &self.lists[list.start as usize..list.end as usize]
    }
}

impl<T> List<T> {
    /// The list with no items.
    pub const EMPTY: List<T> = List { start: 0, end: 0, of: PhantomData };

    /// How many items the list has.
    pub fn len(self) -> usize {
        (self.end - self.start) as usize
    }

    /// Whether it has none.
    pub fn is_empty(self) -> bool {
        self.start == self.end
    }
}

// Deriving these would demand them of `T` too.
impl<T> Copy for List<T> {}
impl<T> Eq for List<T> {}

impl<T> Clone for List<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> PartialEq for List<T> {
    fn eq(&self, other: &Self) -> bool {
        (self.start, self.end) == (other.start, other.end)
    }
}

/// An arena index as a number, for use as the key of an [`IdMap`](crate::IdMap).
pub fn key_of<T>(id: Idx<T>) -> u32 {
    id.into_raw().into_u32()
}

/// The reverse of [`key_of`].
pub fn id_of<T>(key: u32) -> Idx<T> {
    Idx::from_raw(key.into())
}
