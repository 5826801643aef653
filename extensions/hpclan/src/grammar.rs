//! HPCLan after its checks, as two grammars: with `mapred`, and without.
//!
//! Every declaration has a name of its own here, such as `x:1`.

use slpc_ir::ast::Name;
use slpc_ir::frame::ValueType;
use slpc_ir::grammar::languages;
use slpc_ir::{BinaryOp, UnaryOp};

languages! {
    #[node(name = "hpc-checked")]
    Checked {
        Program { items: Vec<Stmt>, value: Exp }
        Stmt = Var(type: ValueType, name: Name, value: Exp)
            | Const(type: ValueType, name: Name, value: Exp)
            | Array(type: ValueType, name: Name, length: Exp)
            | Function(type: ValueType, name: Name, params: Vec<Param>, body: Exp)
            /// The target is a `Use` or an `Element`.
            | Assign(target: Exp, value: Exp)
            | While(test: Exp, body: Stmt)
            | Mapred(counter: Name, bound: Exp, body: Stmt)
            | If(test: Exp, then: Stmt, otherwise: Option<Stmt>)
            | Block(items: Vec<Stmt>);
        Param { type: ValueType, name: Name }
        Exp = Int(value: i32)
            | Bool(value: bool)
            | Use(name: Name)
            | Element(name: Name, index: Exp)
            | Call(callee: Name, args: Vec<Exp>)
            | Plus(operand: Exp)
            | Unary(op: UnaryOp, operand: Exp)
            | Binary(op: BinaryOp, left: Exp, right: Exp)
            /// An `if` that has a value.
            | Conditional(test: Exp, then: Exp, otherwise: Exp)
            /// A block that has a value.
            | Do(items: Vec<Stmt>, value: Exp);
    }

    #[node(name = "hpc-plain")]
    Expanded extends Checked { Stmt - Mapred; }

    pass Expanded -> Checked;
}

/// Every form of `Expanded` is one of `Checked`, so this pass has nothing to state.
pub(crate) struct Widen;

impl ExpandedToChecked for Widen {}
