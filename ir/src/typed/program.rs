//! The typed program: the resolved tree, and tables of the types in it.

use std::ops::Deref;

use la_arena::ArenaMap;

use crate::ast::{Ast, ClassId, ExprId, FunId, NameId, TypeName, VarId};
use crate::resolved::Resolved;

/// A resolved tree and its types. It dereferences to the resolved tree.
#[derive(Clone, Debug)]
pub struct Typed {
    /// The resolved tree.
    pub resolved: Resolved,
    /// What `typecheck` learnt.
    pub typing: Typing,
}

/// What `typecheck` learns.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Typing {
    /// The type of each expression. Where a variable before a dot is known to hold a subclass of
    /// its declared class, its type here is that subclass.
    pub types: ArenaMap<ExprId, Type>,
    /// The field that the `x` of each `a.x` means.
    pub fields: ArenaMap<NameId, VarId>,
    /// The method that the `m` of each `a.m()` means in the receiver's class.
    pub methods: ArenaMap<NameId, FunId>,
}

/// The type of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    /// `int`
    Int,
    /// `bool`
    Bool,
    /// `void`
    Void,
    /// The type of `null`: a subtype of every class.
    Null,
    /// A class.
    Class(ClassId),
}

impl Type {
    /// The type that a declaration names.
    pub fn named(name: TypeName, program: &Resolved) -> Type {
        match name {
            TypeName::Int => Type::Int,
            TypeName::Bool => Type::Bool,
            TypeName::Void => Type::Void,
            TypeName::Class(class) => Type::Class(program.class(class)),
        }
    }

    /// The declared type of a variable.
    pub fn of_var(var: VarId, program: &Resolved) -> Type {
        Type::named(program.vars[var].ty, program)
    }

    /// The declared type of a function's result.
    pub fn of_result(function: FunId, program: &Resolved) -> Type {
        Type::named(program.functions[function].result, program)
    }

    /// How the type is written.
    pub fn spell(self, ast: &Ast) -> &str {
        match self {
            Type::Int => "int",
            Type::Bool => "bool",
            Type::Void => "void",
            Type::Null => "null",
            Type::Class(class) => ast.spell(ast.classes[class].name),
        }
    }
}

impl Deref for Typed {
    type Target = Resolved;

    fn deref(&self) -> &Resolved {
        &self.resolved
    }
}
