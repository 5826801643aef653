//! What the generator remembers of the declarations that it has written.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Type {
    Int,
    Bool,
    Void,
    /// An object of the class with this index, and never `null`.
    Object(usize),
    /// The same or `null`. Telling the two apart keeps null accesses rare enough.
    Nullable(usize),
}

impl Type {
    pub(super) fn class(self) -> Option<usize> {
        match self {
            Type::Object(class) | Type::Nullable(class) => Some(class),
            _ => None,
        }
    }

    pub(super) fn spell(self) -> String {
        match self {
            Type::Int => "int".to_owned(),
            Type::Bool => "bool".to_owned(),
            Type::Void => "void".to_owned(),
            Type::Object(class) | Type::Nullable(class) => format!("C{class}"),
        }
    }
}

/// The parameter that bounds recursion. Nothing assigns it, and each call passes on less.
pub(super) const FUEL: &str = "n";

/// A variable, a parameter or a field.
#[derive(Clone)]
pub(super) struct Var {
    pub(super) name: String,
    pub(super) ty: Type,
    pub(super) is_by_var: bool,
    /// How many functions are around its declaration.
    pub(super) level: usize,
    pub(super) is_set: bool,
    pub(super) is_deleted: bool,
    /// The class that narrowing knows it to hold. No other function assigns such a variable.
    pub(super) known: Option<usize>,
}

impl Var {
    pub(super) fn new(name: String, ty: Type) -> Var {
        Var { name, ty, is_by_var: false, level: 0, is_set: true, is_deleted: false, known: None }
    }
}

/// A function or a method.
#[derive(Clone)]
pub(super) struct Function {
    pub(super) name: String,
    pub(super) params: Vec<Var>,
    pub(super) result: Type,
    /// Its place among all signatures. A method shares it with those that can run in its place.
    pub(super) rank: usize,
    /// How many variables were in scope at its declaration: it may touch any of them.
    pub(super) sees: usize,
    /// It has been deleted, or something that it may touch has been.
    pub(super) is_spoilt: bool,
}

impl Function {
    pub(super) fn takes_fuel(&self) -> bool {
        self.params.iter().any(|param| param.name == FUEL)
    }
}

/// A class, with what it inherits.
#[derive(Clone, Default)]
pub(super) struct Class {
    /// Its superclass, or the class whose shape it copies.
    pub(super) above: Option<usize>,
    pub(super) fields: Vec<Var>,
    pub(super) methods: Vec<Function>,
}

/// What a call from here can pass as [`FUEL`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fuel {
    /// A small number: this is outside any function.
    Fresh,
    /// One less: a test has shown that some is left.
    Left,
    /// Nothing, so only functions that take none can be called.
    Spent,
}
