//! Languages that use every kind of field and of difference.

use slpc_ir::ast::Name;
use slpc_ir::grammar::{Header, Language, Terminal, Terms, Violation, languages};
use slpc_ir::tree::Tree;
use slpc_ir::{Representation, Source, Stage, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Terminal)]
pub(crate) enum Op {
    #[node(label = "+")]
    Add,
    VectorRef,
}

languages! {
    #[node(name = "toy", verify = has_no_thirteen)]
    Surface {
        Program { defs: Vec<Def>, body: Exp }
        #[node(function)]
        Def { name: Name, params: Vec<(Symbol, Type)>, result: Option<Type>, body: Exp }
        Type = #[node(label = "Int")] Integer | Vector(Vec<Type>);
        Stmt = Print(Exp) | While(Exp, Vec<Stmt>) | Return(Option<Exp>) | Say(String);
        Exp = #[node(label = "")] Int(i32)
            | #[node(label = "")] Bool(bool)
            | #[node(label = "")] Var(Name)
            | Void
            | Not(operand: Exp)
            | And(Exp, Exp)
            | If(test: Exp, then: Exp, else: Exp)
            | #[node(show = "(let ([{name} {value}])\n{body})")] Let(name: Name, value: Exp, body: Exp)
            | #[node(label = "")] Prim(op: Op, args: Vec<Exp>)
            | Block(Vec<Stmt>, Exp);
    }
    Shrunk extends Surface { Exp - Not - And; }
    Untyped extends Shrunk {
        Def - params - result + params: Vec<Symbol> + arity: usize;
        - Type;
    }
    pass Surface -> Surface;
}

fn has_no_thirteen(tree: &Tree<Surface>) -> Result<(), Violation> {
    match tree.all().into_iter().find(|&id| matches!(tree[id], surface::Exp::Int(13))) {
        Some(id) => Err(Violation::at(tree.span(id), "13 is unlucky")),
        None => Ok(()),
    }
}

pub(crate) fn header() -> Header {
    Header::new("toy", "parse")
}

/// The text form of a program, with its header.
pub(crate) fn file(program: &str) -> String {
    format!("slpc-ir 1 dialect toy after parse\n{program}\n")
}

pub(crate) fn read(program: &str) -> Tree<Surface> {
    Tree::from_terms(&Terms::from_text(Surface::GRAMMAR, &file(program)).unwrap()).unwrap()
}

pub(crate) fn dump(ir: &impl Representation) -> String {
    assert_eq!(ir.verify(), Ok(()));
    ir.dump(&Source::new("", "")).text().trim_end().to_owned()
}
