//! A [`Tree`](super::Tree) has one arena, so it cannot follow an id of a second node type.
//! `#[derive(Node)]` warns of such a field, and this is how.
//!
//! A macro cannot tell whether a type is a [`Node`], nor give a warning. So it calls
//! `Probe::<T>::check()`, which is the deprecated function if `T` is one, and else the trait's.

use std::marker::PhantomData;

use super::node::Node;

/// Stands for the type that an id names.
#[derive(Debug)]
pub struct Probe<T>(PhantomData<T>);

impl<T: Node> Probe<T> {
    /// Gives the warning.
    #[deprecated = "a tree does not follow the ids of a second node type, so they are not walked, \
                    rewritten or dumped; for several kinds of node, use `languages!`"]
    pub fn check() {}
}

/// The case of an id that names an entry in some table.
pub trait NotANode {
    /// Gives no warning.
    fn check() {}
}

impl<T> NotANode for Probe<T> {}
