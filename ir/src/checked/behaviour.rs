//! Behavioural types, which say what a program does to its *objects* and in what order.
//!
//! Here an object is whatever one declaration makes: a variable, a parameter or a function. It has
//! nothing to do with classes. Each step, such as a use or a deletion, is an *action*.

use la_arena::{ArenaMap, Idx};

use crate::ast::{Ast, FunId, VarKind};
use crate::resolved::Binding;
use crate::{IdMap, List, Nodes, Span, id_of, key_of};

/// Names an [`Action`].
pub type ActionId = Idx<Action>;

/// A program reduced to what it does to its objects.
#[derive(Clone, Debug)]
pub struct Behaviours {
    /// Every action.
    pub actions: Nodes<Action>,
    /// The actions of the outermost block.
    pub program: List<Action>,
    /// The actions of each function's body.
    pub bodies: ArenaMap<FunId, List<Action>>,
    /// What a call of each function does.
    pub summaries: ArenaMap<FunId, Summary>,
}

/// One step of a behavioural type.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    /// `DEC`: a name that is new in its scope is declared.
    Dec(Object),
    /// `RED`: the first object is declared in place of the second.
    Red(Object, Object),
    /// `RW`: a variable is read or assigned.
    Rw(Object),
    /// `DEL`: a variable or a function is deleted.
    Del(Object),
    /// A call, with each `var` parameter and its argument.
    Call(FunId, Box<[(Object, Object)]>),
    /// A scope.
    Block(List<Action>),
    /// The two branches of an `if`.
    Branch(ActionId, ActionId),
}

/// What a function does to its `var` parameters and to the objects around it, however many calls
/// that takes. Each map leads from an [`Object::key`] to a place where it happens.
#[derive(Clone, Debug, Default)]
pub struct Summary {
    /// What it reads, assigns or calls.
    pub uses: IdMap<Site>,
    /// What it deletes.
    pub deletes: IdMap<Site>,
    /// Whether a call of it can return.
    pub returns: bool,
}

/// A place where an object is used or deleted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Site {
    /// The place.
    pub span: Span,
    /// Which of the two happens there.
    pub is_delete: bool,
}

/// What one declaration makes: a variable, a parameter or a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Object(u32);

/// An object's number has its kind in the bits from here up, and its index below them. So an
/// [`IdMap`] keeps the objects of each kind together.
const KIND_SHIFT: u32 = 28;
const VAR_PARAM: u32 = 0;
const VARIABLE: u32 = 1;
const FUNCTION: u32 = 2;

impl Object {
    /// The object that a variable's or a function's declaration makes.
    pub fn new(binding: Binding, ast: &Ast) -> Object {
        let (kind, index) = match binding {
            Binding::Var(var) if ast.vars[var].kind == VarKind::VarParam => {
                (VAR_PARAM, key_of(var))
            }
            Binding::Var(var) => (VARIABLE, key_of(var)),
            Binding::Function(function) => (FUNCTION, key_of(function)),
            Binding::Class(_) => panic!("a class is not an object"),
        };
        Object(kind << KIND_SHIFT | index)
    }

    /// Its key in an [`IdMap`]. `var` parameters sort first, and functions last.
    pub fn key(self) -> u32 {
        self.0
    }

    /// The reverse of [`key`](Self::key).
    pub fn from_key(key: u32) -> Object {
        Object(key)
    }

    /// Its declaration.
    pub fn binding(self) -> Binding {
        let index = self.0 & ((1 << KIND_SHIFT) - 1);
        if self.is_function() {
            Binding::Function(id_of(index))
        } else {
            Binding::Var(id_of(index))
        }
    }

    /// Whether it is a `var` parameter, and so may turn out to be some other object.
    pub fn is_var_param(self) -> bool {
        self.0 >> KIND_SHIFT == VAR_PARAM
    }

    /// Whether it is a function.
    pub fn is_function(self) -> bool {
        self.0 >> KIND_SHIFT == FUNCTION
    }

    /// What it stands for in a call that passes these arguments for these parameters.
    pub fn substituted(self, arguments: &[(Object, Object)]) -> Object {
        arguments.iter().find(|&&(param, _)| param == self).map_or(self, |&(_, argument)| argument)
    }
}
