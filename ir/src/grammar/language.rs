//! A declared language as a [`Node`], and what its trees can do beyond any other tree.

use std::any::TypeId;
use std::fmt::Debug;

use la_arena::{Idx, RawIdx};

use super::description::Grammar;
use super::field::{AnyField, Values};
use super::reference::{NonterminalType, Ref};
use super::terminal::Terminal;
use super::terms::{Term, Terms, Value};
use super::violation::Violation;
use crate::limits::with_deep_stack;
use crate::tree::{Declared, Label, Link, LinkMut, Node, Part, Tree};
use crate::{Nodes, Span};

/// The node type of a grammar: an enum with a variant for each nonterminal. `languages!` writes it.
pub trait Language: Clone + Debug + Send + Sync + 'static {
    /// The start symbol.
    type Start: NonterminalType<Language = Self>;

    /// The grammar as data.
    const GRAMMAR: &'static Grammar;

    /// The function that `#[node(verify = …)]` names.
    #[doc(hidden)]
    fn verify_more(_tree: &Tree<Self>) -> Result<(), Violation> {
        Ok(())
    }

    /// Visits each field, and gives the number of the node's form.
    #[doc(hidden)]
    fn each_field(&self, visit: &mut dyn FnMut(&dyn AnyField)) -> usize;

    /// Visits at least the fields that hold children.
    #[doc(hidden)]
    fn each_field_mut(&mut self, visit: &mut dyn FnMut(&mut dyn AnyField));

    /// The form of this number, if the values fit its fields.
    #[doc(hidden)]
    fn from_fields(form: usize, values: &mut Values<'_>) -> Option<Self>;
}

impl<L: Language> Tree<L> {
    /// The whole program, as the start symbol.
    pub fn start(&self) -> Ref<L::Start> {
        Ref::from_id(self.root)
    }

    /// The source that a node came from.
    pub fn span(&self, id: Ref<impl NonterminalType<Language = L>>) -> Span {
        self.nodes.span(id.id())
    }

    /// Every node of the nonterminal `T`, each before those inside it.
    pub fn all<T: NonterminalType<Language = L>>(&self) -> Vec<Ref<T>> {
        with_deep_stack(|| self.all_in(self.root))
    }

    /// The same, for one node and those inside it.
    pub fn all_in<T: NonterminalType<Language = L>>(&self, id: Idx<L>) -> Vec<Ref<T>> {
        let mut found = Vec::new();
        self.nodes.walk(id, &mut |id| {
            if T::of(&self.nodes[id]).is_some() {
                found.push(Ref::from_id(id));
            }
        });
        found
    }

    /// What `match_nested!` matches a pattern against.
    #[doc(hidden)]
    pub fn look_at<F: InPattern<L>>(&self, field: &F) -> F::Seen {
        field.seen_in(self)
    }
}

/// A field that a capitalised pattern can be matched against.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a node of `{L}`, so it has no form")]
pub trait InPattern<L> {
    /// A node's form, or a terminal itself.
    type Seen;

    /// A copy, so that the arm is free to add to the tree.
    fn seen_in(&self, tree: &Tree<L>) -> Self::Seen;
}

impl<L, T: NonterminalType<Language = L>> InPattern<L> for Ref<T> {
    type Seen = T;

    fn seen_in(&self, tree: &Tree<L>) -> T {
        tree[*self].clone()
    }
}

#[diagnostic::do_not_recommend]
impl<L, T: Terminal + Clone> InPattern<L> for T {
    type Seen = T;

    fn seen_in(&self, _: &Tree<L>) -> T {
        self.clone()
    }
}

#[diagnostic::do_not_recommend]
impl<L: Language> Node for L {
    const NAME: &str = L::GRAMMAR.name;
    const DECLARED: Option<Declared<L>> =
        Some(Declared { grammar: L::GRAMMAR, to_terms, from_terms, verify });

    fn verify(tree: &Tree<L>) -> Result<(), String> {
        verify(tree).map_err(|violation| violation.message)
    }
}

