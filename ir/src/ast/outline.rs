//! The syntax tree as labels, for figures.

use super::print::Facts;
use super::tree::{Ast, ClassId, Expr, ExprId, FunId, Stmt, StmtId, VarId, VarKind};
use crate::limits::with_deep_stack;
use crate::tree::Outline;
use crate::{List, Span, UnaryOp};

pub(crate) fn program(ast: &Ast, facts: &dyn Facts) -> Outline {
    let mut outliner = Outliner { ast, facts, outline: Outline::default() };
    let root = outliner.outline.add(None, "program", ast.span);
    with_deep_stack(|| {
        ast.classes.iter().for_each(|(class, _)| outliner.class(root, class));
        outliner.stmts(root, ast.body);
    });
    outliner.outline
}

struct Outliner<'p> {
    ast: &'p Ast,
    facts: &'p dyn Facts,
    outline: Outline,
}

impl Outliner<'_> {
    fn add(&mut self, parent: usize, label: impl Into<String>, span: Span) -> usize {
        self.outline.add(Some(parent), label, span)
    }

    fn class(&mut self, parent: usize, id: ClassId) {
        let (ast, class) = (self.ast, &self.ast.classes[id]);
        let extends = class.parent.map(|it| format!(" extends {}", ast.spell(ast.uses[it])));
        let label = format!("class {}{}", ast.spell(class.name), extends.unwrap_or_default());
        let branch = self.add(parent, label, class.span);
        for &(field, value) in &class.fields {
            self.declaration(branch, field, value, ast.vars[field].name.span);
        }
        class.methods.iter().for_each(|&method| self.function(branch, method));
    }

    fn function(&mut self, parent: usize, id: FunId) {
        let (ast, function) = (self.ast, &self.ast.functions[id]);
        let label =
            format!("{} {}()", ast.spell_type(function.result), self.facts.function(ast, id));
        let branch = self.add(parent, label, function.span);
        let class = function.class.map(|class| format!("{}.", ast.spell(ast.classes[class].name)));
        self.outline.mark_function(branch, class.unwrap_or_default() + ast.spell(function.name));
        for &param in &function.params {
            self.declaration(branch, param, None, ast.vars[param].name.span);
        }
        self.stmts(branch, function.body);
    }

    fn declaration(&mut self, parent: usize, id: VarId, value: Option<ExprId>, span: Span) {
        let (ast, var) = (self.ast, self.ast.vars[id]);
        let role = match var.kind {
            VarKind::Local => "",
            VarKind::Param => "param ",
            VarKind::VarParam => "var param ",
            VarKind::Field(_) => "field ",
        };
        let label = format!("{role}{} {}", ast.spell_type(var.ty), self.facts.var(ast, id));
        let branch = self.add(parent, label, span);
        self.exprs(branch, value);
    }

    fn stmts(&mut self, parent: usize, list: List<Stmt>) {
        self.ast.stmts[list].iter().for_each(|&stmt| self.stmt(parent, stmt));
    }

    fn stmt(&mut self, parent: usize, id: StmtId) {
        let (ast, span) = (self.ast, self.ast.stmts.span(id));
        match ast.stmts[id] {
            Stmt::Var(var, value) => self.declaration(parent, var, value, span),
            Stmt::Function(function) => self.function(parent, function),
            Stmt::Eval(value) => self.exprs(parent, [value]),
            Stmt::Delete(name) => {
                self.add(parent, format!("delete {}", self.facts.name(ast, name)), span);
            }
            Stmt::Assign(target, value) => {
                let branch = self.add(parent, "=", span);
                self.exprs(branch, [target, value]);
            }
            Stmt::Return(value) => {
                let branch = self.add(parent, "return", span);
                self.exprs(branch, value);
            }
            Stmt::If(test, then, otherwise) => {
                let branch = self.add(parent, "if", span);
                self.exprs(branch, [test]);
                [then].into_iter().chain(otherwise).for_each(|it| self.stmt(branch, it));
            }
            Stmt::Block(body) | Stmt::Group(body) => {
                let branch = self.add(parent, "block", span);
                self.stmts(branch, body);
            }
        }
    }

    fn exprs(&mut self, parent: usize, exprs: impl IntoIterator<Item = ExprId>) {
        exprs.into_iter().for_each(|id| self.expr(parent, id));
    }

    fn expr(&mut self, parent: usize, id: ExprId) {
        let (ast, facts) = (self.ast, self.facts);
        let name = |name| facts.name(ast, name);
        let label = match ast.exprs[id] {
            Expr::Int(value) => value.to_string(),
            Expr::Bool(value) => value.to_string(),
            Expr::Null => "null".to_owned(),
            Expr::This => "this".to_owned(),
            Expr::Name(var) => name(var),
            Expr::Unary(op, _) => if op == UnaryOp::Neg { "-" } else { "not" }.to_owned(),
            Expr::Binary(op, ..) => op.symbol().to_owned(),
            Expr::If(..) => "if".to_owned(),
            Expr::Call(callee, _) => format!("call {}", name(callee)),
            Expr::Field(_, field) => format!(".{}", name(field)),
            Expr::MethodCall(_, method, _) => format!("call .{}", name(method)),
            Expr::New(class, _) => format!("new {}", name(class)),
            Expr::Print(_) => "print".to_owned(),
        };
        let ty = facts.type_of(id).map(|ty| format!(" : {ty}")).unwrap_or_default();
        let branch = self.add(parent, label + &ty, ast.exprs.span(id));
        // Operands run in another order than they are written.
        let mut operands: Vec<_> = ast.operands(id).collect();
        operands.sort_by_key(|&operand| ast.exprs.span(operand));
        self.exprs(branch, operands);
    }
}
