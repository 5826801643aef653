//! Prints statements with braces and semicolons.
//!
//! Core text writes every statement so. A dump does that only for those inside an expression, where
//! indentation could not show the nesting.

use pretty::DocAllocator;

use super::printer::{Printer, keyword};
use crate::List;
use crate::base::docs::call;
use crate::base::dump::{Doc, Docs, MAX_INDENT};
use crate::core::program::{Expr, ExprId, FunId};

/// How far the later lines of one long statement are indented.
const HANGING: isize = 4;

impl Printer<'_> {
    pub(super) fn braced_statement<'a>(&self, docs: &'a Docs<'a>, id: ExprId) -> Doc<'a> {
        let core = self.core;
        let head = |word: &'static str, test| {
            docs.text(word) + " " + self.expr(docs, test).nest(HANGING) + " "
        };
        let doc = match core.exprs[id] {
            Expr::Seq(_) => self.in_braces(docs, id),
            Expr::Block(items) => {
                docs.text("block ") + braces(docs, self.items(docs, &core.exprs[items]))
            }
            Expr::While(test, body) => head("while", test) + self.in_braces(docs, body),
            node @ (Expr::If(test, then, otherwise) | Expr::Branch(test, then, otherwise)) => {
                head(keyword(node), test)
                    + self.in_braces(docs, then)
                    + self.else_part(docs, otherwise)
            }
            Expr::Define(function) => {
                self.heading(docs, function) + " " + self.braced_body(docs, function)
            }
            _ => self.expr(docs, id).nest(HANGING) + ";",
        };
        doc.annotate(core.exprs.span(id))
    }

    /// A function's signature and its attributes, such as `slot 0` or `copies back`.
    pub(super) fn heading<'a>(&self, docs: &'a Docs<'a>, id: FunId) -> Doc<'a> {
        let function = &self.core.functions[id];
        let mut attributes = String::new();
        if let Some(method) = function.method {
            attributes += &format!(" slot {}", method.slot);
            if method.is_replaceable {
                attributes += " replaceable";
            }
            // A method is closed unless it says otherwise, and a plain function is open.
            if !function.is_closed {
                attributes += " open";
            }
        } else if function.is_closed {
            attributes += " closed";
        }
        if function.copies_back {
            attributes += " copies back";
        }
        self.signature(docs, id).nest(HANGING) + attributes
    }

    pub(super) fn do_expression<'a>(
        &self,
        docs: &'a Docs<'a>,
        items: List<Expr>,
        value: ExprId,
    ) -> Doc<'a> {
        let mut parts = self.items(docs, &self.core.exprs[items]);
        parts.push(self.expr(docs, value).nest(HANGING));
        docs.text("do ") + enclosed(docs, parts, docs.line()).nest(-HANGING).group()
    }

    pub(super) fn inlined<'a>(&self, docs: &'a Docs<'a>, id: FunId, args: List<Expr>) -> Doc<'a> {
        let function = &self.core.functions[id];
        let head = format!("inline {} {}", function.result.name(), self.tags.function(id));
        let bindings = function.params.iter().zip(&self.core.exprs[args]);
        let bindings = bindings
            .map(|(&param, &arg)| self.declaration(docs, param) + " = " + self.expr(docs, arg));
        call(docs, docs.text(head), bindings) + " " + self.braced_body(docs, id).nest(-HANGING)
    }

    fn braced_body<'a>(&self, docs: &'a Docs<'a>, id: FunId) -> Doc<'a> {
        let function = &self.core.functions[id];
        let mut parts = self.items(docs, self.core.statements(function.body));
        if !function.cleanup.is_empty() {
            let steps = function.cleanup.iter().map(|&step| self.cleanup(step));
            let steps = steps.map(|(span, text)| docs.text(text).annotate(span) + ";");
            parts.push(docs.text("on every way out ") + braces(docs, steps.collect()));
        }
        braces(docs, parts)
    }

    /// Nothing, `else { … }`, or `else if …` when the branch holds only another conditional.
    fn else_part<'a>(&self, docs: &'a Docs<'a>, id: ExprId) -> Doc<'a> {
        let only = match (self.core.exprs[id], self.core.statements(id)) {
            (Expr::Nothing, _) => return docs.nil(),
            (Expr::Seq(_), &[only]) => only,
            _ => id,
        };
        let is_chain = matches!(self.core.exprs[only], Expr::If(..) | Expr::Branch(..));
        docs.text(" else ")
            + if is_chain { self.braced_statement(docs, only) } else { self.in_braces(docs, id) }
    }

    /// Any statement in one pair of braces.
    fn in_braces<'a>(&self, docs: &'a Docs<'a>, id: ExprId) -> Doc<'a> {
        let items = match self.core.exprs[id] {
            Expr::Nothing => &[],
            Expr::Seq(items) => &self.core.exprs[items],
            _ => std::slice::from_ref(&id),
        };
        braces(docs, self.items(docs, items))
    }

    fn items<'a>(&self, docs: &'a Docs<'a>, items: &[ExprId]) -> Vec<Doc<'a>> {
        items.iter().map(|&item| self.braced_statement(docs, item)).collect()
    }
}

fn braces<'a>(docs: &'a Docs<'a>, parts: Vec<Doc<'a>>) -> Doc<'a> {
    if parts.is_empty() { docs.text("{}") } else { enclosed(docs, parts, docs.hardline()) }
}

/// `{`, then each part after a `gap`, then a last `gap` and `}`. The indentation stops growing at
/// [`MAX_INDENT`], or deep nesting would give text of quadratic size.
fn enclosed<'a>(docs: &'a Docs<'a>, parts: Vec<Doc<'a>>, gap: Doc<'a>) -> Doc<'a> {
    let inside = docs.concat(parts.into_iter().map(|part| gap.clone() + part));
    let flat = inside.clone().into_doc();
    let indented = inside.nest(2).into_doc();
    let inside = docs.nesting(move |indent| if indent < MAX_INDENT { indented } else { flat });
    docs.text("{") + inside + gap + "}"
}
