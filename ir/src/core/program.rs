//! The nodes of the core language, and the tables that they refer to.

use la_arena::{Arena, Idx};

use crate::frame::{ValueType, Variable};
use crate::{BinaryOp, List, Names, Nodes, Span, Symbol, UnaryOp};

/// Names an [`Expr`].
pub type ExprId = Idx<Expr>;
/// Names a [`Var`].
pub type VarId = Idx<Var>;
/// Names a [`Function`].
pub type FunId = Idx<Function>;
/// Names a [`Record`].
pub type RecordId = Idx<Record>;
/// Names a [`Field`].
pub type FieldId = Idx<Field>;

/// A program in the core language.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Core {
    /// The spelling of every name.
    pub names: Names,
    /// The program's own statements: an [`Expr::Seq`].
    pub main: ExprId,
    /// Every node, with those that earlier passes have left behind.
    pub exprs: Nodes<Expr>,
    /// Every variable and parameter.
    pub vars: Arena<Var>,
    /// Every function. One is part of the program for as long as an [`Expr::Define`] names it.
    pub functions: Arena<Function>,
    /// One for each class of which the program makes objects.
    pub records: Arena<Record>,
    /// Every field.
    pub fields: Arena<Field>,
}

/// A node. Any can stand as a statement, where its value is dropped; those from `Seq` on have no
/// value, and can stand nowhere else.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Expr {
    /// Does nothing; also the `void` value.
    Nothing,
    /// A number, or a truth value as 0 or 1.
    Int(i32),
    /// The reference to no object.
    Null,
    /// What is in a place.
    Get(Place),
    /// A variable's address.
    AddressOf(VarId),
    /// `-a` or `not a`.
    Unary(UnaryOp, ExprId),
    /// An operator whose operands both run, even `&&` and `||`.
    Binary(BinaryOp, ExprId, ExprId),
    /// `&&` or `||` whose right operand runs only if the left one does not decide.
    ShortCircuit(BinaryOp, ExprId, ExprId),
    /// A condition and two branches. In a statement, the branches are statements.
    If(ExprId, ExprId, ExprId),
    /// An `If` whose condition is compiled to jumps, with no 0 or 1 in between.
    Branch(ExprId, ExprId, ExprId),
    /// A call. The arguments run from right to left.
    Call(FunId, List<Expr>),
    /// A call of whichever method the first argument's class has in the slot of this one.
    Dispatch(FunId, List<Expr>),
    /// Prints a number. Its value is `void`.
    Print(ExprId),
    /// A new object, and an [`Expr::Init`] for each of its fields, in the order in which they run.
    New(RecordId, List<Expr>),
    /// Inside a `New`: a field's first value.
    Init(FieldId, ExprId),
    /// Its operand, or a run-time error if that is `null`.
    NotNull(ExprId),
    /// Its operand, with one more reference counted.
    Retain(ExprId),
    /// Stores a value in a place, and gives what was there.
    Swap(Place, ExprId),
    /// Whether two counted references are the same; both are then released.
    Same(ExprId, ExprId),

    /// Statements in order. It is also a scope: its variables and functions end with it.
    Seq(List<Expr>),
    /// A `Seq` with a frame of its own.
    Block(List<Expr>),
    /// Directly inside a `Seq` or a `Block`: a new variable and its first value.
    Let(VarId, ExprId),
    /// Directly inside a `Seq` or a `Block`: a function, which sees the variables before it.
    Define(FunId),
    /// Stores a value. The value runs first, and then the place is found.
    Set(Place, ExprId),
    /// Gives up one counted reference.
    Release(ExprId),
    /// Leaves the function with a result, or ends the program.
    Return(ExprId),
    /// Starts the function again. Each item is a `Set` of a parameter; the values run in order, before
    /// any is stored. In between, the function's releases run, except of parameters that stay.
    Repeat(List<Expr>),
}

/// Somewhere that holds a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// A variable.
    Var(VarId),
    /// The place whose address a variable holds.
    Deref(VarId),
    /// A field of an object. The object is a `Get`, perhaps inside a `NotNull`.
    Field(ExprId, FieldId),
}

