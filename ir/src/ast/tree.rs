//! The node types of the abstract syntax tree. Nodes live in arenas, and refer to each other by id.

use la_arena::{Arena, Idx};

use crate::{BinaryOp, List, Names, Nodes, Rules, Span, Symbol, UnaryOp};

/// Names an [`Expr`].
pub type ExprId = Idx<Expr>;
/// Names a [`Stmt`].
pub type StmtId = Idx<Stmt>;
/// Names a [`Var`].
pub type VarId = Idx<Var>;
/// Names a [`Function`].
pub type FunId = Idx<Function>;
/// Names a [`Class`].
pub type ClassId = Idx<Class>;
/// Names one use of a [`Name`].
pub type NameId = Idx<Name>;

/// A parsed program.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ast {
    /// The rules that it was read under.
    pub rules: Rules,
    /// The spelling of every name.
    pub names: Names,
    /// The statements of the outermost scope.
    pub body: List<Stmt>,
    /// The whole program.
    pub span: Span,
    /// Every expression.
    pub exprs: Nodes<Expr>,
    /// Every statement.
    pub stmts: Nodes<Stmt>,
    /// Every variable, parameter and field.
    pub vars: Arena<Var>,
    /// Every function and method.
    pub functions: Arena<Function>,
    /// Every class.
    pub classes: Arena<Class>,
    /// Every use of a name. A name where it is declared is kept in its declaration instead.
    pub uses: Arena<Name>,
}

/// A name at a place in the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name {
    /// The name.
    pub symbol: Symbol,
    /// The place.
    pub span: Span,
}

/// An expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expr {
    /// `42`
    Int(i32),
    /// `true`
    Bool(bool),
    /// `null`
    Null,
    /// `this`
    This,
    /// `x`: a variable, or inside a method a field.
    Name(NameId),
    /// `-a`
    Unary(UnaryOp, ExprId),
    /// `a + b`
    Binary(BinaryOp, ExprId, ExprId),
    /// `if c then { a } else { b }`
    If(ExprId, ExprId, ExprId),
    /// `f(a, b)`: a function, or inside a method another method.
    Call(NameId, List<Expr>),
    /// `a.x`
    Field(ExprId, NameId),
    /// `a.m(b, c)`
    MethodCall(ExprId, NameId, List<Expr>),
    /// `new C(a, b)`
    New(NameId, List<Expr>),
    /// `print(a, b)`. Its type is `void`, except in lcmc, where it has its argument's value.
    Print(List<Expr>),
}

/// A statement or a declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stmt {
    /// `int x = a;`
    Var(VarId, Option<ExprId>),
    /// `int f(int n) { … }`
    Function(FunId),
    /// `x = a;`. The target comes first, and is an [`Expr::Name`] or an [`Expr::Field`].
    Assign(ExprId, ExprId),
    /// `delete x;`
    Delete(NameId),
    /// An expression whose value is dropped, such as a call or a `print`.
    Eval(ExprId),
    /// `return a;`. The body of a fool17 function is one too.
    Return(Option<ExprId>),
    /// `if (c) a else b`
    If(ExprId, StmtId, Option<StmtId>),
    /// `{ … }` or `let … in …`: a scope.
    Block(List<Stmt>),
    /// `{ … }` in fool18, where it declares nothing and is no scope.
    Group(List<Stmt>),
}

/// A variable, a parameter or a field.
#[derive(Clone, Copy, Debug)]
pub struct Var {
    /// Its name.
    pub name: Name,
    /// Its declared type.
    pub ty: TypeName,
    /// Which of those it is.
    pub kind: VarKind,
}

/// How a [`Var`] is declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VarKind {
    /// By a statement or a `let`.
    Local,
    /// As a parameter.
    Param,
    /// As a `var` parameter.
    VarParam,
    /// As a field of this class.
    Field(ClassId),
}

/// A type as it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeName {
    /// `int`
    Int,
    /// `bool`
    Bool,
    /// `void`, which is also the result of every function in Simple.
    Void,
    /// A class.
    Class(NameId),
}

/// A function or a method.
#[derive(Clone, Debug)]
pub struct Function {
    /// Its name.
    pub name: Name,
    /// The class, if it is a method.
    pub class: Option<ClassId>,
    /// Its parameters.
    pub params: Vec<VarId>,
    /// The type of its result.
    pub result: TypeName,
    /// Its locals and statements.
    pub body: List<Stmt>,
    /// The whole declaration.
    pub span: Span,
}

/// A class, without what it inherits.
#[derive(Clone, Debug)]
pub struct Class {
    /// Its name.
    pub name: Name,
    /// Its superclass.
    pub parent: Option<NameId>,
    /// Its fields, each with its initialiser where the dialect has them.
    pub fields: Vec<(VarId, Option<ExprId>)>,
    /// Its methods.
    pub methods: Vec<FunId>,
    /// The whole declaration.
    pub span: Span,
}

impl Ast {
    /// A program with nothing in it.
    pub fn new(rules: Rules) -> Ast {
        Ast {
            rules,
            names: Names::default(),
            body: List::EMPTY,
            span: Span::default(),
            exprs: Nodes::default(),
            stmts: Nodes::default(),
            vars: Arena::new(),
            functions: Arena::new(),
            classes: Arena::new(),
            uses: Arena::new(),
        }
    }

    /// How a name is spelt.
    pub fn spell(&self, name: Name) -> &str {
        &self.names[name.symbol]
    }

    pub(super) fn spell_type(&self, ty: TypeName) -> &str {
        match ty {
            TypeName::Int => "int",
            TypeName::Bool => "bool",
            TypeName::Void => "void",
            TypeName::Class(name) => self.spell(self.uses[name]),
        }
    }
}
