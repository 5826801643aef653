//! A tree, and what a pass has found out about it.

use std::fmt::Debug;
use std::ops::Deref;

use la_arena::Idx;

use super::node::{Node, Tree};
use super::outline::Outline;
use crate::grammar::{Grammar, Terms};
use crate::limits::with_deep_stack;
use crate::{Diagnostic, Dump, Ir, Representation, Source, Stage};

/// Tables that stand beside a tree, such as the type of each node. [`Annotated`] makes them an IR.
pub trait Facts: Clone + Debug + Send + Sync + 'static {
    /// The tree's node type.
    type Node: Node;
    /// The name of the IR, as `slpc passes` shows it.
    const NAME: &str;

    /// What to show after a node's label in dumps and figures, such as `:int`.
    fn remark(&self, _tree: &Tree<Self::Node>, _id: Idx<Self::Node>) -> Option<String> {
        None
    }

    /// Checks what holds of one node at this stage.
    fn verify(&self, _tree: &Tree<Self::Node>, _id: Idx<Self::Node>) -> Result<(), String> {
        Ok(())
    }

    /// A grammar that can say all that the tree and these facts do. With it and the next two
    /// functions, the IR has a text form and a JSON form.
    const GRAMMAR: Option<&'static Grammar> = None;

    /// The program in that grammar.
    fn terms(&self, _tree: &Tree<Self::Node>) -> Option<Terms> {
        None
    }

    /// Makes the tree again, checks it, and works out its facts.
    fn from_terms(terms: &Terms) -> Result<(Tree<Self::Node>, Self), Vec<Diagnostic>> {
        Err(vec![terms.is_not_of(Self::NAME)])
    }
}

/// The IR of a pass that learns facts and leaves the tree as it is. It reads like its tree.
#[derive(Clone, Debug)]
pub struct Annotated<F: Facts> {
    /// The program.
    pub tree: Tree<F::Node>,
    /// What is known of it.
    pub facts: F,
}

impl<F: Facts> Deref for Annotated<F> {
    type Target = Tree<F::Node>;

    fn deref(&self) -> &Tree<F::Node> {
        &self.tree
    }
}

impl<F: Facts> Representation for Annotated<F> {
    fn dump(&self, source: &Source) -> Dump {
        self.outline(source).unwrap_or_default().dump()
    }

    fn verify(&self) -> Result<(), String> {
        self.tree.verify()?;
        let mut verdict = Ok(());
        self.tree.walk(|id| {
            if verdict.is_ok() {
                verdict = self.facts.verify(&self.tree, id);
            }
        });
        verdict
    }

    fn size(&self) -> usize {
        self.tree.size()
    }

    fn outline(&self, _: &Source) -> Option<Outline> {
        Some(self.tree.outline_with(|id| self.facts.remark(&self.tree, id)))
    }

    fn terms(&self) -> Option<Terms> {
        with_deep_stack(|| self.facts.terms(&self.tree))
    }
}

impl<F: Facts> From<Annotated<F>> for Ir {
    fn from(annotated: Annotated<F>) -> Ir {
        Ir::own(annotated)
    }
}

impl<F: Facts> Stage for Annotated<F> {
    const NAME: &str = F::NAME;
    const IS_DISTINCT: bool = true;
    const GRAMMAR: Option<&'static Grammar> = F::GRAMMAR;

    fn from_ir(ir: Ir) -> Option<Annotated<F>> {
        ir.into_own()
    }

    fn from_terms(terms: &Terms) -> Result<Annotated<F>, Vec<Diagnostic>> {
        let (tree, facts) = with_deep_stack(|| F::from_terms(terms))?;
        Ok(Annotated { tree, facts })
    }
}
