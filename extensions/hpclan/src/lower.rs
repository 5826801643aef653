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
use slpc_ir::grammar::Ref;
use slpc_ir::tree::{Annotated, Tree};
use slpc_ir::{Diagnostic, List, Span, Symbol};
use slpc_passes::{Context, Pass};

use crate::expand_mapred::{Plain, expand};
use crate::fix_lengths::BAD_LENGTH;
use crate::grammar::Expanded;
use crate::grammar::expanded::{Exp, Stmt};
use crate::symbols::Symbols;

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

    fn run(&self, program: Annotated<Plain>, cx: &mut Context<'_>) -> Core {
        let symbols = &program.facts.symbols;
        let tree = &expand(&program.tree, symbols);
        let span = tree.span(tree.start());
        let core = Core::new(tree.names.clone(), span, 2 * tree.nodes.count());
        let mut lowerer =
            Lowerer { tree, symbols, core, vars: HashMap::new(), functions: HashMap::new(), cx };
        let program = &tree[tree.start()];
        lowerer.core.main = lowerer.body(&program.items, program.value, Expr::Print, span);
        lowerer.core
    }
}

struct Lowerer<'a, 'cx> {
    tree: &'a Tree<Expanded>,
    symbols: &'a Symbols,
    core: Core,
    vars: HashMap<Symbol, VarId>,
    functions: HashMap<Symbol, FunId>,
    cx: &'a mut Context<'cx>,
}

impl Lowerer<'_, '_> {
    fn stmt(&mut self, id: Ref<Stmt>) -> ExprId {
        let span = self.tree.span(id);
        let expr = match self.tree[id] {
            Stmt::Var(_, name, value) | Stmt::Const(_, name, value) => {
                Expr::Let(self.declare(name, None), self.exp(value))
            }
            Stmt::Array(_, name, length) => {
                let length = self.length(length);
                Expr::Let(self.declare(name, Some(length)), self.nothing(span))
            }
            Stmt::Function(_, name, _, body) => Expr::Define(self.function(name, body, span)),
            Stmt::Assign(target, value) => Expr::Set(self.place(target), self.exp(value)),
            Stmt::While(test, body) => Expr::While(self.exp(test), self.stmt(body)),
            Stmt::If(test, then, Some(otherwise)) => {
                Expr::If(self.exp(test), self.stmt(then), self.stmt(otherwise))
            }
            Stmt::If(test, then, None) => {
                Expr::If(self.exp(test), self.stmt(then), self.nothing(span))
            }
            Stmt::Block(ref items) => Expr::Seq(self.stmts(items)),
        };
        self.core.exprs.alloc(expr, span)
    }

    fn exp(&mut self, id: Ref<Exp>) -> ExprId {
        let expr = match self.tree[id] {
            Exp::Int(number) => Expr::Int(number),
            Exp::Bool(truth) => Expr::Int(truth.into()),
            Exp::Use(_) | Exp::Element(..) => Expr::Get(self.place(id)),
            Exp::Call(callee, ref args) => {
                let args: Vec<_> = args.iter().map(|&arg| self.exp(arg)).collect();
                Expr::Call(self.functions[&callee.symbol], self.core.exprs.list(args))
            }
            Exp::Plus(operand) => return self.exp(operand),
            Exp::Unary(op, operand) => Expr::Unary(op, self.exp(operand)),
            Exp::Binary(op @ (And | Or), left, right) => {
                Expr::ShortCircuit(op, self.exp(left), self.exp(right))
            }
            Exp::Binary(op, left, right) => Expr::Binary(op, self.exp(left), self.exp(right)),
            Exp::Conditional(test, then, otherwise) => {
                Expr::If(self.exp(test), self.exp(then), self.exp(otherwise))
            }
            Exp::Do(ref items, value) if items.is_empty() => return self.exp(value),
            Exp::Do(ref items, value) => Expr::Do(self.stmts(items), self.exp(value)),
        };
        self.core.exprs.alloc(expr, self.tree.span(id))
    }

    fn function(&mut self, name: Name, body: Ref<Exp>, span: Span) -> FunId {
        let declared = &self.symbols[name];
        let params = declared.params.iter().map(|&param| self.declare(param, None)).collect();
        // The body may call the function, so that is made first, with a body that stands in.
        let function =
            Function::new(declared.name.symbol, span, params, declared.ty, self.core.main);
        let function = self.core.functions.alloc(function);
        self.functions.insert(name.symbol, function);
        self.core.functions[function].body = match self.tree[body] {
            Exp::Do(ref items, value) => self.body(items, value, Expr::Return, span),
            _ => self.body(&[], body, Expr::Return, span),
        };
        function
    }

    /// Statements, and then one more that does something with the final value.
    fn body(
        &mut self,
        items: &[Ref<Stmt>],
        value: Ref<Exp>,
        finish: fn(ExprId) -> Expr,
        span: Span,
    ) -> ExprId {
        let mut items: Vec<_> = items.iter().map(|&item| self.stmt(item)).collect();
        let value = self.exp(value);
        items.push(self.core.derive(value, finish(value)));
        let items = self.core.exprs.list(items);
        self.core.exprs.alloc(Expr::Seq(items), span)
    }

    /// `fix-lengths` has made it a number, unless the program was read from a file after that.
    fn length(&mut self, length: Ref<Exp>) -> u32 {
        if let Exp::Int(length @ 1..) = self.tree[length] {
            return length.unsigned_abs();
        }
        let error = Diagnostic::new(BAD_LENGTH, "an array's length must be a positive number here");
        self.cx.report(error.at(self.tree.span(length), ""));
        1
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

    fn place(&mut self, id: Ref<Exp>) -> Place {
        match self.tree[id] {
            Exp::Element(array, index) => Place::Element(self.vars[&array.symbol], self.exp(index)),
            Exp::Use(name) => Place::Var(self.vars[&name.symbol]),
            _ => unreachable!("only names and elements are places"),
        }
    }

    fn stmts(&mut self, items: &[Ref<Stmt>]) -> List<Expr> {
        let items: Vec<_> = items.iter().map(|&item| self.stmt(item)).collect();
        self.core.exprs.list(items)
    }

    fn nothing(&mut self, span: Span) -> ExprId {
        self.core.exprs.alloc(Expr::Nothing, span)
    }
}