#[diagnostic::do_not_recommend]
impl<L: Language> Part for L {
    fn links<N: 'static>(&self, visit: &mut impl FnMut(Link<N>)) {
        if TypeId::of::<N>() == TypeId::of::<L>() {
            self.each_field(&mut |field| {
                field.each_child(&mut |child, _| visit(Link::One(Idx::from_raw(child))));
            });
        }
    }

    fn links_mut<N: 'static>(&mut self, visit: &mut impl FnMut(LinkMut<'_, N>)) {
        if TypeId::of::<N>() == TypeId::of::<L>() {
            self.each_field_mut(&mut |field| {
                field.each_child_mut(&mut |child| {
                    let mut id = Idx::from_raw(*child);
                    visit(LinkMut::One(&mut id));
                    *child = id.into_raw();
                });
            });
        }
    }

    fn describe(&self, label: &mut Label<'_>) {
        describe(&to_term(self), label);
    }
}

/// A node's label in a figure is its form and its terminals.
fn describe(term: &Term, label: &mut Label<'_>) {
    let has_terminals = term.form.fields.iter().any(|field| !field.shape.holds_nodes());
    // A dump can show a form by its brackets alone, but a box in a figure needs a word.
    let own_label = term.form.label.filter(|label| has_terminals || !label.is_empty());
    label.word(own_label.unwrap_or(term.form.name));
    if term.form.is_function {
        label.of_function();
    }
    for field in &term.fields {
        field.each_leaf(&mut |leaf| match leaf {
            Value::Int(number) => label.word(number),
            Value::Bool(truth) => label.word(truth),
            Value::Text(text) => label.word(text),
            Value::Name(name) => label.name(name.symbol),
            _ => {}
        });
    }
}

fn to_term<L: Language>(node: &L) -> Term {
    let mut fields = Vec::new();
    let number = node.each_field(&mut |field| fields.push(field.to_value()));
    Term { form: L::GRAMMAR.numbered(number).1, fields }
}

/// Each node keeps its place in the arena, so no id has to change.
fn to_terms<L: Language>(tree: &Tree<L>) -> Terms {
    let mut nodes = Nodes::with_capacity(tree.nodes.count());
    for (id, node) in tree.nodes.iter() {
        nodes.alloc(to_term(node), tree.nodes.span(id));
    }
    let root = Idx::from_raw(tree.root.into_raw());
    Terms { grammar: L::GRAMMAR, names: tree.names.clone(), nodes, root }
}

fn from_terms<L: Language>(terms: &Terms) -> Option<Tree<L>> {
    if terms.grammar != L::GRAMMAR {
        return None;
    }
    let mut nodes = Nodes::with_capacity(terms.nodes.count());
    for (id, term) in terms.nodes.iter() {
        let node = L::from_fields(term.form.number, &mut Values(term.fields.iter()))?;
        nodes.alloc(node, terms.nodes.span(id));
    }
    Some(Tree::new(terms.names.clone(), nodes, Idx::from_raw(terms.root.into_raw())))
}

/// Checks that each child is of the nonterminal that its field names, and then the language's own
/// rules. The types ensure the first, unless an id came from another tree or from `Ref::from_id`.
fn verify<L: Language>(tree: &Tree<L>) -> Result<(), Violation> {
    let grammar = L::GRAMMAR;
    let mut is_checked = vec![false; tree.nodes.count()];
    let mut waiting: Vec<(RawIdx, usize)> = vec![(tree.root.into_raw(), 0)];
    while let Some((raw, wanted)) = waiting.pop() {
        let id = Idx::from_raw(raw);
        let is_new = !std::mem::replace(&mut is_checked[raw.into_u32() as usize], true);
        let number = tree.nodes[id].each_field(&mut |field| {
            if is_new {
                field.each_child(&mut |child, nonterminal| waiting.push((child, nonterminal)));
            }
        });
        let (found, form) = grammar.numbered(number);
        if found != wanted {
            let wanted = grammar.nonterminals[wanted].name;
            let message = format!("`{}` stands where a form of `{wanted}` belongs", form.name);
            return Err(Violation::at(tree.nodes.span(id), message));
        }
    }
    L::verify_more(tree)
}
