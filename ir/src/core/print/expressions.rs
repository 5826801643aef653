//! Prints core's expressions, and its simple statements, such as assignments.

use pretty::DocAllocator;

use super::printer::{Printer, eager_symbol, keyword};
use crate::base::docs::{call, conditional, infix};
use crate::base::dump::{Doc, Docs};
use crate::core::program::{Expr, ExprId, Place};
use crate::{List, UnaryOp};

impl Printer<'_> {
    fn place<'a>(&self, docs: &'a Docs<'a>, place: Place) -> Doc<'a> {
        match place {
            Place::Var(var) => docs.text(self.var(var)),
            Place::Deref(var) => docs.text(format!("*{}", self.var(var))),
            Place::Field(object, field) => self.expr(docs, object) + "." + self.tags.field(field),
            Place::Element(array, index) => {
                docs.text(self.var(array)) + self.expr(docs, index).brackets()
            }
        }
    }

    fn operand<'a>(&self, docs: &'a Docs<'a>, id: ExprId) -> Doc<'a> {
        use Expr::*;
        let needs_parentheses = matches!(
            self.core.exprs[id],
            Unary(..) | Binary(..) | ShortCircuit(..) | If(..) | Branch(..)
        );
        if needs_parentheses { self.expr(docs, id).parens() } else { self.expr(docs, id) }
    }

    pub(super) fn expr<'a>(&self, docs: &'a Docs<'a>, id: ExprId) -> Doc<'a> {
        let core = self.core;
        let expr = |id| self.expr(docs, id);
        let operand = |id| self.operand(docs, id);
        let call_of = |head: String, items: List<Expr>| {
            call(docs, docs.text(head), core.exprs[items].iter().map(|&item| expr(item)))
        };
        let doc = match core.exprs[id] {
            node @ (Expr::Nothing | Expr::Null) => docs.text(keyword(node)),
            Expr::Int(value) => docs.as_string(value),
            Expr::Get(place) => self.place(docs, place),
            Expr::AddressOf(var) => docs.text(format!("&{}", self.var(var))),
            // Core text writes a negated 5 as `-(5)`, since `-5` would read back as one number.
            Expr::Unary(UnaryOp::Neg, value)
                if self.tags.must_read_back && matches!(core.exprs[value], Expr::Int(_)) =>
            {
                docs.text("-") + expr(value).parens()
            }
            Expr::Unary(op, value) => {
                docs.text(if op == UnaryOp::Neg { "-" } else { "not " }) + operand(value)
            }
            Expr::Binary(op, left, right) => {
                infix(docs, operand(left), eager_symbol(op), operand(right))
            }
            Expr::ShortCircuit(op, left, right) => {
                infix(docs, operand(left), op.symbol(), operand(right))
            }
            node @ (Expr::If(test, then, otherwise) | Expr::Branch(test, then, otherwise)) => {
                conditional(docs, keyword(node), [test, then, otherwise].map(expr))
            }
            Expr::Call(callee, args) => call_of(self.tags.function(callee), args),
            Expr::Dispatch(method, args) => {
                call_of(format!("dispatch {}", self.tags.function(method)), args)
            }
            Expr::New(record, inits) => call_of(format!("new {}", self.tags.record(record)), inits),
            Expr::Init(field, value) => {
                docs.text(format!("{} = ", self.tags.field(field))) + expr(value)
            }
            Expr::Swap(place, value) => {
                call(docs, docs.text("swap"), [self.place(docs, place), expr(value)])
            }
            Expr::Let(var, value) if core.exprs[value] == Expr::Nothing => {
                self.declaration(docs, var)
            }
            Expr::Let(var, value) => self.declaration(docs, var) + " = " + expr(value),
            Expr::Set(place, value) => self.place(docs, place) + " = " + expr(value),
            Expr::Return(value) if core.exprs[value] == Expr::Nothing => docs.text("return"),
            Expr::Return(value) => docs.text("return ") + expr(value),
            Expr::TailCall(call) => docs.text("tail ") + expr(call),
            Expr::Define(function) => {
                docs.text(format!("function {}", self.tags.function(function)))
            }
            node @ (Expr::Print(_)
            | Expr::NotNull(_)
            | Expr::Retain(_)
            | Expr::Release(_)
            | Expr::Same(..)
            | Expr::Repeat(_)) => call(docs, docs.text(keyword(node)), core.children(id).map(expr)),
            Expr::Do(items, value) => self.do_expression(docs, items, value),
            Expr::Inlined(function, args) => self.inlined(docs, function, args),
            Expr::Seq(_) | Expr::Block(_) | Expr::While(..) => self.braced_statement(docs, id),
        };
        doc.annotate(core.exprs.span(id))
    }
}
