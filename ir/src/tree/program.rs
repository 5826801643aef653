//! A tree as a stage of the pipeline. Its invariants:
//!
//! - every child is a node of the tree's own arena;
//! - no node is inside itself, though two nodes may share a child;
//! - whatever its node type's `verify` adds.

use la_arena::ArenaMap;

use super::node::{Node, Tree};
use super::outline::Outline;
use super::part::Link;
use crate::base::representation::ensure;
use crate::grammar::{Grammar, Terms, Violation};
use crate::limits::with_deep_stack;
use crate::{Diagnostic, Dump, Ir, Representation, Source, Stage};

impl<N: Node> Representation for Tree<N> {
    fn dump(&self, _: &Source) -> Dump {
        match self.terms() {
            Some(terms) => terms.dump(),
            None => self.outline_with(|_| None).dump(),
        }
    }

    fn verify(&self) -> Result<(), String> {
        verify_shape(self)?;
        with_deep_stack(|| N::verify(self))
    }

    fn size(&self) -> usize {
        let mut size = 0;
        self.walk(|_| size += 1);
        size
    }

    fn outline(&self, _: &Source) -> Option<Outline> {
        Some(self.outline_with(|_| None))
    }

    fn terms(&self) -> Option<Terms> {
        N::DECLARED.map(|declared| (declared.to_terms)(self))
    }
}

impl<N: Node> From<Tree<N>> for Ir {
    fn from(tree: Tree<N>) -> Ir {
        Ir::own(tree)
    }
}

impl<N: Node> Stage for Tree<N> {
    const NAME: &str = N::NAME;
    const IS_DISTINCT: bool = true;
    const GRAMMAR: Option<&'static Grammar> = match N::DECLARED {
        Some(declared) => Some(declared.grammar),
        None => None,
    };
    const DUMPS_TERMS: bool = Self::GRAMMAR.is_some();

    fn from_ir(ir: Ir) -> Option<Tree<N>> {
        ir.into_own()
    }

    fn from_terms(terms: &Terms) -> Result<Tree<N>, Vec<Diagnostic>> {
        let other_grammar = || vec![terms.is_not_of(N::NAME)];
        let declared = N::DECLARED.ok_or_else(other_grammar)?;
        let tree = (declared.from_terms)(terms).ok_or_else(other_grammar)?;
        let verdict = match verify_shape(&tree) {
            Ok(()) => with_deep_stack(|| (declared.verify)(&tree)),
            Err(message) => Err(Violation::from(message)),
        };
        verdict.map_err(|violation| vec![violation.into_diagnostic(N::NAME)])?;
        Ok(tree)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Visit {
    Entered,
    Left,
}

/// A depth-first search with a stack of its own, since a tree with a cycle has no depth. A node
/// that is entered again before it has been left is inside itself.
fn verify_shape<N: Node>(tree: &Tree<N>) -> Result<(), String> {
    let mut visits = ArenaMap::new();
    let mut waiting = vec![(tree.root, Visit::Entered)];
    while let Some((id, visit)) = waiting.pop() {
        ensure!(tree.nodes.contains(id), "a child belongs to another arena");
        match (visit, visits.get(id)) {
            (Visit::Entered, Some(Visit::Entered)) => return Err("a node is inside itself".into()),
            (Visit::Entered, Some(Visit::Left)) => continue,
            (Visit::Entered, None) => {
                let mut are_lists_own = true;
                tree[id].links(&mut |link| {
                    are_lists_own &= !matches!(link, Link::Many(list) if !tree.nodes.holds(list));
                });
                ensure!(are_lists_own, "a list of children belongs to another arena");
                waiting.push((id, Visit::Left));
                tree.nodes.each_child(id, |child| waiting.push((child, Visit::Entered)));
            }
            (Visit::Left, _) => {}
        }
        visits.insert(id, visit);
    }
    Ok(())
}
