//! The resolved program: the syntax tree, and tables that say what each name in it means.

use std::ops::Deref;

use indexmap::{IndexMap, IndexSet};
use la_arena::ArenaMap;
use rustc_hash::FxBuildHasher;

use super::hierarchy::Hierarchy;
use crate::ast::{Ast, ClassId, Expr, ExprId, FunId, Name, NameId, VarId};

/// A tree and the meaning of its names. It dereferences to the tree.
#[derive(Clone, Debug)]
pub struct Resolved {
    /// The tree.
    pub ast: Ast,
    /// What `resolve` learnt.
    pub resolution: Resolution,
}

/// What `resolve` learns.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Resolution {
    /// The declaration that each name means. A name after a dot depends on a type, so it is not
    /// here.
    pub bindings: ArenaMap<NameId, Binding>,
    /// The function that declares a variable. Those outside any function are not here.
    pub owners: ArenaMap<VarId, FunId>,
    /// The variables that are assigned by a function other than the one that declares them.
    pub assigned_from_afar: IndexSet<VarId, FxBuildHasher>,
    /// For a declaration that repeats a name in its scope, the declaration that it replaces.
    pub replaces: IndexMap<Binding, Binding, FxBuildHasher>,
    /// The classes, with what they inherit.
    pub hierarchy: Hierarchy,
}

/// A declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binding {
    /// A variable, a parameter or a field.
    Var(VarId),
    /// A function or a method.
    Function(FunId),
    /// A class.
    Class(ClassId),
}

impl Binding {
    /// The name in the declaration.
    pub fn name(self, ast: &Ast) -> Name {
        match self {
            Binding::Var(id) => ast.vars[id].name,
            Binding::Function(id) => ast.functions[id].name,
            Binding::Class(id) => ast.classes[id].name,
        }
    }
}

/// Each of these panics if the name means another kind of declaration. After `resolve` has accepted
/// the program, that cannot happen for a name taken from the node that the method mentions.
impl Resolved {
    /// The variable that an [`Expr::Name`] means.
    pub fn var(&self, name: NameId) -> VarId {
        let Binding::Var(id) = self.resolution.bindings[name] else { panic!("not a variable") };
        id
    }

    /// The function that an [`Expr::Call`] means.
    pub fn function(&self, name: NameId) -> FunId {
        let Binding::Function(id) = self.resolution.bindings[name] else {
            panic!("not a function")
        };
        id
    }

    /// The class that a type or an [`Expr::New`] means.
    pub fn class(&self, name: NameId) -> ClassId {
        let Binding::Class(id) = self.resolution.bindings[name] else { panic!("not a class") };
        id
    }
}

impl Resolved {
    /// The variable, if the expression is just its name.
    pub fn as_var(&self, expr: ExprId) -> Option<VarId> {
        if let Expr::Name(name) = self.exprs[expr] { Some(self.var(name)) } else { None }
    }

    /// The function that declares a variable, unless it is declared outside any.
    pub fn owner(&self, var: VarId) -> Option<FunId> {
        self.resolution.owners.get(var).copied()
    }

    /// The classes, with what they inherit.
    pub fn hierarchy(&self) -> &Hierarchy {
        &self.resolution.hierarchy
    }
}

impl Deref for Resolved {
    type Target = Ast;

    fn deref(&self) -> &Ast {
        &self.ast
    }
}
