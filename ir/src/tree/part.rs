//! What each field of a node adds to the node's children, and to its label in a dump.

use std::any::Any;
use std::fmt::{Display, Write};

use la_arena::Idx;

use crate::ast::Name;
use crate::frame::ValueType;
use crate::{BinaryOp, List, Names, Span, Symbol, UnaryOp, key_of};

/// A type that a field of a node may have. Deriving [`Node`](super::Node) makes an enum one too.
///
/// A type that holds no ids needs only `describe`.
pub trait Part {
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
    node_type: std::any::TypeId,
    pub(super) text: String,
    pub(super) function: Option<String>,
    awaits_function_name: bool,
}

impl<'a> Label<'a> {
    pub(super) fn of<N: Part + 'static>(node: &N, names: &'a Names) -> Label<'a> {
        let (text, function, awaits_function_name) = Default::default();
        let node_type = std::any::TypeId::of::<N>();
        let mut label = Label { names, node_type, text, function, awaits_function_name };
        node.describe(&mut label);
        label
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
        if std::mem::take(&mut self.awaits_function_name) {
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
        if label.node_type != std::any::TypeId::of::<T>() {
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

    fn describe(&self, _: &mut Label<'_>) {}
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
                self.iter().for_each(|part| part.describe(label));
            }
        }
    )*};
}

collections!(Option Vec);

macro_rules! leaves {
    ($($($type:ty),+ => |$value:pat_param, $label:pat_param| $describe:expr;)*) => {$($(
        impl Part for $type {
            fn describe(&self, $label: &mut Label<'_>) {
                let $value = self;
                $describe
            }
        }
    )+)*};
}

leaves! {
    i32, i64, u8, u32, u64, usize, bool, char, String, &'static str => |it, label| label.word(it);
    Symbol => |symbol, label| label.name(*symbol);
    Name => |name, label| label.name(name.symbol);
    BinaryOp => |op, label| label.word(op.symbol());
    UnaryOp => |op, label| label.word(if *op == UnaryOp::Neg { "-" } else { "not" });
    ValueType => |ty, label| label.word(ty.name());
    Span => |_, _| ();
}
