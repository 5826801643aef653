//! `lower`: hpc-plain → core. From here on, slpc's own passes take over.
//!
//! ```text
//! int twice(int n) { n * 2 }     →     function int twice(int n)
//! twice(21);                             return n * 2
//!                                      print(twice(21))
//! ```

use std::collections::HashMap;

use slpc_ir::BinaryOp::{And, Or};
use slpc_ir::ast::Name;
use slpc_ir::core::{Core, Expr, ExprId, FunId, Function, Place, VarId};
use slpc_ir::tree::{Annotated, Id, Tree};
use slpc_ir::{List, Representation, Span, Symbol};
use slpc_passes::{Context, Pass};

use crate::expand_mapred::Plain;
use crate::symbols::Symbols;
use crate::syntax::Syntax;

/// Translates the tree to the core language.
#[derive(Clone, Copy, Debug)]
pub struct Lower;

impl Pass for Lower {
    type Input = Annotated<Plain>;
    type Output = Core;
    const NAME: &str = "lower";
    const SUMMARY: &str = "the tree becomes core, like every other language";
    const DETAILS: &str = "Core has loops, arrays and blocks with a value too, so each node has its \
        twin. A function's last value becomes a return, and the program's a print.";

    fn run(&self, program: Annotated<Plain>, _: &mut Context<'_>) -> Core {
        let (tree, symbols) = (&program.tree, &program.facts.symbols);
        let core = Core::new(tree.names.clone(), tree.nodes.span(tree.root), 2 * tree.size());
        let mut lowerer =
            Lowerer { tree, symbols, core, vars: HashMap::new(), functions: HashMap::new() };
        lowerer.core.main = lowerer.node(tree.root);
        lowerer.core
    }
}

struct Lowerer<'a> {
    tree: &'a Tree<Syntax>,
    symbols: &'a Symbols,
    core: Core,
    vars: HashMap<Symbol, VarId>,
    functions: HashMap<Symbol, FunId>,
}

impl Lowerer<'_> {
    fn node(&mut self, id: Id<Syntax>) -> ExprId {
        let (tree, span) = (self.tree, self.tree.nodes.span(id));
        let expr = match tree[id] {
            Syntax::Program(items, value) => self.body(items, value, Expr::Print),
            Syntax::Var(_, name, value) | Syntax::Const(_, name, value) => {
                Expr::Let(self.declare(name, None), self.node(value))
            }
            Syntax::Array(_, name, length) => {
                let length = if let Syntax::Int(length) = tree[length] { length as u32 } else { 1 };
                Expr::Let(self.declare(name, Some(length)), self.nothing(span))
            }
            Syntax::Function(_, name, _, body) => Expr::Define(self.function(name, body, span)),
            Syntax::Assign(target, value) => Expr::Set(self.place(target), self.node(value)),
            Syntax::While(test, body) => Expr::While(self.node(test), self.node(body)),
            Syntax::If(test, then, Some(otherwise)) => {
                Expr::If(self.node(test), self.node(then), self.node(otherwise))
            }
            Syntax::If(test, then, None) => {
                Expr::If(self.node(test), self.node(then), self.nothing(span))
            }
            Syntax::Block(items, None) => Expr::Seq(self.list(items)),
            Syntax::Block(items, Some(value)) if items.is_empty() => return self.node(value),
            Syntax::Block(items, Some(value)) => Expr::Do(self.list(items), self.node(value)),
            Syntax::Int(number) => Expr::Int(number),
            Syntax::Bool(truth) => Expr::Int(truth.into()),
            Syntax::Use(_) | Syntax::Element(..) => Expr::Get(self.place(id)),
            Syntax::Call(callee, args) => {
                Expr::Call(self.functions[&callee.symbol], self.list(args))
            }
            Syntax::Plus(operand) => return self.node(operand),
            Syntax::Unary(op, operand) => Expr::Unary(op, self.node(operand)),
            Syntax::Binary(op @ (And | Or), a, b) => {
                Expr::ShortCircuit(op, self.node(a), self.node(b))
            }
            Syntax::Binary(op, a, b) => Expr::Binary(op, self.node(a), self.node(b)),
            Syntax::Param(..) | Syntax::Mapred(..) => unreachable!("not a node of a plain body"),
        };
        self.core.exprs.alloc(expr, span)
    }

    fn function(&mut self, name: Name, body: Id<Syntax>, span: Span) -> FunId {
        let declared = &self.symbols[name];
        let params = declared.params.iter().map(|&param| self.declare(param, None)).collect();
        // The body may call the function, so that is made first, with a body that stands in.
        let function =
            Function::new(declared.name.symbol, span, params, declared.ty, self.core.main);
        let function = self.core.functions.alloc(function);
        self.functions.insert(name.symbol, function);
        if let Syntax::Block(items, Some(value)) = self.tree[body] {
            let body = self.body(items, value, Expr::Return);
            self.core.functions[function].body = self.core.exprs.alloc(body, span);
        }
        function
    }

    /// Statements, and then one more that does something with the final value.
    fn body(&mut self, items: List<Syntax>, value: Id<Syntax>, finish: fn(ExprId) -> Expr) -> Expr {
        let mut items: Vec<_> = self.tree[items].iter().map(|&item| self.node(item)).collect();
        let value = self.node(value);
        items.push(self.core.derive(value, finish(value)));
        Expr::Seq(self.core.exprs.list(items))
    }

    fn declare(&mut self, name: Name, length: Option<u32>) -> VarId {
        let declared = &self.symbols[name];
        let Name { symbol, span } = declared.name;
        let var = match length {
            Some(length) => self.core.new_array(symbol, declared.ty, length, span),
            None => self.core.new_var(symbol, declared.ty, span),
        };
        self.vars.insert(name.symbol, var);
        var
    }

    fn place(&mut self, id: Id<Syntax>) -> Place {
        match self.tree[id] {
            Syntax::Element(array, index) => {
                Place::Element(self.vars[&array.symbol], self.node(index))
            }
            Syntax::Use(name) => Place::Var(self.vars[&name.symbol]),
            _ => unreachable!("only names and elements are places"),
        }
    }

    fn list(&mut self, items: List<Syntax>) -> List<Expr> {
        let items: Vec<_> = self.tree[items].iter().map(|&item| self.node(item)).collect();
        self.core.exprs.list(items)
    }

    fn nothing(&mut self, span: Span) -> ExprId {
        self.core.exprs.alloc(Expr::Nothing, span)
    }
}
