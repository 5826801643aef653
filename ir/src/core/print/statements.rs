//! Statements with braces and semicolons: all those of core text, and in a dump those in an operand.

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
            Expr::Seq(_) => self.branch(docs, id),
            Expr::Block(items) => {
                docs.text("block ") + braces(docs, self.items(docs, &core.exprs[items]))
            }
            Expr::While(test, body) => head("while", test) + self.branch(docs, body),
            node @ (Expr::If(test, then, otherwise) | Expr::Branch(test, then, otherwise)) => {
                head(keyword(node), test)
                    + self.branch(docs, then)
                    + self.otherwise(docs, otherwise)
            }
            Expr::Define(function) => {
                self.heading(docs, function) + " " + self.braced_body(docs, function)
            }
            _ => self.expr(docs, id).nest(HANGING) + ";",
        };
        doc.annotate(core.exprs.span(id))
    }

    pub(super) fn heading<'a>(&self, docs: &'a Docs<'a>, id: FunId) -> Doc<'a> {
        let function = &self.core.functions[id];
        let kind = match function.method {
            Some(it) if it.is_replaceable => format!(" slot {} replaceable", it.slot),
            Some(it) => format!(" slot {}", it.slot),
            None => if function.is_closed { " closed" } else { "" }.to_owned(),
        };
        self.signature(docs, id).nest(HANGING)
            + kind
            + if function.method.is_some() && !function.is_closed { " open" } else { "" }
            + if function.copies_back { " copies back" } else { "" }
    }

    pub(super) fn valued_scope<'a>(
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

    fn otherwise<'a>(&self, docs: &'a Docs<'a>, id: ExprId) -> Doc<'a> {
        let only = match (self.core.exprs[id], self.core.statements(id)) {
            (Expr::Nothing, _) => return docs.nil(),
            (Expr::Seq(_), &[only]) => only,
            _ => id,
        };
        let is_chain = matches!(self.core.exprs[only], Expr::If(..) | Expr::Branch(..));
        docs.text(" else ")
            + if is_chain { self.braced_statement(docs, only) } else { self.branch(docs, id) }
    }

    /// Any statement in one pair of braces.
    fn branch<'a>(&self, docs: &'a Docs<'a>, id: ExprId) -> Doc<'a> {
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

fn enclosed<'a>(docs: &'a Docs<'a>, parts: Vec<Doc<'a>>, gap: Doc<'a>) -> Doc<'a> {
    let inside = docs.concat(parts.into_iter().map(|part| gap.clone() + part));
    let (flat, indented) = (inside.clone().into_doc(), inside.nest(2).into_doc());
    let inside = docs.nesting(move |indent| if indent < MAX_INDENT { indented } else { flat });
    docs.text("{") + inside + gap + "}"
}
