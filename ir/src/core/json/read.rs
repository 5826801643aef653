//! Turns a tree of core's grammar into core, by finding what each name means.
//!
//! The scopes are those of core text, so a name need not be unique. This also checks the limits that
//! the reader of that text checks. The rest is left to the verifier.

use la_arena::Idx;

use super::grammar::{NamedCore, named_core as named, without_tag};
use crate::core::form::Form;
use crate::core::program::{
    Cleanup, Core, Expr, ExprId, Field, FieldId, FunId, Function, Method, Place, Record, RecordId,
    VarId,
};
use crate::frame::{Storage, Variable};
use crate::grammar::Ref;
use crate::limits::{FRAME_DEPTH, POSITIONS, SCOPE_DEPTH, with_deep_stack};
use crate::tree::Tree;
use crate::{Diagnostic, ErrorCode, IdMap, List, Names, Span, Symbol};

type Read<T> = Result<T, Box<Diagnostic>>;

pub(super) fn from_tree(tree: &Tree<NamedCore>) -> Result<Core, Diagnostic> {
    let core = Core::new(Names::default(), tree.span(tree.start()), tree.nodes.count());
    let mut reader = Reader {
        tree,
        core,
        scope: Scope::default(),
        records: IdMap::default(),
        fields: IdMap::default(),
        open_frames: 0,
    };
    with_deep_stack(|| reader.program(&tree[tree.start()])).map_err(|error| *error)?;
    Ok(reader.core)
}

struct Reader<'t> {
    tree: &'t Tree<NamedCore>,
    core: Core,
    scope: Scope,
    records: IdMap<RecordId>,
    fields: IdMap<FieldId>,
    /// How many functions and blocks enclose the node that is being read.
    open_frames: usize,
}

/// What is in scope, by the key of its name. A copy is cheap, so a scope ends by restoring one.
#[derive(Clone, Default)]
struct Scope {
    vars: IdMap<VarId>,
    functions: IdMap<FunId>,
}

