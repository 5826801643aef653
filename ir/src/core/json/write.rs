//! Turns core into a tree of its grammar, in which every variable, function, record and field has
//! a name of its own. A pass on that tree can thus ignore scopes.

use la_arena::{ArenaMap, Idx};
use rustc_hash::FxHashMap;

use super::grammar::{NamedCore, named_core as named, without_tag};
use crate::core::form::Form;
use crate::core::program::{
    Cleanup, Core, Expr, ExprId, Field, FieldId, FunId, Function, Place, Record, RecordId, Var,
    VarId,
};
use crate::grammar::{Builder, Ref};
use crate::limits::with_deep_stack;
use crate::tree::Tree;
use crate::{List, Names, Span, Symbol};

pub(super) fn to_tree(core: &Core) -> Tree<NamedCore> {
    let mut writer = Writer {
        core,
        out: Builder::new(Names::default()),
        vars: UniqueNames::new(),
        functions: UniqueNames::new(),
        records: UniqueNames::new(),
        fields: UniqueNames::new(),
    };
    let program = with_deep_stack(|| writer.program());
    writer.out.finish(program)
}

struct Writer<'c> {
    core: &'c Core,
    out: Builder<NamedCore>,
    vars: UniqueNames<Var>,
    functions: UniqueNames<Function>,
    records: UniqueNames<Record>,
    fields: UniqueNames<Field>,
}

