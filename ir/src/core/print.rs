//! Prints the core language. `*p` is the place whose address is in `p`, and `&x` an address.

use std::cell::Cell;

use pretty::DocAllocator;

use super::program::{Cleanup, Core, Expr, ExprId, FunId, Place, VarId};
use super::tags::Tags;
use crate::base::docs::{call, conditional, infix};
use crate::base::dump::{Doc, Docs};
use crate::frame::Storage;
use crate::{BinaryOp, Dump, List, UnaryOp};

pub(super) fn program(core: &Core, dump: &mut Dump) {
    let printer = Printer::new(core, None);
    for record in core.records.values() {
        let docs = Docs::new();
        let fields = record
            .fields
            .iter()
            .map(|&field| docs.text(&core.names[core.fields[field].variable.name]));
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

/// What to print after a variable that is used from a frame of the given level.
pub(crate) type Addresses<'c> = &'c dyn Fn(VarId, u32) -> String;

pub(crate) struct Printer<'c> {
    core: &'c Core,
    tags: Tags<'c>,
    /// With these, functions are left for the caller to print beside their frames.
    addresses: Option<Addresses<'c>>,
    level: Cell<u32>,
}

impl<'c> Printer<'c> {
    pub(crate) fn new(core: &'c Core, addresses: Option<Addresses<'c>>) -> Self {
        Printer { core, tags: Tags::new(core), addresses, level: Cell::new(0) }
    }

    pub(crate) fn var_name(&self, var: VarId) -> String {
        self.tags.var(var)
    }

    pub(crate) fn function_name(&self, function: FunId) -> String {
        self.tags.function(function)
    }

    /// The code of a function, or of the program, whose frame has this level.
    pub(crate) fn body(&self, function: Option<FunId>, level: u32, dump: &mut Dump) {
        let function = function.map(|function| &self.core.functions[function]);
        self.level.set(level);
        self.indented(self.core.statements(function.map_or(self.core.main, |it| it.body)), dump);
        let Some(function) = function.filter(|function| !function.cleanup.is_empty()) else {
            return;
        };
        dump.step_in();
        dump.line(function.span.last_byte(), "on every way out");
        for &step in &function.cleanup {
            let (var, text) = match step {
                Cleanup::Release(var) => (var, format!("release({})", self.var(var))),
                Cleanup::CopyBack(var, home) => {
                    (var, format!("*{} = {}", self.var(home), self.var(var)))
                }
            };
            dump.line(self.core.vars[var].span, format_args!("  {text}"));
        }
        dump.step_out();
    }

    fn function(&self, id: FunId, dump: &mut Dump) {
        let (docs, function) = (Docs::new(), &self.core.functions[id]);
        let head =
            docs.text(format!("function {} {}", function.result.name(), self.tags.function(id)));
        let params = function.params.iter().map(|&param| self.declaration(&docs, param));
        dump.doc(call(&docs, head, params).annotate(function.span));
        self.body(Some(id), self.level.get(), dump);
    }

    fn indented(&self, items: &[ExprId], dump: &mut Dump) {
        dump.step_in();
        items.iter().for_each(|&item| self.statement(item, dump));
        dump.step_out();
    }

    fn statement(&self, id: ExprId, dump: &mut Dump) {
        let (core, span) = (self.core, self.core.exprs.span(id));
        match core.exprs[id] {
            Expr::Define(function) if self.addresses.is_none() => self.function(function, dump),
            Expr::Define(_) => {}
            Expr::Block(items) => {
                dump.line(span, "block");
                self.level.update(|level| level + 1);
                self.indented(&core.exprs[items], dump);
                self.level.update(|level| level - 1);
            }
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
            _ => dump.doc(self.expr(&Docs::new(), id)),
        }
    }

    fn var(&self, var: VarId) -> String {
        self.tags.var(var)
            + &self.addresses.map(|address| address(var, self.level.get())).unwrap_or_default()
    }

    fn declaration<'a>(&self, docs: &'a Docs<'a>, id: VarId) -> Doc<'a> {
        let var = self.core.vars[id];
        let pointer = if var.variable.storage == Storage::Value { "" } else { "*" };
        docs.text(format!("{} {pointer}{}", var.variable.ty.name(), self.var(id)))
            .annotate(var.span)
    }

    fn place<'a>(&self, docs: &'a Docs<'a>, place: Place) -> Doc<'a> {
        match place {
            Place::Var(var) => docs.text(self.var(var)),
            Place::Deref(var) => docs.text(format!("*{}", self.var(var))),
            Place::Field(object, _) => {
                self.expr(docs, object)
                    + format!(".{}", &self.core.names[self.core.variable_at(place).name])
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

    fn expr<'a>(&self, docs: &'a Docs<'a>, id: ExprId) -> Doc<'a> {
        let core = self.core;
        let (expr, operand) = (|id| self.expr(docs, id), |id| self.operand(docs, id));
        let with = |head: String, items: List<Expr>| {
            call(docs, docs.text(head), core.exprs[items].iter().map(|&item| expr(item)))
        };
        let builtin = |name: &'static str| call(docs, docs.text(name), core.children(id).map(expr));
        let doc = match core.exprs[id] {
            Expr::Nothing => docs.text("nothing"),
            Expr::Int(value) => docs.as_string(value),
            Expr::Null => docs.text("null"),
            Expr::Get(place) => self.place(docs, place),
            Expr::AddressOf(var) => docs.text(format!("&{}", self.var(var))),
            Expr::Unary(op, value) => {
                docs.text(if op == UnaryOp::Neg { "-" } else { "not " }) + operand(value)
            }
            Expr::Binary(BinaryOp::And, left, right) => {
                infix(docs, operand(left), "&", operand(right))
            }
            Expr::Binary(BinaryOp::Or, left, right) => {
                infix(docs, operand(left), "|", operand(right))
            }
            Expr::Binary(op, left, right) | Expr::ShortCircuit(op, left, right) => {
                infix(docs, operand(left), op.symbol(), operand(right))
            }
            node @ (Expr::If(a, b, c) | Expr::Branch(a, b, c)) => {
                conditional(docs, keyword(node), [a, b, c].map(expr))
            }
            Expr::Call(callee, args) => with(self.tags.function(callee), args),
            Expr::Dispatch(method, args) => {
                with(format!("dispatch {}", self.tags.function(method)), args)
            }
            Expr::New(record, inits) => {
                with(format!("new {}", &core.names[core.records[record].name]), inits)
            }
            Expr::Init(field, value) => {
                docs.text(format!("{} = ", &core.names[core.fields[field].variable.name]))
                    + expr(value)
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
            Expr::Define(function) => {
                docs.text(format!("function {}", self.tags.function(function)))
            }
            Expr::Print(_) => builtin("print"),
            Expr::NotNull(_) => builtin("nonnull"),
            Expr::Retain(_) => builtin("retain"),
            Expr::Release(_) => builtin("release"),
            Expr::Same(..) => builtin("same"),
            Expr::Repeat(_) => builtin("repeat"),
            Expr::Seq(_) | Expr::Block(_) => builtin("do"),
        };
        doc.annotate(core.exprs.span(id))
    }
}

fn keyword(conditional: Expr) -> &'static str {
    if matches!(conditional, Expr::If(..)) { "if" } else { "branch" }
}
