//! The tree that HPCLan's passes hand on to each other. Its traversals and its dump are derived.

use slpc_ir::ast::Name;
use slpc_ir::frame::ValueType;
use slpc_ir::tree::{Id, Node};
use slpc_ir::{BinaryOp, List, UnaryOp};

/// A declaration, a statement or an expression.
#[derive(Clone, Copy, Debug, Node)]
#[node(name = "hpc-tree")]
#[non_exhaustive]
pub enum Syntax {
    /// Declarations and statements, and then the value that is printed.
    Program(List<Syntax>, Id<Syntax>),
    /// `int x = a;`
    Var(ValueType, Name, Id<Syntax>),
    /// `int const x = a;`
    Const(ValueType, Name, Id<Syntax>),
    /// `int a[n];`
    Array(ValueType, Name, Id<Syntax>),
    /// `int f(int n) { … }`: its parameters, and a `Block` with a value.
    #[node(function)]
    Function(ValueType, Name, List<Syntax>, Id<Syntax>),
    /// `int n`
    Param(ValueType, Name),

    /// `x = a;` or `x[i] = a;`. The target comes first, and runs last.
    #[node(label = "=")]
    Assign(Id<Syntax>, Id<Syntax>),
    /// `while (a) { … }`
    While(Id<Syntax>, Id<Syntax>),
    /// `mapred (i upto n: a[j] = e)`: the counter, the bound and the assignment.
    Mapred(Name, Id<Syntax>, Id<Syntax>),
    /// `if a { … } else { … }`: an expression if its blocks have values, and else a statement.
    If(Id<Syntax>, Id<Syntax>, Option<Id<Syntax>>),
    /// `{ … }`: declarations and statements, and perhaps a value.
    Block(List<Syntax>, Option<Id<Syntax>>),

    /// `42`
    #[node(label = "")]
    Int(i32),
    /// `true`
    #[node(label = "")]
    Bool(bool),
    /// `x`
    #[node(label = "")]
    Use(Name),
    /// `a[i]`
    Element(Name, Id<Syntax>),
    /// `f(a, b)`
    Call(Name, List<Syntax>),
    /// `+a`
    #[node(label = "+")]
    Plus(Id<Syntax>),
    /// `-a` or `!a`
    #[node(label = "")]
    Unary(UnaryOp, Id<Syntax>),
    /// `a + b`
    #[node(label = "")]
    Binary(BinaryOp, Id<Syntax>, Id<Syntax>),
}

impl Syntax {
    /// The name that the node declares or uses, if it has one.
    pub(crate) fn name_mut(&mut self) -> Option<&mut Name> {
        use Syntax::*;
        match self {
            Var(_, name, _) | Const(_, name, _) | Array(_, name, _) | Param(_, name) => Some(name),
            Function(_, name, ..) | Mapred(name, ..) => Some(name),
            Use(name) | Element(name, _) | Call(name, _) => Some(name),
            _ => None,
        }
    }

    pub(crate) fn name(mut self) -> Option<Name> {
        self.name_mut().copied()
    }

    /// The name that the node declares.
    pub(crate) fn declares(self) -> Option<Name> {
        self.name()
            .filter(|_| !matches!(self, Syntax::Use(_) | Syntax::Element(..) | Syntax::Call(..)))
    }
}
