//! What each field of a node adds to the node's children, and to its label in a dump.

use std::any::{Any, TypeId};
use std::fmt::{Display, Write};
use std::mem::{replace, take};

use la_arena::Idx;

use crate::ast::Name;
use crate::frame::ValueType;
use crate::{BinaryOp, List, Names, Span, Symbol, UnaryOp, key_of};

/// A type that a field of a node may have. Deriving [`Node`](super::Node) makes an enum one too.
///
/// A type that holds no ids needs only `describe`.
pub trait Part {
    /// Whether it may hold a list or an option. In a list of such parts, each then needs brackets
    /// to show where it ends.
    #[doc(hidden)]
    const NEEDS_BRACKETS: bool = false;

    /// Gives the ids of `N` that it holds, in written order.
    fn links<N: 'static>(&self, _visit: &mut impl FnMut(Link<N>)) {}

    /// Gives the same ids, to be changed.
    fn links_mut<N: 'static>(&mut self, _visit: &mut impl FnMut(LinkMut<'_, N>)) {}

    /// Adds whatever it says besides those ids to its node's label.
    fn describe(&self, label: &mut Label<'_>);
}

/// The way from a node to some of its children.
#[derive(Debug)]
#[non_exhaustive]
pub enum Link<N> {
    /// One child.
    One(Idx<N>),
    /// A list of children.
    Many(List<N>),
}

/// A [`Link`] that can be changed.
#[derive(Debug)]
#[non_exhaustive]
pub enum LinkMut<'a, N> {
    /// One child.
    One(&'a mut Idx<N>),
    /// A list of children.
    Many(&'a mut List<N>),
}

/// The words that stand for one node in a dump or a figure.
#[derive(Debug)]
pub struct Label<'a> {
    names: &'a Names,
    /// Ids of this type are children, which have labels of their own.
    node_type: TypeId,
    pub(super) text: String,
    pub(super) function: Option<String>,
    /// The node's children and bracketed parts, in written order.
    pub(super) contents: Vec<Content>,
    awaits_function_name: bool,
}

/// Something that stands below a label.
#[derive(Debug)]
pub(super) enum Content {
    /// The next so many of the node's children.
    Children(usize),
    /// A part that is no node, but is shown like one.
    Part(String, Vec<Content>),
}

impl<'a> Label<'a> {
    pub(super) fn of<N: Part + 'static>(node: &N, names: &'a Names) -> Label<'a> {
        let mut label = Label {
            names,
            node_type: TypeId::of::<N>(),
            text: String::new(),
            function: None,
            contents: Vec::new(),
            awaits_function_name: false,
        };
        node.describe(&mut label);
        label
    }

    /// Gives a part a label of its own, below this one.
    fn bracket(&mut self, part: &impl Part) {
        let (outer_text, outer_contents) = (take(&mut self.text), take(&mut self.contents));
        part.describe(self);
        let text = replace(&mut self.text, outer_text);
        let contents = replace(&mut self.contents, outer_contents);
        self.contents.push(Content::Part(text, contents));
    }

    /// Adds a word, unless it is empty.
    pub fn word(&mut self, word: impl Display) {
        let gap = if self.text.is_empty() { "" } else { " " };
        // Writing to a string cannot fail.
        let _ = write!(self.text, "{gap}{word}");
        self.text.truncate(self.text.trim_end().len());
    }

    /// Adds the spelling of a name.
    pub fn name(&mut self, symbol: Symbol) {
        let names = self.names;
        self.word(&names[symbol]);
        if take(&mut self.awaits_function_name) {
            self.function = Some(names[symbol].to_owned());
        }
    }

    /// Says that the node defines a function, whose name is the next to be added.
    pub fn of_function(&mut self) {
        self.awaits_function_name = true;
    }
}

// Whether an id is a child depends only on types, so the downcasts cost nothing once optimised.
impl<T: 'static> Part for Idx<T> {
    #[inline]
    fn links<N: 'static>(&self, visit: &mut impl FnMut(Link<N>)) {
        if let Some(&child) = (self as &dyn Any).downcast_ref() {
            visit(Link::One(child));
        }
    }

    #[inline]
    fn links_mut<N: 'static>(&mut self, visit: &mut impl FnMut(LinkMut<'_, N>)) {
        if let Some(child) = (self as &mut dyn Any).downcast_mut() {
            visit(LinkMut::One(child));
        }
    }

    fn describe(&self, label: &mut Label<'_>) {
        if label.node_type == TypeId::of::<T>() {
            label.contents.push(Content::Children(1));
        } else {
            label.word(format_args!("#{}", key_of(*self)));
        }
    }
}

impl<T: 'static> Part for List<T> {
    #[inline]
    fn links<N: 'static>(&self, visit: &mut impl FnMut(Link<N>)) {
        if let Some(&children) = (self as &dyn Any).downcast_ref() {
            visit(Link::Many(children));
        }
    }

    #[inline]
    fn links_mut<N: 'static>(&mut self, visit: &mut impl FnMut(LinkMut<'_, N>)) {
        if let Some(children) = (self as &mut dyn Any).downcast_mut() {
            visit(LinkMut::Many(children));
        }
    }

    fn describe(&self, label: &mut Label<'_>) {
        if label.node_type == TypeId::of::<T>() {
            label.contents.push(Content::Children(self.len()));
        }
    }
}

macro_rules! collections {
    ($($collection:ident)*) => {$(
        impl<T: Part> Part for $collection<T> {
            fn links<N: 'static>(&self, visit: &mut impl FnMut(Link<N>)) {
                self.iter().for_each(|part| part.links(visit));
            }

            fn links_mut<N: 'static>(&mut self, visit: &mut impl FnMut(LinkMut<'_, N>)) {
                self.iter_mut().for_each(|part| part.links_mut(visit));
            }

            fn describe(&self, label: &mut Label<'_>) {
                for part in self.iter() {
                    if T::NEEDS_BRACKETS { label.bracket(part) } else { part.describe(label) }
                }
            }
        }
    )*};
}

collections!(Option Vec);

macro_rules! words {
    ($($type:ty),*) => {$(
        impl Part for $type {
            fn describe(&self, label: &mut Label<'_>) {
                label.word(self);
            }
        }
    )*};
}

words!(i32, i64, u8, u32, u64, usize, bool, char, String, &'static str);

impl Part for Symbol {
    fn describe(&self, label: &mut Label<'_>) {
        label.name(*self);
    }
}

impl Part for Name {
    fn describe(&self, label: &mut Label<'_>) {
        label.name(self.symbol);
    }
}

impl Part for BinaryOp {
    fn describe(&self, label: &mut Label<'_>) {
        label.word(self.symbol());
    }
}

impl Part for UnaryOp {
    fn describe(&self, label: &mut Label<'_>) {
        label.word(if *self == UnaryOp::Neg { "-" } else { "not" });
    }
}

impl Part for ValueType {
    fn describe(&self, label: &mut Label<'_>) {
        label.word(self.name());
    }
}

impl Part for Span {
    fn describe(&self, _: &mut Label<'_>) {}
}
