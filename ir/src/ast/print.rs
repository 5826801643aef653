//! Prints a tree in one notation for all dialects, with parentheses that show how it was grouped.

use pretty::DocAllocator;

use super::tree::{Ast, ClassId, Expr, ExprId, FunId, NameId, Stmt, StmtId, VarId, VarKind};
use crate::base::docs::{call, conditional, infix};
use crate::base::dump::{Doc, Docs};
use crate::{Dump, Span, UnaryOp};

/// What a later IR adds to the printed tree, such as a number after each name or a type after each
/// expression. By default nothing is added.
pub(crate) trait Annotations {
    /// A variable where it is declared.
    fn var(&self, ast: &Ast, id: VarId) -> String {
        ast.spell(ast.vars[id].name).to_owned()
    }

    /// A function where it is declared.
    fn function(&self, ast: &Ast, id: FunId) -> String {
        ast.spell(ast.functions[id].name).to_owned()
    }

    /// A name where it is used.
    fn name(&self, ast: &Ast, id: NameId) -> String {
        ast.spell(ast.uses[id]).to_owned()
    }

    /// The type to show after an expression.
    fn type_of(&self, _: ExprId) -> Option<&str> {
        None
    }
}

/// No annotations. This is the tree as `parse` gives it.
pub(crate) struct AsWritten;

impl Annotations for AsWritten {}

pub(crate) fn program(ast: &Ast, annotations: &dyn Annotations, dump: &mut Dump) {
    let printer = Printer { ast, annotations };
    for (class, _) in ast.classes.iter() {
        printer.class(class, dump);
        dump.gap();
    }
    dump.line(ast.span, format_args!("{} program", ast.rules.dialect));
    printer.indented(&ast.stmts[ast.body], dump);
}

struct Printer<'p> {
    ast: &'p Ast,
    annotations: &'p dyn Annotations,
}

