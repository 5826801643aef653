//! The tree that a pass is writing.

use std::ops::{Deref, DerefMut};

use super::language::Language;
use super::reference::{NonterminalType, Ref};
use super::terminal::Terminal;
use crate::ast::Name;
use crate::limits::with_deep_stack;
use crate::tree::Tree;
use crate::{Names, Nodes, Span, Symbol, id_of};

/// Adds nodes to a tree of the language `L`, and makes fresh names.
///
/// It reads like the tree so far: `out[id]`, `out.span(id)`, `out.names`. That tree has no root
/// until [`finish`](Self::finish).
#[derive(Debug)]
pub struct Builder<L> {
    tree: Tree<L>,
    here: Span,
    /// The number in the last fresh name.
    last_number: usize,
}

impl<L: Language> Builder<L> {
    /// Starts an empty tree, in which these names are taken.
    pub fn new(names: Names) -> Builder<L> {
        let tree = Tree::new(names, Nodes::default(), id_of(0));
        Builder { tree, here: Span::default(), last_number: 0 }
    }

    /// The span that new nodes get. In a pass, it is that of the node being translated.
    pub fn here(&self) -> Span {
        self.here
    }

    /// Changes that span, and gives the old one.
    pub fn move_to(&mut self, span: Span) -> Span {
        std::mem::replace(&mut self.here, span)
    }

    /// Adds a node, with the span [`here`](Self::here).
    pub fn add<T: NonterminalType<Language = L>>(&mut self, form: T) -> Ref<T> {
        self.add_at(self.here, form)
    }

    /// Adds a node with another span.
    pub fn add_at<T: NonterminalType<Language = L>>(&mut self, span: Span, form: T) -> Ref<T> {
        Ref::from_id(self.tree.nodes.alloc(form.into(), span))
    }

    /// A name that the program does not have yet, such as `tmp.1` for `tmp`.
    pub fn fresh(&mut self, stem: &str) -> Name {
        let symbol = fresh_symbol(&mut self.tree.names, &mut self.last_number, stem);
        Name { symbol, span: self.here }
    }

    /// A fresh name with the stem of another: `x.7` for `x`, and also for `x.3`.
    pub fn fresh_like(&mut self, symbol: Symbol) -> Name {
        let stem = stem(&self.tree.names[symbol]).to_owned();
        self.fresh(&stem)
    }

    /// The finished tree.
    pub fn finish(mut self, program: Ref<L::Start>) -> Tree<L> {
        self.tree.root = program.id();
        self.tree
    }

    /// `template!` cannot tell a form from a terminal by its spelling, so the type decides.
    #[doc(hidden)]
    pub fn add_if_form<T: InTemplate<L>>(&mut self, value: T) -> T::Added {
        value.add_to(self)
    }
}

fn fresh_symbol(names: &mut Names, last_number: &mut usize, stem: &str) -> Symbol {
    loop {
        *last_number += 1;
        let spelling = format!("{stem}.{last_number}");
        if names.find(&spelling).is_none() {
            return names.intern(&spelling);
        }
    }
}

fn stem(spelling: &str) -> &str {
    match spelling.rsplit_once('.') {
        Some((stem, number)) if number.parse::<usize>().is_ok() => stem,
        _ => spelling,
    }
}

impl<L> Deref for Builder<L> {
    type Target = Tree<L>;

    fn deref(&self) -> &Tree<L> {
        &self.tree
    }
}

impl<L> DerefMut for Builder<L> {
    fn deref_mut(&mut self) -> &mut Tree<L> {
        &mut self.tree
    }
}

/// What a capitalised word in a template may be.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a form of `{L}`, the language that this template builds"
)]
pub trait InTemplate<L> {
    /// The id of a form, or a terminal itself.
    type Added;

    /// Adds it to the tree, if it is a form.
    fn add_to(self, out: &mut Builder<L>) -> Self::Added;
}

#[diagnostic::do_not_recommend]
impl<L, T: Terminal> InTemplate<L> for T {
    type Added = T;

    fn add_to(self, _: &mut Builder<L>) -> T {
        self
    }
}

impl<L> InTemplate<L> for Name {
    type Added = Name;

    fn add_to(self, _: &mut Builder<L>) -> Name {
        self
    }
}

/// Runs a pass, which `visit_start` stands for, on a stack that is deep enough for any tree.
pub fn translate<Source, Target: Language>(
    input: &Tree<Source>,
    visit_start: &mut dyn FnMut(&mut Builder<Target>) -> Ref<Target::Start>,
) -> Tree<Target> {
    let mut out = Builder::new(input.names.clone());
    out.move_to(input.nodes.span(input.root));
    let program = with_deep_stack(|| visit_start(&mut out));
    out.finish(program)
}
