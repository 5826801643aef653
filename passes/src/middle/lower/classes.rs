//! Lowers classes.
//!
//! A method becomes a function whose first parameter is `this`, and a class becomes a record. `new`
//! builds the record from its arguments. Where fields have initialisers instead, it calls a
//! constructor: a function, made here, that runs the initialisers and builds the record.

use la_arena::ArenaMap;
use rustc_hash::FxHashSet;
use slpc_ir::ast::{self, ClassId};
use slpc_ir::core::{Expr, ExprId, FunId, Function, Method, Place, Record, RecordId};
use slpc_ir::frame::{FieldNames, ValueType};
use slpc_ir::rules::{Dispatch, Subtyping};
use slpc_ir::{List, Span, Symbol, key_of};

use super::lowerer::{Lowerer, core_id};

impl Lowerer<'_> {
    /// Lowers every method, and gives their definitions.
    pub(super) fn methods(&mut self) -> Vec<ExprId> {
        let program = self.program;
        let overridden: FxHashSet<_> =
            program.hierarchy().methods.values().filter_map(|method| method.overrides).collect();
        // Under structural subtyping, any class of the right shape can supply a method.
        let is_structural = program.rules.subtyping == Subtyping::Structural;
        let mut definitions = Vec::new();
        for (id, class) in program.classes.iter() {
            for &method in &class.methods {
                let is_replaceable = is_structural || overridden.contains(&method);
                definitions.push(self.method(id, method, is_replaceable));
            }
        }
        definitions
    }

    fn method(&mut self, class: ClassId, id: ast::FunId, is_replaceable: bool) -> ExprId {
        let declared = self.program.functions[id].name;
        let this = self.core.names.intern("this");
        let this = self.core.new_var(this, ValueType::Object, declared.span);
        let name = self.core.names[declared.symbol].to_owned();
        let name = self.member_name(class, &name);
        let slot = self.program.hierarchy().methods[id].position;

        let function = &mut self.core.functions[core_id(id)];
        function.name = name;
        function.params.insert(0, this);
        function.method = Some(Method { slot, is_replaceable });
        function.is_closed = true;
        self.this = Some(this);
        self.function(id)
    }

    /// Records the names of each class's fields for the debugger. The code uses only their
    /// positions.
    pub(super) fn record_field_names(&mut self) {
        let program = self.program;
        let hierarchy = program.hierarchy();
        for (id, class) in program.classes.iter() {
            let mut names = FieldNames::default();
            names.span = class.span;
            for &(field, _) in &class.fields {
                let Some(member) = hierarchy.fields.get(field) else { continue };
                let name = program.vars[field].name;
                names.own.push((name.symbol, member.position));
                names.own_spans.push(name.span);
            }
            names.parent = hierarchy.classes[id].parent.map(|parent| key_of(parent) as usize);
            self.core.field_names.push(names);
        }
    }

    /// Lowers the constructor of each class of which an object is made, and gives their
    /// definitions.
    pub(super) fn constructors(&mut self) -> Vec<ExprId> {
        let program = self.program;
        let mut definitions = Vec::new();
        let fields = program.classes.values().flat_map(|class| &class.fields);
        let initialisers: ArenaMap<_, _> =
            fields.filter_map(|&(field, value)| Some((field, value?))).collect();
        // An initialiser may make objects of further classes, so the list can grow meanwhile.
        while let Some((class, record, constructor)) = self.pending_constructors.pop() {
            let span = program.classes[class].name.span;
            let fields = program.hierarchy().fields_of(class);
            let values = fields.into_iter().map(|field| (field, initialisers[field]));
            let object = self.record_of_values(record, values);
            let object = self.node(object, span);
            let result = self.node(Expr::Return(object), span);
            let items = self.core.exprs.list([result]);
            self.core.functions[constructor].body = self.node(Expr::Seq(items), span);
            definitions.push(self.node(Expr::Define(constructor), span));
        }
        definitions
    }

    pub(super) fn new_object(&mut self, class: ClassId, args: List<ast::Expr>) -> Expr {
        match self.record(class) {
            (_, Some(constructor)) => Expr::Call(constructor, List::EMPTY),
            (record, None) => {
                let fields = self.program.hierarchy().fields_of(class).into_iter();
                let values = fields.zip(self.program.exprs[args].iter().copied());
                if self.program.rules.new_runs_forward {
                    self.record_of_values(record, values)
                } else {
                    self.record_of_values(record, values.rev())
                }
            }
        }
    }

    /// Builds an object from a value for each field. The values run in the order given.
    fn record_of_values(
        &mut self,
        record: RecordId,
        values: impl Iterator<Item = (ast::VarId, ast::ExprId)>,
    ) -> Expr {
        let mut inits = Vec::new();
        for (field, value) in values {
            let value = self.expr(value);
            inits.push(self.core.derive(value, Expr::Init(self.fields[field], value)));
        }
        Expr::New(record, self.core.exprs.list(inits))
    }

    /// A class's record, and its constructor if its fields have initialisers. Both are made at the
    /// first `new` of the class, so a class without objects costs nothing.
    fn record(&mut self, class: ClassId) -> (RecordId, Option<FunId>) {
        if let Some(&known) = self.records.get(class) {
            return known;
        }
        let program = self.program;
        let name = program.classes[class].name;
        let fields = program.hierarchy().fields_of(class);
        let fields: Vec<_> = fields.into_iter().map(|field| self.fields[field]).collect();
        let methods = match program.rules.dispatch {
            Dispatch::Static => Vec::new(),
            _ => program.hierarchy().methods_of(class).into_iter().map(core_id).collect(),
        };
        let has_constructor = program.rules.field_initialisers && !fields.is_empty();
        let record =
            self.core.records.alloc(Record { name: name.symbol, span: name.span, fields, methods });
        let constructor = has_constructor.then(|| self.declare_constructor(class, record));
        self.records.insert(class, (record, constructor));
        (record, constructor)
    }

    /// Declares `Class.new`. Its body is lowered later, by [`constructors`](Self::constructors).
    fn declare_constructor(&mut self, class: ClassId, record: RecordId) -> FunId {
        let name = self.member_name(class, "new");
        let span = self.program.classes[class].name.span;
        let mut function = Function::new(name, span, Vec::new(), ValueType::Object, self.core.main);
        function.is_closed = true;
        let constructor = self.core.functions.alloc(function);
        self.pending_constructors.push((class, record, constructor));
        constructor
    }

    pub(super) fn method_call(
        &mut self,
        method: ast::FunId,
        receiver: ExprId,
        args: List<ast::Expr>,
    ) -> Expr {
        let args = self.arguments(method, Some(receiver), args);
        match self.program.rules.dispatch {
            Dispatch::Static => Expr::Call(core_id(method), args),
            _ => Expr::Dispatch(core_id(method), args),
        }
    }

    /// The object before a dot. In a dialect that has `null`, it gets a run-time check.
    pub(super) fn receiver(&mut self, object: ast::ExprId) -> ExprId {
        let object = self.expr(object);
        if self.program.rules.nullable {
            self.core.derive(object, Expr::NotNull(object))
        } else {
            object
        }
    }

    pub(super) fn this(&mut self, span: Span) -> ExprId {
        self.node(self.this.map_or(Expr::Null, |this| Expr::Get(Place::Var(this))), span)
    }

    /// The name `Class.member`.
    fn member_name(&mut self, class: ClassId, member: &str) -> Symbol {
        let name =
            format!("{}.{member}", &self.core.names[self.program.classes[class].name.symbol]);
        self.core.names.intern(&name)
    }
}