/// A variable or a parameter.
#[derive(Clone, Copy, Debug)]
pub struct Var {
    /// Its name and what it holds.
    pub variable: Variable,
    /// Its declaration.
    pub span: Span,
}

/// A function, a method or a constructor.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Function {
    /// Its name; for a method, `Class.method`.
    pub name: Symbol,
    /// Its declaration.
    pub span: Span,
    /// Its parameters. A method's first is `this`.
    pub params: Vec<VarId>,
    /// The type of its result.
    pub result: ValueType,
    /// An [`Expr::Seq`], whose own variables are all declared before any `Return` or `Repeat`.
    pub body: ExprId,
    /// What happens, in order, on every way out.
    pub cleanup: Vec<Cleanup>,
    /// Whether it sees nothing around it, as a method does.
    pub is_closed: bool,
    /// For a method, its place in the method tables.
    pub method: Option<Method>,
}

/// A method's place in the method tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Method {
    /// Its slot.
    pub slot: u32,
    /// Whether a `Dispatch` that names it might run another.
    pub is_replaceable: bool,
}

/// One thing that a function does on its way out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cleanup {
    /// Releases the reference in a parameter or in one of the body's own variables.
    Release(VarId),
    /// Copies the first parameter to the address in the second.
    CopyBack(VarId, VarId),
}

/// What is left of a class: its fields and its method table, with all that it inherits.
#[derive(Clone, Debug)]
pub struct Record {
    /// The class's name.
    pub name: Symbol,
    /// Its name in the source.
    pub span: Span,
    /// Its fields, in order.
    pub fields: Vec<FieldId>,
    /// Its methods, by slot. Empty under static dispatch.
    pub methods: Vec<FunId>,
}

/// A field.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    /// Its name and what it holds.
    pub variable: Variable,
    /// Its place among the fields of its class, from 0.
    pub position: u32,
}

impl Core {
    /// A program that does nothing, with room for so many nodes.
    pub fn new(names: Names, span: Span, capacity: usize) -> Core {
        let mut exprs = Nodes::with_capacity(capacity);
        let main = exprs.alloc(Expr::Seq(List::EMPTY), span);
        let (vars, functions, records, fields) = Default::default();
        Core { names, main, exprs, vars, functions, records, fields }
    }

    /// Makes a node that has the source span of `origin`.
    pub fn derive(&mut self, origin: ExprId, expr: Expr) -> ExprId {
        self.exprs.alloc(expr, self.exprs.span(origin))
    }

    /// What a place holds.
    pub fn variable_at(&self, place: Place) -> Variable {
        match place {
            Place::Var(var) | Place::Deref(var) => self.vars[var].variable,
            Place::Field(_, field) => self.fields[field].variable,
        }
    }

    /// The statements of a `Seq` or a `Block`. Any other node has none.
    pub fn statements(&self, id: ExprId) -> &[ExprId] {
        match self.exprs[id] {
            Expr::Seq(items) | Expr::Block(items) => &self.exprs[items],
            _ => &[],
        }
    }

    /// Whether a node's value is a reference to an object, or `null`.
    pub fn is_object(&self, id: ExprId) -> bool {
        match self.exprs[id] {
            Expr::Null | Expr::New(..) | Expr::NotNull(_) | Expr::Retain(_) => true,
            Expr::Get(place) | Expr::Swap(place, _) => {
                self.variable_at(place).ty == ValueType::Object
            }
            Expr::Call(callee, _) | Expr::Dispatch(callee, _) => {
                self.functions[callee].result == ValueType::Object
            }
            Expr::If(_, then, _) | Expr::Branch(_, then, _) => self.is_object(then),
            _ => false,
        }
    }
}

impl Function {
    /// A function that is not a method, sees the variables around it, and has no cleanup.
    pub fn new(
        name: Symbol,
        span: Span,
        params: Vec<VarId>,
        result: ValueType,
        body: ExprId,
    ) -> Function {
        Function {
            name,
            span,
            params,
            result,
            body,
            cleanup: Vec::new(),
            is_closed: false,
            method: None,
        }
    }
}
