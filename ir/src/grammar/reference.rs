//! Typed ids. All the nodes of a language share one arena, and a [`Ref`] says which nonterminal the
//! node at its place is.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::ops::Index;

use la_arena::{Idx, RawIdx};

use crate::Nodes;
use crate::tree::Tree;

/// The Rust type of a nonterminal, such as `surface::Exp`. `languages!` implements this.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a nonterminal of a language")]
pub trait NonterminalType: Clone + Into<Self::Language> + 'static {
    /// The language that it belongs to.
    type Language;

    /// Its place in the grammar.
    #[doc(hidden)]
    const NUMBER: usize;

    /// The node as this nonterminal, if it is one.
    fn of(node: &Self::Language) -> Option<&Self>;
}

/// Names a node of the nonterminal `T`: `tree[id]` is that `T`.
///
/// Each language has its own `T`s, so an id from a pass's input cannot be used in its output,
/// unless the pass gives the language that it takes.
pub struct Ref<T> {
    pub(super) raw: RawIdx,
    nonterminal: PhantomData<fn() -> T>,
}

impl<T: NonterminalType> Ref<T> {
    /// The untyped id, as [`Nodes`] and side tables take it.
    pub fn id(self) -> Idx<T::Language> {
        Idx::from_raw(self.raw)
    }

    /// The reverse of [`id`](Self::id). The node must be a `T`, and the verifier checks that it is.
    pub fn from_id(id: Idx<T::Language>) -> Ref<T> {
        Ref { raw: id.into_raw(), nonterminal: PhantomData }
    }
}

impl<L, T: NonterminalType<Language = L>> Index<Ref<T>> for Nodes<L> {
    type Output = T;

    fn index(&self, id: Ref<T>) -> &T {
        T::of(&self[id.id()]).expect("a `Ref` is used with the tree that it was made for")
    }
}

impl<L, T: NonterminalType<Language = L>> Index<Ref<T>> for Tree<L> {
    type Output = T;

    fn index(&self, id: Ref<T>) -> &T {
        &self.nodes[id]
    }
}

// Deriving the traits below would demand them of `T` too.
impl<T> Copy for Ref<T> {}
impl<T> Eq for Ref<T> {}

impl<T> Clone for Ref<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> PartialEq for Ref<T> {
    fn eq(&self, other: &Self) -> bool {
        self.raw == other.raw
    }
}

impl<T> PartialOrd for Ref<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T> Ord for Ref<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.raw.cmp(&other.raw)
    }
}

impl<T> Hash for Ref<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.raw.hash(state);
    }
}

impl<T> fmt::Debug for Ref<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.raw)
    }
}
