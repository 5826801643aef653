//! Any tree-shaped IR as labels and spans: what a default dump prints, and `slpc draw tree` draws.

use pretty::DocAllocator;

use crate::base::dump::{Doc, Docs, MAX_INDENT};
use crate::limits::with_deep_stack;
use crate::{Dump, Span};

/// A tree of labels. It is a flat list, so that depth costs no stack.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Outline {
    branches: Vec<Branch>,
}

/// A node of an [`Outline`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Branch {
    /// A few words, such as `+` or `call f`.
    pub label: String,
    /// The source that it came from.
    pub span: Span,
    /// Its children, as places in [`Outline::branches`].
    pub children: Vec<usize>,
    /// The name of the function that it defines, if it defines one.
    pub function: Option<String>,
}

impl Outline {
    /// Every branch. The first is the root, and each comes before its children.
    pub fn branches(&self) -> &[Branch] {
        &self.branches
    }

    /// Adds the root, or the next child of `parent`, and gives its place.
    pub fn add(&mut self, parent: Option<usize>, label: impl Into<String>, span: Span) -> usize {
        let place = self.branches.len();
        if let Some(parent) = parent.and_then(|parent| self.branches.get_mut(parent)) {
            parent.children.push(place);
        }
        let (label, children) = (label.into(), Vec::new());
        self.branches.push(Branch { label, span, children, function: None });
        place
    }

    /// Says that a branch defines the function of this name.
    pub fn mark_function(&mut self, branch: usize, name: impl Into<String>) {
        if let Some(branch) = self.branches.get_mut(branch) {
            branch.function = Some(name.into());
        }
    }

    /// Prints each branch as `(label child child)`: on one line if it fits, else a child to a line.
    pub fn dump(&self) -> Dump {
        let (mut dump, docs) = (Dump::default(), Docs::new());
        if !self.branches.is_empty() {
            with_deep_stack(|| dump.unindented_doc(self.doc(&docs, 0, 0)));
        }
        dump
    }

    fn doc<'a>(&'a self, docs: &'a Docs<'a>, at: usize, indent: usize) -> Doc<'a> {
        let Branch { label, span, children, .. } = &self.branches[at];
        if children.is_empty() && !label.contains(' ') && !label.is_empty() {
            return docs.text(label).annotate(*span);
        }
        let step = if indent < MAX_INDENT { 2 } else { 0 };
        let children = children.iter().map(|&child| self.doc(docs, child, indent + step));
        let parts = (!label.is_empty()).then(|| docs.text(label)).into_iter().chain(children);
        let doc = docs.intersperse(parts, docs.line()).nest(step as isize).parens();
        // Deciding a group looks through all that starts it, which is quadratic in a deep chain.
        if step == 0 { doc.annotate(*span) } else { doc.annotate(*span).group() }
    }
}
