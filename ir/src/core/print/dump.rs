//! Prints the dump of a core program, with one statement to a line, and indentation in place of
//! braces.

use pretty::DocAllocator;

use super::printer::{Printer, keyword};
use crate::Dump;
use crate::base::docs::call;
use crate::base::dump::Docs;
use crate::core::program::{Core, Expr, ExprId, Field, FunId};
use crate::frame::FieldNames;

pub(in crate::core) fn program(core: &Core, dump: &mut Dump) {
    let printer = Printer::new(core, None);
    for record in core.records.values() {
        let docs = Docs::new();
        let fields = record.fields.iter().map(|&field| {
            let Field { variable, position } = core.fields[field];
            let span = FieldNames::declaration(&core.field_names, record.span, position);
            docs.text(&core.names[variable.name]).annotate(span)
        });
        let mut doc =
            call(&docs, docs.text(format!("record {}", &core.names[record.name])), fields);
        if !record.methods.is_empty() {
            let methods =
                record.methods.iter().map(|&method| docs.text(printer.tags.function(method)));
            doc = doc + docs.softline() + call(&docs, docs.text("methods"), methods);
        }
        dump.doc(doc.annotate(record.span));
    }
    dump.gap();
    dump.line(core.exprs.span(core.main), "program");
    printer.indented(core.statements(core.main), dump);
}

impl Printer<'_> {
    /// Prints the code of a function, or of the main program for `None`. `level` is the nesting
    /// level of its frame.
    pub(crate) fn body(&self, function: Option<FunId>, level: u32, dump: &mut Dump) {
        let function = function.map(|function| &self.core.functions[function]);
        self.level.set(level);
        let body = function.map_or(self.core.main, |function| function.body);
        self.indented(self.core.statements(body), dump);
        let Some(function) = function.filter(|function| !function.cleanup.is_empty()) else {
            return;
        };
        dump.step_in();
        dump.line(function.span.last_byte(), "on every way out");
        for &step in &function.cleanup {
            let (span, text) = self.cleanup(step);
            dump.line(span, format_args!("  {text}"));
        }
        dump.step_out();
    }

    fn function(&self, id: FunId, dump: &mut Dump) {
        dump.doc(self.signature(&Docs::new(), id).annotate(self.core.functions[id].span));
        self.body(Some(id), self.level.get(), dump);
    }

    fn indented(&self, items: &[ExprId], dump: &mut Dump) {
        dump.step_in();
        items.iter().for_each(|&item| self.statement(item, dump));
        dump.step_out();
    }

    fn statement(&self, id: ExprId, dump: &mut Dump) {
        let core = self.core;
        let span = self.core.exprs.span(id);
        match core.exprs[id] {
            Expr::Define(function) if self.addresses.is_none() => self.function(function, dump),
            // With addresses, the caller prints each function after its frame.
            Expr::Define(_) => {}
            Expr::Block(items) => {
                dump.line(span, "block");
                self.level.update(|level| level + 1);
                self.indented(&core.exprs[items], dump);
                self.level.update(|level| level - 1);
            }
            // A scope is shown only if it declares a variable.
            Expr::Seq(items)
                if core.exprs[items]
                    .iter()
                    .any(|&item| matches!(core.exprs[item], Expr::Let(..))) =>
            {
                dump.line(span, "scope");
                self.indented(&core.exprs[items], dump);
            }
            Expr::Seq(items) => {
                core.exprs[items].iter().for_each(|&item| self.statement(item, dump))
            }
            node @ (Expr::If(test, then, otherwise) | Expr::Branch(test, then, otherwise)) => {
                let docs = Docs::new();
                dump.doc((docs.text(keyword(node)) + " " + self.expr(&docs, test)).annotate(span));
                let is_empty = |id| matches!(core.exprs[id], Expr::Seq(items) if items.is_empty());
                self.indented(&[then], dump);
                if is_empty(then) {
                    dump.line(span, "  nothing");
                }
                if core.exprs[otherwise] != Expr::Nothing && !is_empty(otherwise) {
                    dump.line(span, "else");
                    self.indented(&[otherwise], dump);
                }
            }
            Expr::While(test, body) => {
                let docs = Docs::new();
                dump.doc((docs.text("while ") + self.expr(&docs, test)).annotate(span));
                self.indented(&[body], dump);
            }
            _ => dump.doc(self.expr(&Docs::new(), id)),
        }
    }
}
