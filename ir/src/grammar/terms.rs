//! A program of any grammar, without its Rust types. Whatever works for every language, such as
//! printing and reading, is written once for these.

use la_arena::Idx;

use super::description::{Form, Grammar};
use crate::ast::Name;
use crate::{Diagnostic, ErrorCode, Names, Nodes};

/// A whole program. [`Representation::terms`](crate::Representation::terms) makes one from an IR,
/// and [`Stage::from_terms`](crate::Stage::from_terms) makes the IR again.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Terms {
    /// The grammar that it follows.
    pub grammar: &'static Grammar,
    /// The spelling of every name.
    pub names: Names,
    /// Every node, at the place that it has in the typed tree.
    pub nodes: Nodes<Term>,
    /// The whole program.
    pub root: Idx<Term>,
}

/// One node.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Term {
    /// Which form it is.
    pub form: &'static Form,
    /// A value for each field of that form.
    pub fields: Vec<Value>,
}

/// What a field holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// A child.
    Node(Idx<Term>),
    /// An integer of any type.
    Int(i64),
    /// A boolean.
    Bool(bool),
    /// A `Name`, or a `Symbol` with an empty span.
    Name(Name),
    /// A `String`, or the text of a [`Terminal`](super::Terminal).
    Text(String),
    /// The items of a `Vec`.
    List(Vec<Value>),
    /// The items of a tuple.
    Tuple(Vec<Value>),
    /// `None`. An option that is `Some` is just its value.
    Absent,
}

impl Terms {
    /// The error for terms that are given to an IR with another grammar.
    pub(crate) fn is_not_of(&self, ir: &str) -> Diagnostic {
        let message = format!("this is the {} IR, where {ir} is needed", self.grammar.name);
        Diagnostic::new(ErrorCode::MALFORMED_CORE, message)
    }
}

impl Term {
    /// The value of the field of this name.
    pub fn field(&self, name: &str) -> Option<&Value> {
        let place = self.form.fields.iter().position(|field| field.name == name)?;
        self.fields.get(place)
    }
}

impl Value {
    /// Visits all that it holds, from left to right, looking into lists and tuples.
    pub fn each_leaf(&self, visit: &mut dyn FnMut(&Value)) {
        match self {
            Value::List(items) | Value::Tuple(items) => {
                items.iter().for_each(|item| item.each_leaf(visit));
            }
            Value::Absent => {}
            leaf => visit(leaf),
        }
    }
}
