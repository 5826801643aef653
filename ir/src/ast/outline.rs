//! Turns the syntax tree into an [`Outline`]: a plain tree of labels, from which figures are drawn.

use super::print::Annotations;
use super::tree::{Ast, ClassId, Expr, ExprId, FunId, Stmt, StmtId, VarId, VarKind};
use crate::limits::with_deep_stack;
use crate::tree::Outline;
use crate::{List, Span, UnaryOp};

pub(crate) fn program(ast: &Ast, annotations: &dyn Annotations) -> Outline {
    let mut outliner = Outliner { ast, annotations, outline: Outline::default() };
    let root = outliner.outline.add(None, "program", ast.span);
    with_deep_stack(|| {
        ast.classes.iter().for_each(|(class, _)| outliner.class(root, class));
        outliner.stmts(root, ast.body);
    });
    outliner.outline
}

struct Outliner<'p> {
    ast: &'p Ast,
    annotations: &'p dyn Annotations,
    outline: Outline,
}

impl Outliner<'_> {
    fn add(&mut self, parent: usize, label: impl Into<String>, span: Span) -> usize {
        self.outline.add(Some(parent), label, span)
    }

    fn class(&mut self, parent: usize, id: ClassId) {
        let ast = self.ast;
        let class = &self.ast.classes[id];
        let extends = class.parent.map(|name| format!(" extends {}", ast.spell(ast.uses[name])));
        let label = format!("class {}{}", ast.spell(class.name), extends.unwrap_or_default());
        let node = self.add(parent, label, class.span);
        for &(field, value) in &class.fields {
            self.declaration(node, field, value, ast.vars[field].name.span);
        }
        class.methods.iter().for_each(|&method| self.function(node, method));
    }

    fn function(&mut self, parent: usize, id: FunId) {
        let ast = self.ast;
        let function = &self.ast.functions[id];
        let label =
            format!("{} {}()", ast.spell_type(function.result), self.annotations.function(ast, id));
        let node = self.add(parent, label, function.span);
        let class = function.class.map(|class| format!("{}.", ast.spell(ast.classes[class].name)));
        self.outline.mark_function(node, class.unwrap_or_default() + ast.spell(function.name));
        for &param in &function.params {
            self.declaration(node, param, None, ast.vars[param].name.span);
        }
        self.stmts(node, function.body);
    }

    fn declaration(&mut self, parent: usize, id: VarId, value: Option<ExprId>, span: Span) {
        let ast = self.ast;
        let var = self.ast.vars[id];
        let role = match var.kind {
            VarKind::Local => "",
            VarKind::Param => "param ",
            VarKind::VarParam => "var param ",
            VarKind::Field(_) => "field ",
        };
        let label = format!("{role}{} {}", ast.spell_type(var.ty), self.annotations.var(ast, id));
        let node = self.add(parent, label, span);
        self.exprs(node, value);
    }

    fn stmts(&mut self, parent: usize, list: List<Stmt>) {
        self.ast.stmts[list].iter().for_each(|&stmt| self.stmt(parent, stmt));
    }

    fn stmt(&mut self, parent: usize, id: StmtId) {
        let ast = self.ast;
        let span = self.ast.stmts.span(id);
        match ast.stmts[id] {
            Stmt::Var(var, value) => self.declaration(parent, var, value, span),
            Stmt::Function(function) => self.function(parent, function),
            Stmt::Eval(value) => self.exprs(parent, [value]),
            Stmt::Delete(name) => {
                self.add(parent, format!("delete {}", self.annotations.name(ast, name)), span);
            }
            Stmt::Assign(target, value) => {
                let node = self.add(parent, "=", span);
                self.exprs(node, [target, value]);
            }
            Stmt::Return(value) => {
                let node = self.add(parent, "return", span);
                self.exprs(node, value);
            }
            Stmt::If(test, then, otherwise) => {
                let node = self.add(parent, "if", span);
                self.exprs(node, [test]);
                self.stmt(node, then);
                if let Some(otherwise) = otherwise {
                    self.stmt(node, otherwise);
                }
            }
            Stmt::Block(body) | Stmt::Group(body) => {
                let node = self.add(parent, "block", span);
                self.stmts(node, body);
            }
        }
    }

    fn exprs(&mut self, parent: usize, exprs: impl IntoIterator<Item = ExprId>) {
        exprs.into_iter().for_each(|id| self.expr(parent, id));
    }

    fn expr(&mut self, parent: usize, id: ExprId) {
        let ast = self.ast;
        let annotations = self.annotations;
        let name = |name| annotations.name(ast, name);
        let label = match ast.exprs[id] {
            Expr::Int(value) => value.to_string(),
            Expr::Bool(value) => value.to_string(),
            Expr::Null => "null".to_owned(),
            Expr::This => "this".to_owned(),
            Expr::Name(var) => name(var),
            Expr::Unary(UnaryOp::Neg, _) => "-".to_owned(),
            Expr::Unary(UnaryOp::Not, _) => "not".to_owned(),
            Expr::Binary(op, ..) => op.symbol().to_owned(),
            Expr::If(..) => "if".to_owned(),
            Expr::Call(callee, _) => format!("call {}", name(callee)),
            Expr::Field(_, field) => format!(".{}", name(field)),
            Expr::MethodCall(_, method, _) => format!("call .{}", name(method)),
            Expr::New(class, _) => format!("new {}", name(class)),
            Expr::Print(_) => "print".to_owned(),
        };
        let ty = annotations.type_of(id).map(|ty| format!(" : {ty}")).unwrap_or_default();
        let node = self.add(parent, label + &ty, ast.exprs.span(id));
        // `operands` gives them in the order in which they run, but a figure shows them as written.
        let mut operands: Vec<_> = ast.operands(id).collect();
        operands.sort_by_key(|&operand| ast.exprs.span(operand));
        self.exprs(node, operands);
    }
}
