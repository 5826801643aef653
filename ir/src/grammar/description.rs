//! A grammar as data. `languages!` writes one of these constants for each language.

use crate::limits::TREE_DEPTH;

/// The nonterminals of one language. Its `Display` prints the productions.
#[derive(Debug)]
#[non_exhaustive]
pub struct Grammar {
    /// The name of the IR, as `slpc passes` shows it.
    pub name: &'static str,
    /// The first is the start symbol.
    pub nonterminals: &'static [Nonterminal],
    /// How deep a tree may be that is read from text or JSON.
    pub depth: usize,
}

/// A kind of node, such as `Exp`, with the forms that it can take.
#[derive(Debug)]
#[non_exhaustive]
pub struct Nonterminal {
    /// Its name, as it is declared.
    pub name: &'static str,
    /// Whether it is a record, which has one form of its own name.
    pub is_record: bool,
    /// Its alternatives.
    pub forms: &'static [Form],
}

/// One alternative of a [`Nonterminal`], such as `If`.
#[derive(Debug)]
#[non_exhaustive]
pub struct Form {
    /// Its place among all the forms of its grammar.
    pub number: usize,
    /// Its name in text and JSON, such as `vector-ref` for `VectorRef`.
    pub name: &'static str,
    /// Its fields, in order.
    pub fields: &'static [Field],
    /// What stands for its name in dumps and figures.
    pub label: Option<&'static str>,
    /// How a dump spells the whole form, with `{field}` for each field.
    pub show: Option<&'static str>,
    /// Whether it defines the function that its first name names.
    pub is_function: bool,
}

/// A field of a [`Form`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Field {
    /// Its key in JSON.
    pub name: &'static str,
    /// Its type.
    pub shape: Shape,
}

/// The type of a [`Field`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Shape {
    /// A node of the nonterminal at this place in the grammar.
    Node(usize),
    /// An integer.
    Integer {
        /// The Rust type, such as `i32`.
        name: &'static str,
        /// The least value.
        min: i64,
        /// The greatest value.
        max: i64,
    },
    /// `bool`
    Bool,
    /// `String`
    String,
    /// A `Symbol`, or a `Name`, which has a span too.
    Name,
    /// A type that implements [`Terminal`](super::Terminal).
    Terminal(TerminalShape),
    /// `Vec<_>`
    List(&'static Shape),
    /// `Option<_>`
    Option(&'static Shape),
    /// `(_, _)`
    Tuple(&'static [Shape]),
}

/// What is known of a type that implements [`Terminal`](super::Terminal).
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct TerminalShape {
    /// Every way to write one, or nothing if there are too many to list.
    pub words: &'static [&'static str],
    pub(super) type_name: fn() -> &'static str,
    pub(super) accepts: fn(&str) -> bool,
}

impl Grammar {
    #[doc(hidden)]
    pub const fn new(name: &'static str, nonterminals: &'static [Nonterminal]) -> Grammar {
        // A program's own nesting has the usual limit, and a few levels stand around it.
        Grammar { name, nonterminals, depth: TREE_DEPTH + 16 }
    }

    #[doc(hidden)]
    pub const fn with_depth(self, depth: usize) -> Grammar {
        Grammar { depth, ..self }
    }

    /// Every form, in the order of their numbers.
    pub fn forms(&self) -> impl Iterator<Item = &'static Form> + use<> {
        self.nonterminals.iter().flat_map(|nonterminal| nonterminal.forms)
    }

    /// The form of this name, such as `vector-ref`.
    pub fn form(&self, name: &str) -> Option<&'static Form> {
        self.forms().find(|form| form.name == name)
    }

    /// The form of this number, and the place of its nonterminal.
    pub(super) fn numbered(&self, number: usize) -> (usize, &'static Form) {
        let mut remaining = number;
        for (place, nonterminal) in self.nonterminals.iter().enumerate() {
            match nonterminal.forms.get(remaining) {
                Some(form) => return (place, form),
                None => remaining -= nonterminal.forms.len(),
            }
        }
        unreachable!("`languages!` numbers the forms that it describes")
    }
}

/// Each language has one `Grammar`, in a static.
impl PartialEq for Grammar {
    fn eq(&self, other: &Grammar) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Grammar {}

impl Nonterminal {
    #[doc(hidden)]
    pub const fn new(name: &'static str, is_record: bool, forms: &'static [Form]) -> Nonterminal {
        Nonterminal { name, is_record, forms }
    }
}

#[doc(hidden)]
impl Form {
    pub const fn new(number: usize, name: &'static str, fields: &'static [Field]) -> Form {
        Form { number, name, fields, label: None, show: None, is_function: false }
    }

    pub const fn labelled(self, label: &'static str) -> Form {
        Form { label: Some(label), ..self }
    }

    pub const fn shown_as(self, show: &'static str) -> Form {
        Form { show: Some(show), ..self }
    }

    pub const fn defining_function(self) -> Form {
        Form { is_function: true, ..self }
    }
}

impl Shape {
    /// Whether a field of this type can hold nodes.
    pub fn holds_nodes(&self) -> bool {
        match self {
            Shape::Node(_) => true,
            Shape::List(item) | Shape::Option(item) => item.holds_nodes(),
            Shape::Tuple(items) => items.iter().any(Shape::holds_nodes),
            _ => false,
        }
    }
}

impl TerminalShape {
    /// The name of the Rust type, without its module.
    pub fn name(&self) -> &'static str {
        let path = (self.type_name)();
        path.rsplit("::").next().unwrap_or(path)
    }
}
