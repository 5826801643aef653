//! Between the [`Syntax`] tree and the grammar.
//!
//! A pass from outside may stand between any two of HPCLan's, and it is written for `Syntax`. So
//! the passes hand that tree on, and those that work on a grammar convert at their ends.

use slpc_ir::grammar::{Builder, NonterminalType, Ref};
use slpc_ir::limits::with_deep_stack;
use slpc_ir::tree::{Id, Tree};
use slpc_ir::{List, Nodes};

use crate::grammar::Checked;
use crate::grammar::checked::{Exp, Param, Program, Stmt};
use crate::syntax::Syntax;

/// The tree must have passed the type checker, so that no statement stands for a value.
pub(crate) fn to_grammar(tree: &Tree<Syntax>) -> Tree<Checked> {
    let mut sorter = Sorter { tree, out: Builder::new(tree.names.clone()) };
    let Syntax::Program(items, value) = tree[tree.root] else {
        unreachable!("the root of a tree is a program")
    };
    let program =
        with_deep_stack(|| Program { items: sorter.stmts(items), value: sorter.exp(value) });
    let program = sorter.out.add_at(tree.nodes.span(tree.root), program);
    sorter.out.finish(program)
}

/// Sorts the nodes into statements and expressions, by where they stand.
struct Sorter<'a> {
    tree: &'a Tree<Syntax>,
    out: Builder<Checked>,
}

impl Sorter<'_> {
    fn stmt(&mut self, id: Id<Syntax>) -> Ref<Stmt> {
        let tree = self.tree;
        let stmt = match tree[id] {
            Syntax::Var(ty, name, value) => Stmt::Var(ty, name, self.exp(value)),
            Syntax::Const(ty, name, value) => Stmt::Const(ty, name, self.exp(value)),
            Syntax::Array(ty, name, length) => Stmt::Array(ty, name, self.exp(length)),
            Syntax::Function(ty, name, params, body) => {
                let params = tree[params].iter().map(|&param| self.param(param)).collect();
                Stmt::Function(ty, name, params, self.exp(body))
            }
            Syntax::Assign(target, value) => Stmt::Assign(self.exp(target), self.exp(value)),
            Syntax::While(test, body) => Stmt::While(self.exp(test), self.stmt(body)),
            Syntax::Mapred(counter, bound, body) => {
                Stmt::Mapred(counter, self.exp(bound), self.stmt(body))
            }
            Syntax::If(test, then, otherwise) => {
                Stmt::If(self.exp(test), self.stmt(then), otherwise.map(|it| self.stmt(it)))
            }
            Syntax::Block(items, None) => Stmt::Block(self.stmts(items)),
            other => unreachable!("{other:?} stands where a statement belongs"),
        };
        self.out.add_at(tree.nodes.span(id), stmt)
    }

    fn exp(&mut self, id: Id<Syntax>) -> Ref<Exp> {
        let tree = self.tree;
        let exp = match tree[id] {
            Syntax::Int(number) => Exp::Int(number),
            Syntax::Bool(truth) => Exp::Bool(truth),
            Syntax::Use(name) => Exp::Use(name),
            Syntax::Element(array, index) => Exp::Element(array, self.exp(index)),
            Syntax::Call(callee, args) => {
                Exp::Call(callee, tree[args].iter().map(|&arg| self.exp(arg)).collect())
            }
            Syntax::Plus(operand) => Exp::Plus(self.exp(operand)),
            Syntax::Unary(op, operand) => Exp::Unary(op, self.exp(operand)),
            Syntax::Binary(op, left, right) => Exp::Binary(op, self.exp(left), self.exp(right)),
            Syntax::If(test, then, Some(otherwise)) => {
                Exp::Conditional(self.exp(test), self.exp(then), self.exp(otherwise))
            }
            Syntax::Block(items, Some(value)) => Exp::Do(self.stmts(items), self.exp(value)),
            other => unreachable!("{other:?} stands where a value belongs"),
        };
        self.out.add_at(tree.nodes.span(id), exp)
    }

    fn param(&mut self, id: Id<Syntax>) -> Ref<Param> {
        let Syntax::Param(r#type, name) = self.tree[id] else {
            unreachable!("a function's first list holds only parameters")
        };
        self.out.add_at(self.tree.nodes.span(id), Param { r#type, name })
    }

    fn stmts(&mut self, items: List<Syntax>) -> Vec<Ref<Stmt>> {
        self.tree[items].iter().map(|&item| self.stmt(item)).collect()
    }
}

/// Each node keeps its place in the arena, so its children keep their ids.
pub(crate) fn to_syntax(tree: &Tree<Checked>) -> Tree<Syntax> {
    let mut nodes = Nodes::with_capacity(tree.nodes.count());
    for (place, node) in tree.nodes.iter() {
        let syntax = match node {
            Checked::Program(program) => {
                Syntax::Program(list(&mut nodes, &program.items), id(program.value))
            }
            Checked::Param(param) => Syntax::Param(param.r#type, param.name),
            Checked::Stmt(stmt) => stmt_syntax(stmt, &mut nodes),
            Checked::Exp(exp) => exp_syntax(exp, &mut nodes),
        };
        nodes.alloc(syntax, tree.nodes.span(place));
    }
    Tree::new(tree.names.clone(), nodes, id(tree.start()))
}

fn stmt_syntax(stmt: &Stmt, nodes: &mut Nodes<Syntax>) -> Syntax {
    match *stmt {
        Stmt::Var(ty, name, value) => Syntax::Var(ty, name, id(value)),
        Stmt::Const(ty, name, value) => Syntax::Const(ty, name, id(value)),
        Stmt::Array(ty, name, length) => Syntax::Array(ty, name, id(length)),
        Stmt::Function(ty, name, ref params, body) => {
            Syntax::Function(ty, name, list(nodes, params), id(body))
        }
        Stmt::Assign(target, value) => Syntax::Assign(id(target), id(value)),
        Stmt::While(test, body) => Syntax::While(id(test), id(body)),
        Stmt::Mapred(counter, bound, body) => Syntax::Mapred(counter, id(bound), id(body)),
        Stmt::If(test, then, otherwise) => Syntax::If(id(test), id(then), otherwise.map(id)),
        Stmt::Block(ref items) => Syntax::Block(list(nodes, items), None),
    }
}

fn exp_syntax(exp: &Exp, nodes: &mut Nodes<Syntax>) -> Syntax {
    match *exp {
        Exp::Int(number) => Syntax::Int(number),
        Exp::Bool(truth) => Syntax::Bool(truth),
        Exp::Use(name) => Syntax::Use(name),
        Exp::Element(array, index) => Syntax::Element(array, id(index)),
        Exp::Call(callee, ref args) => Syntax::Call(callee, list(nodes, args)),
        Exp::Plus(operand) => Syntax::Plus(id(operand)),
        Exp::Unary(op, operand) => Syntax::Unary(op, id(operand)),
        Exp::Binary(op, left, right) => Syntax::Binary(op, id(left), id(right)),
        Exp::Conditional(test, then, otherwise) => {
            Syntax::If(id(test), id(then), Some(id(otherwise)))
        }
        Exp::Do(ref items, value) => Syntax::Block(list(nodes, items), Some(id(value))),
    }
}

fn id(child: Ref<impl NonterminalType>) -> Id<Syntax> {
    Id::from_raw(child.id().into_raw())
}

fn list(nodes: &mut Nodes<Syntax>, children: &[Ref<impl NonterminalType>]) -> List<Syntax> {
    nodes.list(children.iter().copied().map(id))
}
