//! Lowers classes: methods to functions of `this`, and `new` to a record or a constructor's call.

use la_arena::ArenaMap;
use rustc_hash::FxHashSet;
use slpc_ir::ast::{self, ClassId};
use slpc_ir::core::{Expr, ExprId, FunId, Function, Method, Place, Record, RecordId, Var};
use slpc_ir::frame::{FieldNames, Storage, ValueType, Variable};
use slpc_ir::rules::{Dispatch, Subtyping};
use slpc_ir::{List, Span, Symbol, key_of};

use super::lowerer::{Lowerer, same_number};

impl Lowerer<'_> {
    /// Lowers every method, and gives their definitions.
    pub(super) fn methods(&mut self) -> Vec<ExprId> {
        let (program, mut definitions) = (self.program, Vec::new());
        let overridden: FxHashSet<_> =
            program.hierarchy().methods.values().filter_map(|method| method.overrides).collect();
        for (class, id) in program
            .classes
            .iter()
            .flat_map(|(class, it)| it.methods.iter().map(move |&id| (class, id)))
        {
            let declared = program.functions[id].name;
            let variable = Variable {
                name: self.core.names.intern("this"),
                ty: ValueType::Object,
                storage: Storage::Value,
            };
            let this = self.core.vars.alloc(Var { variable, span: declared.span });
            let name = self.core.names[declared.symbol].to_owned();
            let name = self.member_name(class, &name);
            // Under structural subtyping, any class of the right shape can supply the method.
            let is_replaceable =
                overridden.contains(&id) || program.rules.subtyping == Subtyping::Structural;
            let function = &mut self.core.functions[same_number(id)];
            function.params.insert(0, this);
            function.method =
                Some(Method { slot: program.hierarchy().methods[id].position, is_replaceable });
            (function.name, function.is_closed, self.this) = (name, true, Some(this));
            definitions.push(self.function(id));
        }
        definitions
    }

    /// Keeps what each class calls its fields, since the code knows only their positions.
    pub(super) fn name_fields(&mut self) {
        let (program, hierarchy) = (self.program, self.program.hierarchy());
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

    /// Lowers the constructor of each class of which an object is made, and gives their definitions.
    pub(super) fn constructors(&mut self) -> Vec<ExprId> {
        let (program, mut definitions) = (self.program, Vec::new());
        let fields = program.classes.values().flat_map(|class| &class.fields);
        let initialisers: ArenaMap<_, _> =
            fields.filter_map(|&(field, value)| Some((field, value?))).collect();
        // An initialiser may make objects of further classes, so the list can grow meanwhile.
        while let Some((class, record, constructor)) = self.unbuilt.pop() {
            let span = program.classes[class].name.span;
            let values = program
                .hierarchy()
                .fields_of(class)
                .into_iter()
                .map(|field| (field, initialisers[field]));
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
                match self.program.rules.new_runs_forward {
                    true => self.record_of_values(record, values),
                    false => self.record_of_values(record, values.rev()),
                }
            }
        }
    }

    fn record_of_values(
        &mut self,
        record: RecordId,
        values: impl Iterator<Item = (ast::VarId, ast::ExprId)>,
    ) -> Expr {
        let init = |(field, value)| {
            let value = self.expr(value);
            self.core.derive(value, Expr::Init(self.fields[field], value))
        };
        let inits: Vec<_> = values.map(init).collect();
        Expr::New(record, self.core.exprs.list(inits))
    }

    /// A class's record, made when it is first needed; and its constructor, if fields have initialisers.
    fn record(&mut self, class: ClassId) -> (RecordId, Option<FunId>) {
        if let Some(&known) = self.records.get(class) {
            return known;
        }
        let (program, name) = (self.program, self.program.classes[class].name);
        let fields: Vec<_> = program
            .hierarchy()
            .fields_of(class)
            .into_iter()
            .map(|field| self.fields[field])
            .collect();
        let methods = match program.rules.dispatch {
            Dispatch::Static => Vec::new(),
            _ => program.hierarchy().methods_of(class).into_iter().map(same_number).collect(),
        };
        let has_constructor = program.rules.field_initialisers && !fields.is_empty();
        let record =
            self.core.records.alloc(Record { name: name.symbol, span: name.span, fields, methods });
        let constructor = has_constructor.then(|| {
            let mut function = Function::new(
                self.member_name(class, "new"),
                name.span,
                Vec::new(),
                ValueType::Object,
                self.core.main,
            );
            function.is_closed = true;
            self.core.functions.alloc(function)
        });
        self.unbuilt.extend(constructor.map(|constructor| (class, record, constructor)));
        self.records.insert(class, (record, constructor));
        (record, constructor)
    }

    pub(super) fn method_call(
        &mut self,
        method: ast::FunId,
        receiver: ExprId,
        args: List<ast::Expr>,
    ) -> Expr {
        let args = self.arguments(method, Some(receiver), args);
        match self.program.rules.dispatch {
            Dispatch::Static => Expr::Call(same_number(method), args),
            _ => Expr::Dispatch(same_number(method), args),
        }
    }

    /// What stands before a dot, checked where it could be `null`.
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

    fn member_name(&mut self, class: ClassId, member: &str) -> Symbol {
        let name =
            format!("{}.{member}", &self.core.names[self.program.classes[class].name.symbol]);
        self.core.names.intern(&name)
    }
}
