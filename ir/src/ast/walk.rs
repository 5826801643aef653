//! Ways to visit a tree, for passes that care about a few kinds of node.

use super::tree::{Ast, Expr, ExprId, Stmt, StmtId};
use crate::List;

impl Ast {
    /// The operands of an expression, in the order in which they run.
    pub fn operands(&self, id: ExprId) -> impl Iterator<Item = ExprId> {
        let none = List::EMPTY;
        // A node's operands are a list that runs backwards or forwards, and then up to three single
        // ones. This shape gives every case the same type of iterator, with no allocation.
        // A call's arguments run from right to left, and before its receiver.
        let (backwards, forwards, singles) = match self.exprs[id] {
            Expr::Int(_) | Expr::Bool(_) | Expr::Null | Expr::This | Expr::Name(_) => {
                (none, none, [None; 3])
            }
            Expr::Unary(_, a) | Expr::Field(a, _) => (none, none, [Some(a), None, None]),
            Expr::Binary(_, a, b) => (none, none, [Some(a), Some(b), None]),
            Expr::If(a, b, c) => (none, none, [Some(a), Some(b), Some(c)]),
            Expr::New(_, args) if self.rules.new_runs_forward => (none, args, [None; 3]),
            Expr::Call(_, args) | Expr::New(_, args) => (args, none, [None; 3]),
            Expr::MethodCall(receiver, _, args) => (args, none, [Some(receiver), None, None]),
            Expr::Print(args) => (none, args, [None; 3]),
        };
        let listed = self.exprs[backwards].iter().rev().chain(&self.exprs[forwards]);
        listed.copied().chain(singles.into_iter().flatten())
    }

    /// Visits an expression and all those inside it, operands first.
    pub fn walk_expr(&self, id: ExprId, visit: &mut impl FnMut(ExprId)) {
        match self.exprs[id] {
            // Most nodes are of these kinds, and need no iterator.
            Expr::Int(_) | Expr::Name(_) => {}
            Expr::Binary(_, left, right) => {
                self.walk_expr(left, visit);
                self.walk_expr(right, visit);
            }
            _ => self.operands(id).for_each(|operand| self.walk_expr(operand, visit)),
        }
        visit(id);
    }

    /// Visits statements and all those inside them, but not the bodies of functions.
    pub fn walk_stmts(&self, stmts: &[StmtId], visit: &mut impl FnMut(StmtId)) {
        for &id in stmts {
            visit(id);
            match self.stmts[id] {
                Stmt::Block(inner) | Stmt::Group(inner) => {
                    self.walk_stmts(&self.stmts[inner], visit)
                }
                Stmt::If(_, then, otherwise) => {
                    self.walk_stmts(&[then], visit);
                    self.walk_stmts(otherwise.as_slice(), visit);
                }
                _ => {}
            }
        }
    }

    /// Visits every expression of a body, but not those of the functions that it declares.
    pub fn walk_body(&self, body: List<Stmt>, visit: &mut impl FnMut(ExprId)) {
        self.walk_stmts(&self.stmts[body], &mut |stmt| {
            self.stmts[stmt].exprs().for_each(|expr| self.walk_expr(expr, visit));
        });
    }

    /// The body of the program, then that of every function and method.
    pub fn bodies(&self) -> impl Iterator<Item = List<Stmt>> {
        std::iter::once(self.body).chain(self.functions.values().map(|function| function.body))
    }
}

impl Stmt {
    /// The expressions that the statement itself holds, in the order in which they run.
    pub fn exprs(self) -> impl Iterator<Item = ExprId> {
        let (first, second) = match self {
            Stmt::Var(_, value) | Stmt::Return(value) => (value, None),
            Stmt::Assign(target, value) => (Some(value), Some(target)),
            Stmt::Eval(value) | Stmt::If(value, ..) => (Some(value), None),
            Stmt::Function(_) | Stmt::Delete(_) | Stmt::Block(_) | Stmt::Group(_) => (None, None),
        };
        first.into_iter().chain(second)
    }
}
