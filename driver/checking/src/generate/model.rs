//! What the generator remembers of the declarations that it has written.

/// The type of a variable or of a result.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Type {
    Int,
    Bool,
    Void,
    /// An object of the class with this index, and never `null`.
    Object(usize),
    /// Such an object or `null`. Only a variable of this type is tested before it is used.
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

/// The name of the parameter that bounds recursion, which is known as fuel. No statement assigns
/// it, and each recursive call passes on one less.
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
    pub(super) narrowed_to: Option<usize>,
}

impl Var {
    pub(super) fn new(name: String, ty: Type) -> Var {
        Var {
            name,
            ty,
            is_by_var: false,
            level: 0,
            is_set: true,
            is_deleted: false,
            narrowed_to: None,
        }
    }
}

/// A function or a method.
#[derive(Clone)]
pub(super) struct Function {
    pub(super) name: String,
    pub(super) params: Vec<Var>,
    pub(super) result: Type,
    /// Functions are numbered in the order in which their signatures are chosen. An override has
    /// the rank of the method that it overrides, since a call of that one may run it.
    pub(super) rank: usize,
    /// How many variables were in scope at its declaration: it may touch any of them.
    pub(super) visible_vars: usize,
    /// Whether a call would use something that is deleted, or is not declared yet.
    pub(super) is_unsafe_to_call: bool,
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
    pub(super) superclass: Option<usize>,
    pub(super) fields: Vec<Var>,
    pub(super) methods: Vec<Function>,
}

/// What a call at the current place can pass as its [`FUEL`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fuel {
    /// A small number, because the call is outside any function.
    Constant,
    /// One less than the caller's own, because a test has shown that some is left.
    OneLess,
    /// Nothing, so only functions that take none can be called.
    Exhausted,
}
