//! The grammar of core's JSON. Each form is the node of that name in `program.rs`.

use crate::core::form::Form;
use crate::frame::{Storage, ValueType};
use crate::grammar::{Terminal, languages};
use crate::{BinaryOp, Symbol, UnaryOp};

languages! {
    #[node(name = "core", depth = 22_000)]
    NamedCore {
        /// The signatures are methods that a dispatch names, though no record has them.
        Program {
            counted: bool,
            without: Vec<Form>,
            records: Vec<Record>,
            fields: Vec<Field>,
            signatures: Vec<Function>,
            body: Expr,
        }
        Expr = Nothing
            | Int(value: i32)
            | Null
            | Get(place: Place)
            | AddressOf(name: Symbol)
            | Unary(op: UnaryOp, operand: Expr)
            | Binary(op: BinaryOp, left: Expr, right: Expr)
            | ShortCircuit(op: BinaryOp, left: Expr, right: Expr)
            | If(test: Expr, then: Expr, otherwise: Expr)
            | Branch(test: Expr, then: Expr, otherwise: Expr)
            | Call(callee: Symbol, args: Vec<Expr>)
            | Dispatch(callee: Symbol, args: Vec<Expr>)
            | Print(value: Expr)
            | New(record: Symbol, inits: Vec<Expr>)
            | Init(field: Symbol, value: Expr)
            | NotNull(object: Expr)
            | Retain(object: Expr)
            | Swap(place: Place, value: Expr)
            | Same(left: Expr, right: Expr)
            | Seq(statements: Vec<Expr>)
            | Block(statements: Vec<Expr>)
            | Let(variable: Variable, value: Expr)
            | Define(function: Function)
            | Set(place: Place, value: Expr)
            | Release(object: Expr)
            | Return(value: Expr)
            | Repeat(sets: Vec<Expr>)
            | While(test: Expr, body: Expr)
            | Do(statements: Vec<Expr>, value: Expr)
            | Inlined(function: Function, args: Vec<Expr>)
            | TailCall(call: Expr);
        Place = Var(name: Symbol)
            | Deref(name: Symbol)
            | Member(object: Expr, field: Symbol)
            | Element(name: Symbol, index: Expr);
        /// Only an array has a length.
        Variable { name: Symbol, type: ValueType, storage: Storage, length: Option<u32> }
        /// Only a method has a slot. A label stands for a name that assembly cannot spell.
        Function {
            name: Symbol,
            label: Option<String>,
            params: Vec<Variable>,
            result: ValueType,
            closed: bool,
            copies_back: bool,
            slot: Option<u32>,
            replaceable: bool,
            body: Expr,
            cleanup: Vec<Cleanup>,
        }
        Cleanup = ReleaseVar(name: Symbol) | CopyBack(name: Symbol, home: Symbol);
        Record { name: Symbol, fields: Vec<Symbol>, methods: Vec<Symbol> }
        Field { name: Symbol, type: ValueType, position: u32 }
    }
}

impl Terminal for Storage {
    const WORDS: &[&str] = &["value", "reference", "home", "array"];

    fn to_text(&self) -> String {
        let word = match self {
            Storage::Value => "value",
            Storage::Reference => "reference",
            Storage::Home => "home",
            Storage::Array => "array",
        };
        word.to_owned()
    }

    fn from_text(text: &str) -> Option<Storage> {
        let all = [Storage::Value, Storage::Reference, Storage::Home, Storage::Array];
        all.into_iter().find(|storage| storage.to_text() == text)
    }
}

impl Terminal for Form {
    fn to_text(&self) -> String {
        self.name().to_owned()
    }

    fn from_text(text: &str) -> Option<Form> {
        Form::ALL.iter().copied().find(|form| form.name() == text)
    }
}

/// A name as the source had it: `x` for `x#2`.
pub(super) fn without_tag(name: &str) -> &str {
    match name.rsplit_once('#') {
        Some((plain, tag)) if tag.parse::<u32>().is_ok() => plain,
        _ => name,
    }
}