impl Writer<'_> {
    fn program(&mut self) -> Ref<named::Program> {
        let (core, span) = (self.core, self.core.exprs.span(self.core.main));
        let body = self.expr(core.main);
        let signatures = core.bodiless_methods().into_iter().map(|id| self.signature(id)).collect();
        let records = core.records.iter().map(|(id, _)| self.record(id)).collect();
        let fields = core.fields.iter().map(|(id, _)| self.field(id, span)).collect();
        let without = Form::ALL.iter().copied().filter(|&form| !core.may_have(form)).collect();
        let counted = core.is_counted;
        self.out
            .add_at(span, named::Program { counted, without, records, fields, signatures, body })
    }

    fn record(&mut self, id: RecordId) -> Ref<named::Record> {
        let record = &self.core.records[id];
        let name = self.record_name(id);
        let fields = record.fields.iter().map(|&field| self.field_name(field)).collect();
        let methods = record.methods.iter().map(|&method| self.function_name(method)).collect();
        self.out.add_at(record.span, named::Record { name, fields, methods })
    }

    fn field(&mut self, id: FieldId, span: Span) -> Ref<named::Field> {
        let Field { variable, position } = self.core.fields[id];
        let name = self.field_name(id);
        self.out.add_at(span, named::Field { name, r#type: variable.ty, position })
    }

    fn function(&mut self, id: FunId) -> Ref<named::Function> {
        self.function_with_body(id, Some(self.core.functions[id].body))
    }

    fn signature(&mut self, id: FunId) -> Ref<named::Function> {
        self.function_with_body(id, None)
    }

    fn function_with_body(&mut self, id: FunId, body: Option<ExprId>) -> Ref<named::Function> {
        let function = &self.core.functions[id];
        let span = function.span;
        let cleanup = if body.is_some() { &function.cleanup[..] } else { &[] };
        let written = named::Function {
            name: self.function_name(id),
            label: function.label.map(|label| self.core.names[label].to_owned()),
            params: function.params.iter().map(|&param| self.variable(param)).collect(),
            result: function.result,
            closed: function.is_closed,
            copies_back: function.copies_back,
            slot: function.method.map(|method| method.slot),
            replaceable: function.method.is_some_and(|method| method.is_replaceable),
            body: match body {
                Some(body) => self.expr(body),
                None => self.out.add_at(span, named::Expr::Seq(Vec::new())),
            },
            cleanup: cleanup.iter().map(|&step| self.cleanup(step, span)).collect(),
        };
        self.out.add_at(span, written)
    }

    fn cleanup(&mut self, step: Cleanup, span: Span) -> Ref<named::Cleanup> {
        let written = match step {
            Cleanup::Release(var) => named::Cleanup::ReleaseVar(self.var_name(var)),
            Cleanup::CopyBack(var, home) => {
                named::Cleanup::CopyBack(self.var_name(var), self.var_name(home))
            }
        };
        self.out.add_at(span, written)
    }

    fn variable(&mut self, id: VarId) -> Ref<named::Variable> {
        let Var { variable, span } = self.core.vars[id];
        let written = named::Variable {
            name: self.var_name(id),
            r#type: variable.ty,
            storage: variable.storage,
            length: self.core.length(id),
        };
        self.out.add_at(span, written)
    }

    fn expr(&mut self, id: ExprId) -> Ref<named::Expr> {
        let span = self.core.exprs.span(id);
        let written = self.form_of(self.core.exprs[id], span);
        self.out.add_at(span, written)
    }

    fn form_of(&mut self, expr: Expr, span: Span) -> named::Expr {
        use named::Expr as To;
        match expr {
            Expr::Nothing => To::Nothing,
            Expr::Int(value) => To::Int(value),
            Expr::Null => To::Null,
            Expr::Get(place) => To::Get(self.place(place, span)),
            Expr::AddressOf(var) => To::AddressOf(self.var_name(var)),
            Expr::Unary(op, operand) => To::Unary(op, self.expr(operand)),
            Expr::Binary(op, left, right) => To::Binary(op, self.expr(left), self.expr(right)),
            Expr::ShortCircuit(op, left, right) => {
                To::ShortCircuit(op, self.expr(left), self.expr(right))
            }
            Expr::If(test, then, otherwise) => {
                To::If(self.expr(test), self.expr(then), self.expr(otherwise))
            }
            Expr::Branch(test, then, otherwise) => {
                To::Branch(self.expr(test), self.expr(then), self.expr(otherwise))
            }
            Expr::Call(callee, args) => To::Call(self.function_name(callee), self.exprs(args)),
            Expr::Dispatch(method, args) => {
                To::Dispatch(self.function_name(method), self.exprs(args))
            }
            Expr::Print(value) => To::Print(self.expr(value)),
            Expr::New(record, inits) => To::New(self.record_name(record), self.exprs(inits)),
            Expr::Init(field, value) => To::Init(self.field_name(field), self.expr(value)),
            Expr::NotNull(object) => To::NotNull(self.expr(object)),
            Expr::Retain(object) => To::Retain(self.expr(object)),
            Expr::Swap(place, value) => To::Swap(self.place(place, span), self.expr(value)),
            Expr::Same(left, right) => To::Same(self.expr(left), self.expr(right)),
            Expr::Seq(items) => To::Seq(self.exprs(items)),
            Expr::Block(items) => To::Block(self.exprs(items)),
            Expr::Let(var, value) => To::Let(self.variable(var), self.expr(value)),
            Expr::Define(function) => To::Define(self.function(function)),
            Expr::Set(place, value) => To::Set(self.place(place, span), self.expr(value)),
            Expr::TailCall(call) => To::TailCall(self.expr(call)),
            Expr::Release(object) => To::Release(self.expr(object)),
            Expr::Return(value) => To::Return(self.expr(value)),
            Expr::Repeat(sets) => To::Repeat(self.exprs(sets)),
            Expr::While(test, body) => To::While(self.expr(test), self.expr(body)),
            Expr::Do(items, value) => To::Do(self.exprs(items), self.expr(value)),
            Expr::Inlined(function, args) => To::Inlined(self.function(function), self.exprs(args)),
        }
    }

    fn exprs(&mut self, list: List<Expr>) -> Vec<Ref<named::Expr>> {
        self.core.exprs[list].iter().map(|&item| self.expr(item)).collect()
    }

    fn place(&mut self, place: Place, span: Span) -> Ref<named::Place> {
        use named::Place as To;
        let written = match place {
            Place::Var(var) => To::Var(self.var_name(var)),
            Place::Deref(var) => To::Deref(self.var_name(var)),
            Place::Field(object, field) => To::Member(self.expr(object), self.field_name(field)),
            Place::Element(array, index) => To::Element(self.var_name(array), self.expr(index)),
        };
        self.out.add_at(span, written)
    }

    fn var_name(&mut self, id: VarId) -> Symbol {
        let name = &self.core.names[self.core.vars[id].variable.name];
        self.vars.name(id, name, &mut self.out.names)
    }

    fn function_name(&mut self, id: FunId) -> Symbol {
        let name = &self.core.names[self.core.functions[id].name];
        self.functions.name(id, name, &mut self.out.names)
    }

    fn record_name(&mut self, id: RecordId) -> Symbol {
        let name = &self.core.names[self.core.records[id].name];
        self.records.name(id, name, &mut self.out.names)
    }

    fn field_name(&mut self, id: FieldId) -> Symbol {
        let name = &self.core.names[self.core.fields[id].variable.name];
        self.fields.name(id, name, &mut self.out.names)
    }
}

/// Names the things of one kind. The second that the source calls `x` becomes `x#2`.
struct UniqueNames<T> {
    given: ArenaMap<Idx<T>, Symbol>,
    /// How many things have each name in the source.
    counts: FxHashMap<Symbol, u32>,
}

impl<T> UniqueNames<T> {
    fn new() -> Self {
        UniqueNames { given: ArenaMap::new(), counts: FxHashMap::default() }
    }

    fn name(&mut self, id: Idx<T>, source_name: &str, names: &mut Names) -> Symbol {
        *self.given.entry(id).or_insert_with(|| {
            let plain = names.intern(source_name);
            let count = self.counts.entry(plain).or_default();
            *count += 1;
            // A name that looks tagged already gets a tag too, since reading takes one off.
            if *count == 1 && without_tag(source_name) == source_name {
                plain
            } else {
                names.intern(&format!("{source_name}#{count}"))
            }
        })
    }
}
