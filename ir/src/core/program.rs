//! The nodes of the core language, and the tables that they refer to.

use la_arena::{Arena, ArenaMap, Idx};

use super::form::{Form, Forms};
use crate::frame::{FieldNames, Storage, ValueType, Variable};
use crate::tree::Node;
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
    /// Every node, including those that earlier passes have replaced and that are no longer used.
    pub exprs: Nodes<Expr>,
    /// Every variable and parameter.
    pub vars: Arena<Var>,
    /// Every function. One is part of the program for as long as an [`Expr::Define`] or an
    /// [`Expr::Inlined`] names it.
    pub functions: Arena<Function>,
    /// One for each class of which the program makes objects.
    pub records: Arena<Record>,
    /// Every field.
    pub fields: Arena<Field>,
    /// Whether the program counts its references yet, with `Retain`, `Release`, `Swap` and `Same`.
    pub is_counted: bool,
    /// What the source calls the fields. Only the debugger reads this.
    pub field_names: Vec<FieldNames>,
    /// The number of elements in each array.
    lengths: ArenaMap<VarId, u32>,
    /// The forms that a pass has removed for good.
    ruled_out: Forms,
}

/// A node. Any can stand as a statement, where its value is dropped. Those from `Seq` to `While`,
/// and `TailCall`, have no value and can stand nowhere else.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Node)]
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
    /// Directly inside a `Seq`, a `Block` or a `Do`: a new variable and its first value. With
    /// `Nothing` it starts as 0, as does every element of an array.
    Let(VarId, ExprId),
    /// Directly inside a `Seq` or a `Block`: a function, which sees the variables before it.
    Define(FunId),
    /// Stores a value. The value runs first, and then the place is found.
    Set(Place, ExprId),
    /// Gives up one counted reference.
    Release(ExprId),
    /// Leaves the function with a result, or ends the program.
    Return(ExprId),
    /// Jumps back to the start of the function, with new values for some parameters. Each item is a
    /// `Set` of one. First all the values run, in order. Then the function's releases run, except
    /// those of the parameters that are not set. Last, the values are stored.
    Repeat(List<Expr>),
    /// A condition, and a statement that runs again for as long as it holds.
    While(ExprId, ExprId),

    /// Statements, and then a value that sees their variables. It can be any operand, so it holds
    /// no `Define` or `Block`, and no `Return` or `Repeat` leaves it.
    Do(List<Expr>, ExprId),
    /// A `Call` of a function that belongs to this node alone, and runs in the caller's frame. It
    /// sees what the caller sees, and holds no `Define` or `Block`.
    Inlined(FunId, List<Expr>),

    /// Leaves the function by making a `Call` or a `Dispatch`, whose result is the function's. The
    /// arguments run, then the function's cleanup, and then the callee takes over the frame's room.
    TailCall(ExprId),
}

/// Somewhere that holds a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Node)]
#[non_exhaustive]
pub enum Place {
    /// A variable.
    Var(VarId),
    /// The place whose address a variable holds.
    Deref(VarId),
    /// A field of an object. The object is a `Get`, perhaps inside a `NotNull`.
    Field(ExprId, FieldId),
    /// An element of an array, counted from 0. An index out of range is a run-time error.
    Element(VarId, ExprId),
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
    /// What runs, in order, whenever the function is left, after its result has been computed.
    pub cleanup: Vec<Cleanup>,
    /// Whether it uses no variable from outside itself, and so needs no access link.
    /// A program's methods are either all closed or all open,
    /// and an open one sees the program's own variables.
    pub is_closed: bool,
    /// For a method, its place in the method tables.
    pub method: Option<Method>,
    /// Whether its reference parameters are passed by value-result: it works on copies of what they
    /// point at, and stores those back when it returns.
    pub copies_back: bool,
    /// What assembly calls it, if `name` has characters that an assembler would refuse.
    pub label: Option<Symbol>,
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
        Core {
            names,
            main,
            exprs,
            vars: Arena::new(),
            functions: Arena::new(),
            records: Arena::new(),
            fields: Arena::new(),
            is_counted: false,
            field_names: Vec::new(),
            lengths: ArenaMap::new(),
            ruled_out: Forms::default(),
        }
    }

    /// Makes a variable that holds one value. A `Let`, or a function's parameters, must declare it.
    pub fn new_var(&mut self, name: Symbol, ty: ValueType, span: Span) -> VarId {
        self.vars.alloc(Var { variable: Variable { name, ty, storage: Storage::Value }, span })
    }

    /// Makes an array of `int` or `bool`, with from 1 to `i32::MAX` elements. A `Let` of `Nothing`
    /// must declare it.
    pub fn new_array(&mut self, name: Symbol, ty: ValueType, length: u32, span: Span) -> VarId {
        let variable = Variable { name, ty, storage: Storage::Array };
        let array = self.vars.alloc(Var { variable, span });
        self.lengths.insert(array, length);
        array
    }

    /// How many elements a variable has, if it is an array.
    pub fn length(&self, var: VarId) -> Option<u32> {
        self.lengths.get(var).copied()
    }

    /// Declares that a form is gone. The verifier then rejects it, until it is allowed again.
    pub fn rule_out(&mut self, form: Form) {
        self.ruled_out.insert(form);
    }

    /// Undoes [`Core::rule_out`].
    pub fn allow(&mut self, form: Form) {
        self.ruled_out.remove(form);
    }

    /// Whether a form may exist at this step.
    pub fn may_have(&self, form: Form) -> bool {
        !self.ruled_out.contains(form)
    }

    /// Makes a node that has the source span of `origin`.
    pub fn derive(&mut self, origin: ExprId, expr: Expr) -> ExprId {
        self.exprs.alloc(expr, self.exprs.span(origin))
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
            copies_back: false,
            label: None,
        }
    }
}