impl Reader<'_> {
    fn program(&mut self, program: &named::Program) -> Read<()> {
        let tree = self.tree;
        self.core.is_counted = program.counted;
        for &form in &program.without {
            self.core.rule_out(form);
        }
        if !program.counted {
            self.core.rule_out(Form::Counting);
        }
        for &field in &program.fields {
            self.field(field)?;
        }

        let span = tree.span(program.body);
        let named::Expr::Seq(statements) = &tree[program.body] else {
            return Err(malformed("the program's body is not a `seq`", span));
        };
        let functions = [self.definitions(statements), program.signatures.clone()].concat();
        self.declare_functions(functions, true)?;
        for &signature in &program.signatures {
            self.definition(signature)?;
        }
        for &record in &program.records {
            self.record(record)?;
        }
        let statements = self.statements(statements)?;
        self.core.main = self.core.exprs.alloc(Expr::Seq(statements), span);
        Ok(())
    }

    fn field(&mut self, node: Ref<named::Field>) -> Read<()> {
        let (field, span) = (&self.tree[node], self.tree.span(node));
        if self.fields.contains(field.name.key()) {
            return Err(self.declared_twice("field", field.name, span));
        }
        let name = self.source_name(field.name);
        let variable = Variable { name, ty: field.r#type, storage: Storage::Value };
        let id =
            self.core.fields.alloc(Field { variable, position: position(field.position, span)? });
        self.fields.insert(field.name.key(), id);
        Ok(())
    }

    fn record(&mut self, node: Ref<named::Record>) -> Read<()> {
        let (record, span) = (&self.tree[node], self.tree.span(node));
        if self.records.contains(record.name.key()) {
            return Err(self.declared_twice("record", record.name, span));
        }
        let name = self.source_name(record.name);
        let fields =
            record.fields.iter().map(|&it| self.field_id(it, span)).collect::<Read<_>>()?;
        let methods =
            record.methods.iter().map(|&it| self.callee(it, span)).collect::<Read<_>>()?;
        let id = self.core.records.alloc(Record { name, span, fields, methods });
        self.records.insert(record.name.key(), id);
        Ok(())
    }

    /// The functions that these statements define.
    fn definitions(&self, statements: &[Ref<named::Expr>]) -> Vec<Ref<named::Function>> {
        let mut functions = Vec::new();
        for &statement in statements {
            if let named::Expr::Define(function) = self.tree[statement] {
                functions.push(function);
            }
        }
        functions
    }

    /// Brings a scope's functions into scope before any is read, since they may call each other.
    fn declare_functions(
        &mut self,
        functions: Vec<Ref<named::Function>>,
        is_outermost: bool,
    ) -> Read<()> {
        let mut declared_here = IdMap::default();
        for node in functions {
            let (function, span) = (&self.tree[node], self.tree.span(node));
            if declared_here.contains(function.name.key()) {
                return Err(self.declared_twice("function", function.name, span));
            }
            if function.slot.is_some() && !is_outermost {
                return Err(malformed("a method is defined outside the program's own body", span));
            }
            declared_here.insert(function.name.key(), ());
            let id = self.new_function(node)?;
            self.scope.functions.insert(function.name.key(), id);
        }
        Ok(())
    }

    /// Makes a function that still lacks its parameters, its body and its cleanup.
    fn new_function(&mut self, node: Ref<named::Function>) -> Read<FunId> {
        let (written, span) = (&self.tree[node], self.tree.span(node));
        let name = self.source_name(written.name);
        let mut function = Function::new(name, span, Vec::new(), written.result, self.core.main);
        function.label = written.label.as_ref().map(|label| self.core.names.intern(label));
        function.is_closed = written.closed;
        function.copies_back = written.copies_back;
        if let Some(slot) = written.slot {
            let slot = position(slot, span)?;
            function.method = Some(Method { slot, is_replaceable: written.replaceable });
        }
        Ok(self.core.functions.alloc(function))
    }

    /// Reads a function that its scope has declared already.
    fn definition(&mut self, node: Ref<named::Function>) -> Read<FunId> {
        let span = self.tree.span(node);
        let id = self.callee(self.tree[node].name, span)?;
        self.in_frame(span, |reader| reader.complete_function(id, node))?;
        Ok(id)
    }

    fn inlined(&mut self, node: Ref<named::Function>, args: &[Ref<named::Expr>]) -> Read<Expr> {
        let args = self.exprs(args)?;
        let id = self.new_function(node)?;
        self.complete_function(id, node)?;
        Ok(Expr::Inlined(id, args))
    }

    fn complete_function(&mut self, id: FunId, node: Ref<named::Function>) -> Read<()> {
        let (tree, written) = (self.tree, &self.tree[node]);
        let span = tree.span(written.body);
        let named::Expr::Seq(statements) = &tree[written.body] else {
            return Err(malformed("a function's body is not a `seq`", span));
        };
        let outer = self.scope.clone();
        let params = written.params.iter().map(|&it| self.declare(it)).collect::<Read<_>>()?;
        let (statements, cleanup) = self.in_scope(statements, |reader| {
            written.cleanup.iter().map(|&step| reader.cleanup(step)).collect()
        })?;
        self.scope = outer;
        let body = self.core.exprs.alloc(Expr::Seq(statements), span);
        let function = &mut self.core.functions[id];
        function.params = params;
        function.body = body;
        function.cleanup = cleanup;
        Ok(())
    }

    fn cleanup(&self, node: Ref<named::Cleanup>) -> Read<Cleanup> {
        let span = self.tree.span(node);
        Ok(match self.tree[node] {
            named::Cleanup::ReleaseVar(name) => Cleanup::Release(self.var(name, span)?),
            named::Cleanup::CopyBack(name, home) => {
                Cleanup::CopyBack(self.var(name, span)?, self.var(home, span)?)
            }
        })
    }

    fn declare(&mut self, node: Ref<named::Variable>) -> Read<VarId> {
        let (variable, span) = (&self.tree[node], self.tree.span(node));
        let name = self.source_name(variable.name);
        let id = match (variable.storage, variable.length) {
            (Storage::Array, Some(length)) => {
                self.core.new_array(name, variable.r#type, length, span)
            }
            (Storage::Array, None) => return Err(malformed("an array has no length", span)),
            (_, Some(_)) => return Err(malformed("only an array has a length", span)),
            (_, None) => self.core.new_var(name, variable.r#type, span),
        };
        self.core.vars[id].variable.storage = variable.storage;
        self.scope.vars.insert(variable.name.key(), id);
        Ok(id)
    }

    /// Reads statements, and then what `last` wants to while their declarations are in scope.
    fn in_scope<T>(
        &mut self,
        statements: &[Ref<named::Expr>],
        last: impl FnOnce(&mut Self) -> Read<T>,
    ) -> Read<(List<Expr>, T)> {
        let outer = self.scope.clone();
        self.declare_functions(self.definitions(statements), false)?;
        let statements = self.statements(statements)?;
        let result = last(self)?;
        self.scope = outer;
        Ok((statements, result))
    }

    fn scope(&mut self, statements: &[Ref<named::Expr>]) -> Read<List<Expr>> {
        self.in_scope(statements, |_| Ok(())).map(|(statements, ())| statements)
    }

    fn in_frame<T>(&mut self, span: Span, read: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        if self.open_frames == FRAME_DEPTH {
            let message = format!("functions and blocks nest more than {SCOPE_DEPTH} deep");
            return Err(error(ErrorCode::SCOPES_TOO_DEEP, message, span));
        }
        self.open_frames += 1;
        let result = read(self);
        self.open_frames -= 1;
        result
    }

    fn statements(&mut self, nodes: &[Ref<named::Expr>]) -> Read<List<Expr>> {
        let mut items = Vec::new();
        for &node in nodes {
            items.push(self.statement(node)?);
        }
        Ok(self.core.exprs.list(items))
    }

    /// Reads a node that stands directly in a scope, and so may be a declaration.
    fn statement(&mut self, node: Ref<named::Expr>) -> Read<ExprId> {
        let declaration = match self.tree[node] {
            named::Expr::Define(function) => Expr::Define(self.definition(function)?),
            named::Expr::Let(variable, value) => {
                let value = self.expr(value)?;
                Expr::Let(self.declare(variable)?, value)
            }
            _ => return self.expr(node),
        };
        Ok(self.core.exprs.alloc(declaration, self.tree.span(node)))
    }

    fn expr(&mut self, node: Ref<named::Expr>) -> Read<ExprId> {
        let span = self.tree.span(node);
        let expr = self.node_of(&self.tree[node], span)?;
        Ok(self.core.exprs.alloc(expr, span))
    }

    fn node_of(&mut self, form: &named::Expr, span: Span) -> Read<Expr> {
        use named::Expr as From;
        Ok(match *form {
            From::Nothing => Expr::Nothing,
            From::Int(value) => Expr::Int(value),
            From::Null => Expr::Null,
            From::Get(place) => Expr::Get(self.place(place)?),
            From::AddressOf(name) => Expr::AddressOf(self.var(name, span)?),
            From::Unary(op, operand) => Expr::Unary(op, self.expr(operand)?),
            From::Binary(op, left, right) => Expr::Binary(op, self.expr(left)?, self.expr(right)?),
            From::ShortCircuit(op, left, right) => {
                Expr::ShortCircuit(op, self.expr(left)?, self.expr(right)?)
            }
            From::If(test, then, otherwise) => {
                Expr::If(self.expr(test)?, self.expr(then)?, self.expr(otherwise)?)
            }
            From::Branch(test, then, otherwise) => {
                Expr::Branch(self.expr(test)?, self.expr(then)?, self.expr(otherwise)?)
            }
            From::Call(name, ref args) => Expr::Call(self.callee(name, span)?, self.exprs(args)?),
            From::Dispatch(name, ref args) => {
                Expr::Dispatch(self.callee(name, span)?, self.exprs(args)?)
            }
            From::Inlined(function, ref args) => self.inlined(function, args)?,
            From::Print(value) => Expr::Print(self.expr(value)?),
            From::New(name, ref inits) => {
                Expr::New(self.find("record", &self.records, name, span)?, self.exprs(inits)?)
            }
            From::Init(name, value) => Expr::Init(self.field_id(name, span)?, self.expr(value)?),
            From::NotNull(object) => Expr::NotNull(self.expr(object)?),
            From::Retain(object) => Expr::Retain(self.expr(object)?),
            From::Swap(place, value) => Expr::Swap(self.place(place)?, self.expr(value)?),
            From::Same(left, right) => Expr::Same(self.expr(left)?, self.expr(right)?),
            From::Seq(ref statements) => Expr::Seq(self.scope(statements)?),
            From::Block(ref statements) => {
                Expr::Block(self.in_frame(span, |reader| reader.scope(statements))?)
            }
            From::Do(ref statements, value) => {
                let (statements, value) = self.in_scope(statements, |reader| reader.expr(value))?;
                Expr::Do(statements, value)
            }
            From::Set(place, value) => Expr::Set(self.place(place)?, self.expr(value)?),
            From::TailCall(call) => Expr::TailCall(self.expr(call)?),
            From::Release(object) => Expr::Release(self.expr(object)?),
            From::Return(value) => Expr::Return(self.expr(value)?),
            From::Repeat(ref sets) => Expr::Repeat(self.exprs(sets)?),
            From::While(test, body) => Expr::While(self.expr(test)?, self.expr(body)?),
            From::Let(..) | From::Define(_) => {
                return Err(malformed("a declaration does not stand directly in a scope", span));
            }
        })
    }

    fn exprs(&mut self, nodes: &[Ref<named::Expr>]) -> Read<List<Expr>> {
        let mut items = Vec::new();
        for &node in nodes {
            items.push(self.expr(node)?);
        }
        Ok(self.core.exprs.list(items))
    }

    fn place(&mut self, node: Ref<named::Place>) -> Read<Place> {
        let span = self.tree.span(node);
        Ok(match self.tree[node] {
            named::Place::Var(name) => Place::Var(self.var(name, span)?),
            named::Place::Deref(name) => Place::Deref(self.var(name, span)?),
            named::Place::Member(object, name) => {
                Place::Field(self.expr(object)?, self.field_id(name, span)?)
            }
            named::Place::Element(name, index) => {
                Place::Element(self.var(name, span)?, self.expr(index)?)
            }
        })
    }

    fn var(&self, name: Symbol, span: Span) -> Read<VarId> {
        self.find("variable", &self.scope.vars, name, span)
    }

    fn callee(&self, name: Symbol, span: Span) -> Read<FunId> {
        self.find("function", &self.scope.functions, name, span)
    }

    fn field_id(&self, name: Symbol, span: Span) -> Read<FieldId> {
        self.find("field", &self.fields, name, span)
    }

    fn find<T>(&self, kind: &str, table: &IdMap<Idx<T>>, name: Symbol, span: Span) -> Read<Idx<T>> {
        table.get(name.key()).copied().ok_or_else(|| {
            let message = format!("there is no {kind} `{}` here", &self.tree.names[name]);
            error(ErrorCode::UNDECLARED, message, span)
        })
    }

    fn source_name(&mut self, name: Symbol) -> Symbol {
        self.core.names.intern(without_tag(&self.tree.names[name]))
    }

    fn declared_twice(&self, kind: &str, name: Symbol, span: Span) -> Box<Diagnostic> {
        let message = format!("the {kind} `{}` is declared twice", &self.tree.names[name]);
        error(ErrorCode::DECLARED_TWICE, message, span)
    }
}

/// The position of a field or a method, if it is within the limit.
fn position(number: u32, span: Span) -> Read<u32> {
    if number >= POSITIONS {
        let message = format!("a position must be less than {POSITIONS}");
        return Err(error(ErrorCode::NUMBER_TOO_LARGE, message, span));
    }
    Ok(number)
}

fn malformed(message: &str, span: Span) -> Box<Diagnostic> {
    error(ErrorCode::MALFORMED_CORE, message.to_owned(), span)
}

/// An error is boxed because reading recurses, and each `?` would otherwise need room for one.
fn error(code: ErrorCode, message: String, span: Span) -> Box<Diagnostic> {
    Box::new(Diagnostic::new(code, message).at(span, ""))
}
