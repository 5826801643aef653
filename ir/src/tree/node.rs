//! A whole program made of one type of node.

use std::fmt::Debug;
use std::ops::Index;
use std::vec::IntoIter;

use la_arena::Idx;

use super::outline::Outline;
use super::part::{Content, Label, Part};
use super::traverse;
use crate::grammar::{Grammar, Terms, Violation};
use crate::limits::with_deep_stack;
use crate::{List, Names, Nodes, Span};

/// The node type of an IR. Declare it with [`languages!`](crate::grammar::languages), or derive it
/// as [the module](super) shows.
pub trait Node: Part + Clone + Debug + Send + Sync + 'static {
    /// The name of the IR, as `slpc passes` shows it.
    const NAME: &str;

    /// Checks what holds of this IR besides being a tree.
    fn verify(_tree: &Tree<Self>) -> Result<(), String> {
        Ok(())
    }

    /// What a language has beyond a derived node.
    #[doc(hidden)]
    const DECLARED: Option<Declared<Self>> = None;
}

/// A language's grammar, and the conversions between its trees and [`Terms`].
#[doc(hidden)]
#[derive(Debug)]
pub struct Declared<N> {
    pub(crate) grammar: &'static Grammar,
    pub(crate) to_terms: fn(&Tree<N>) -> Terms,
    pub(crate) from_terms: fn(&Terms) -> Option<Tree<N>>,
    pub(crate) verify: fn(&Tree<N>) -> Result<(), Violation>,
}

/// A program as a tree of `N`. Index it with an id or a list.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tree<N> {
    /// The spelling of every name.
    pub names: Names,
    /// Every node, with those that rewrites have left behind.
    pub nodes: Nodes<N>,
    /// The whole program.
    pub root: Idx<N>,
}

impl<N: Node> Tree<N> {
    /// The tree under `root`.
    pub fn new(names: Names, nodes: Nodes<N>, root: Idx<N>) -> Tree<N> {
        Tree { names, nodes, root }
    }

    /// Makes a node that has the source span of `origin`.
    pub fn derive(&mut self, origin: Idx<N>, node: N) -> Idx<N> {
        self.nodes.alloc(node, self.nodes.span(origin))
    }

    /// Visits every node of the program, each before those inside it.
    pub fn walk(&self, mut visit: impl FnMut(Idx<N>)) {
        with_deep_stack(|| self.nodes.walk(self.root, &mut visit));
    }

    /// Rewrites the whole program from the leaves up; see [`rewrite`](super::rewrite).
    pub fn rewrite(&mut self, rule: impl FnMut(&mut Tree<N>, Idx<N>) -> Idx<N>) {
        self.root = traverse::rewrite(self, self.root, rule);
    }

    /// One level of a rewrite; see [`map_children`](super::map_children).
    pub fn map_children(
        &mut self,
        id: Idx<N>,
        mut map: impl FnMut(&mut Tree<N>, Idx<N>) -> Idx<N>,
    ) -> Idx<N> {
        traverse::map_children(self, id, &mut map)
    }

    /// The tree as labels, each followed by what `remark` says of its node. An IR that wraps a tree
    /// with a table of facts shows them in this way.
    pub fn outline_with(&self, mut remark: impl FnMut(Idx<N>) -> Option<String>) -> Outline {
        let mut outline = Outline::default();
        let mut waiting = vec![(None, Below::Node(self.root))];
        while let Some((parent, next)) = waiting.pop() {
            let (branch, below) = match next {
                Below::Part(text, span, below) => (outline.add(parent, text, span), below),
                Below::Node(id) => {
                    let Label { text, function, contents, .. } = Label::of(&self[id], &self.names);
                    let text = text + remark(id).as_deref().unwrap_or_default();
                    let span = self.nodes.span(id);
                    let branch = outline.add(parent, text, span);
                    if let Some(name) = function {
                        outline.mark_function(branch, name);
                    }
                    let mut children = self.nodes.children(id).into_iter();
                    let mut below = arrange(contents, &mut children, span);
                    // A `Part` that is written by hand need not describe its children.
                    below.extend(children.map(Below::Node));
                    (branch, below)
                }
            };
            waiting.extend(below.into_iter().rev().map(|it| (Some(branch), it)));
        }
        outline
    }
}

/// What is still to be added to an outline.
enum Below<N> {
    Node(Idx<N>),
    Part(String, Span, Vec<Below<N>>),
}

/// Deals out a node's children among the contents of its label.
fn arrange<N>(
    contents: Vec<Content>,
    children: &mut IntoIter<Idx<N>>,
    span: Span,
) -> Vec<Below<N>> {
    let mut below = Vec::new();
    for content in contents {
        match content {
            Content::Children(count) => below.extend(children.take(count).map(Below::Node)),
            Content::Part(text, inner) => {
                below.push(Below::Part(text, span, arrange(inner, children, span)));
            }
        }
    }
    below
}

impl<N> Index<Idx<N>> for Tree<N> {
    type Output = N;

    fn index(&self, id: Idx<N>) -> &N {
        &self.nodes[id]
    }
}

impl<N> Index<List<N>> for Tree<N> {
    type Output = [Idx<N>];

    fn index(&self, list: List<N>) -> &[Idx<N>] {
        &self.nodes[list]
    }
}

impl<N> AsMut<Nodes<N>> for Tree<N> {
    fn as_mut(&mut self) -> &mut Nodes<N> {
        &mut self.nodes
    }
}