impl Printer<'_> {
    fn class(&self, id: ClassId, dump: &mut Dump) {
        let ast = self.ast;
        let class = &self.ast.classes[id];
        let parent = class.parent.map(|parent| format!(" extends {}", ast.spell(ast.uses[parent])));
        dump.line(
            class.span,
            format_args!("class {}{}", ast.spell(class.name), parent.unwrap_or_default()),
        );
        dump.step_in();
        for &(field, value) in &class.fields {
            let docs = Docs::new();
            dump.doc(docs.text("field ") + self.declaration(&docs, field, value));
        }
        class.methods.iter().for_each(|&method| self.function("method", method, dump));
        dump.step_out();
    }

    fn function(&self, keyword: &str, id: FunId, dump: &mut Dump) {
        let docs = Docs::new();
        let function = &self.ast.functions[id];
        let result = self.ast.spell_type(function.result);
        let name = self.annotations.function(self.ast, id);
        let head = docs.text(format!("{keyword} {result} {name}"));
        let params = function.params.iter().map(|&param| self.declaration(&docs, param, None));
        dump.doc(call(&docs, head, params).annotate(function.span));
        self.indented(&self.ast.stmts[function.body], dump);
    }

    fn indented(&self, stmts: &[StmtId], dump: &mut Dump) {
        dump.step_in();
        stmts.iter().for_each(|&stmt| self.stmt(stmt, dump));
        dump.step_out();
    }

    fn stmt(&self, id: StmtId, dump: &mut Dump) {
        let stmts = &self.ast.stmts;
        let span = self.ast.stmts.span(id);
        match stmts[id] {
            Stmt::Function(function) => self.function("function", function, dump),
            Stmt::Group(inner) => stmts[inner].iter().for_each(|&stmt| self.stmt(stmt, dump)),
            Stmt::Block(inner) => {
                dump.line(span, "block");
                self.indented(&stmts[inner], dump);
            }
            Stmt::If(test, then, otherwise) => {
                self.line("if ", Some(test), span, dump);
                self.indented(&[then], dump);
                if let Some(otherwise) = otherwise {
                    dump.line(span, "else");
                    self.indented(&[otherwise], dump);
                }
            }
            Stmt::Var(var, value) => {
                dump.doc(self.declaration(&Docs::new(), var, value).annotate(span))
            }
            Stmt::Assign(target, value) => {
                let docs = Docs::new();
                dump.doc(
                    (self.expr(&docs, target) + " = " + self.expr(&docs, value)).annotate(span),
                );
            }
            Stmt::Delete(name) => {
                dump.line(span, format_args!("delete {}", self.annotations.name(self.ast, name)))
            }
            Stmt::Eval(value) => self.line("", Some(value), span, dump),
            Stmt::Return(None) => self.line("return", None, span, dump),
            Stmt::Return(value) => self.line("return ", value, span, dump),
        }
    }

    fn line(&self, keyword: &str, value: Option<ExprId>, span: Span, dump: &mut Dump) {
        let docs = Docs::new();
        dump.doc((docs.text(keyword) + value.map(|value| self.expr(&docs, value))).annotate(span));
    }

    fn declaration<'a>(&self, docs: &'a Docs<'a>, id: VarId, value: Option<ExprId>) -> Doc<'a> {
        let var = self.ast.vars[id];
        let mode = if var.kind == VarKind::VarParam { "var " } else { "" };
        let text =
            format!("{mode}{} {}", self.ast.spell_type(var.ty), self.annotations.var(self.ast, id));
        docs.text(text).annotate(var.name.span)
            + value.map(|value| docs.text(" = ") + self.expr(docs, value))
    }

    fn expr<'a>(&self, docs: &'a Docs<'a>, id: ExprId) -> Doc<'a> {
        self.with_type(docs, id, false)
    }

    /// An expression followed by its type, if that is shown. An operation gets parentheses when a
    /// type follows it, and when it is the operand of another.
    fn with_type<'a>(&self, docs: &'a Docs<'a>, id: ExprId, is_operand: bool) -> Doc<'a> {
        let mut doc = self.without_type(docs, id);
        let ty = self.annotations.type_of(id);
        let is_operation =
            matches!(self.ast.exprs[id], Expr::Unary(..) | Expr::Binary(..) | Expr::If(..));
        if is_operation && (is_operand || ty.is_some()) {
            doc = doc.parens();
        }
        (doc + ty.map(|ty| docs.text(format!(":{ty}")))).annotate(self.ast.exprs.span(id))
    }

    /// The object before a dot. With a type it needs parentheses, or `a:A.x` would look like `A.x`.
    fn receiver<'a>(&self, docs: &'a Docs<'a>, id: ExprId) -> Doc<'a> {
        let doc = self.with_type(docs, id, true);
        if self.annotations.type_of(id).is_some() { doc.parens() } else { doc }
    }

    fn without_type<'a>(&self, docs: &'a Docs<'a>, id: ExprId) -> Doc<'a> {
        let name = |name| docs.text(self.annotations.name(self.ast, name));
        let operand = |operand| self.with_type(docs, operand, true);
        let call_of = |head, args: crate::List<Expr>| {
            call(docs, head, self.ast.exprs[args].iter().map(|&arg| self.expr(docs, arg)))
        };
        match self.ast.exprs[id] {
            Expr::Int(value) => docs.as_string(value),
            Expr::Bool(value) => docs.as_string(value),
            Expr::Null => docs.text("null"),
            Expr::This => docs.text("this"),
            Expr::Name(var) => name(var),
            Expr::Unary(UnaryOp::Neg, value) => docs.text("-") + operand(value),
            Expr::Unary(UnaryOp::Not, value) => docs.text("not ") + operand(value),
            Expr::Binary(op, left, right) => {
                infix(docs, operand(left), op.symbol(), operand(right))
            }
            Expr::If(test, then, otherwise) => {
                conditional(docs, "if", [test, then, otherwise].map(|part| self.expr(docs, part)))
            }
            Expr::Call(function, args) => call_of(name(function), args),
            Expr::Field(object, field) => self.receiver(docs, object) + "." + name(field),
            Expr::MethodCall(object, method, args) => {
                call_of(self.receiver(docs, object) + "." + name(method), args)
            }
            Expr::New(class, args) => call_of(docs.text("new ") + name(class), args),
            Expr::Print(args) => call_of(docs.text("print"), args),
        }
    }
}
