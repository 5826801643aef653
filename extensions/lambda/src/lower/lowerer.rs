//! The state of the translation: what each name and each type has become in core.

use rustc_hash::FxHashMap;
use slpc_ir::ast::Name;
use slpc_ir::core::{Core, Expr, ExprId, Field, FieldId, FunId, Place, Record, RecordId, VarId};
use slpc_ir::frame::{Storage, ValueType, Variable};
use slpc_ir::tree::Tree;
use slpc_ir::{Span, Symbol};

use crate::grammars::{Flat, source_name};
use crate::meaning::types::{Type, TypeId};
use crate::meaning::typing::Typing;

pub(super) struct Lowerer<'a> {
    pub(super) tree: &'a Tree<Flat>,
    pub(super) typing: Typing,
    pub(super) core: Core,
    /// The variables, the globals, and the closure parameter of each code.
    pub(super) vars: FxHashMap<Symbol, VarId>,
    /// The definitions and the codes.
    pub(super) functions: FxHashMap<Symbol, FunId>,
    /// The record of each code's closures.
    pub(super) closures: FxHashMap<Symbol, RecordId>,
    /// The field for a closure parameter and a captured variable.
    pub(super) captured: FxHashMap<(Symbol, Symbol), FieldId>,
    /// The record for each type of vector.
    pub(super) vectors: FxHashMap<TypeId, RecordId>,
    /// The method that a dispatch names for each type of function.
    pub(super) signatures: FxHashMap<TypeId, FunId>,
}

impl<'a> Lowerer<'a> {
    pub(super) fn new(tree: &'a Tree<Flat>, typing: Typing) -> Lowerer<'a> {
        Lowerer {
            tree,
            typing,
            core: Core::new(tree.names.clone(), tree.span(tree.start()), tree.nodes.count()),
            vars: FxHashMap::default(),
            functions: FxHashMap::default(),
            closures: FxHashMap::default(),
            captured: FxHashMap::default(),
            vectors: FxHashMap::default(),
            signatures: FxHashMap::default(),
        }
    }

    /// As much of a type as core knows.
    pub(super) fn erased(&self, ty: TypeId) -> ValueType {
        match self.typing.types.get(ty) {
            Type::Integer => ValueType::Int,
            Type::Boolean => ValueType::Bool,
            Type::Void | Type::Unknown => ValueType::Void,
            Type::Vector(_) | Type::Function(..) => ValueType::Object,
        }
    }

    /// Core tells its variables apart by itself, so they get their own names back, for the debugger.
    pub(super) fn variable(&mut self, name: Name) -> VarId {
        let (symbol, ty) = (self.source_symbol(name), self.erased(self.typing.of_variable(name)));
        let var = self.core.new_var(symbol, ty, name.span);
        self.vars.insert(name.symbol, var);
        var
    }

    pub(super) fn source_symbol(&mut self, name: Name) -> Symbol {
        self.core.names.intern(source_name(&self.tree.names, name))
    }

    pub(super) fn record(
        &mut self,
        name: &str,
        fields: &[(Symbol, TypeId)],
        span: Span,
    ) -> RecordId {
        let mut ids = Vec::new();
        for (position, &(name, ty)) in (0..).zip(fields) {
            let variable = Variable { name, ty: self.erased(ty), storage: Storage::Value };
            ids.push(self.core.fields.alloc(Field { variable, position }));
        }
        let name = self.core.names.intern(name);
        self.core.records.alloc(Record { name, span, fields: ids, methods: Vec::new() })
    }

    pub(super) fn node(&mut self, expr: Expr, span: Span) -> ExprId {
        self.core.exprs.alloc(expr, span)
    }

    pub(super) fn read(&mut self, name: Name, span: Span) -> ExprId {
        self.node(Expr::Get(Place::Var(self.vars[&name.symbol])), span)
    }

    pub(super) fn sequence(&mut self, statements: Vec<ExprId>, span: Span) -> ExprId {
        let statements = self.core.exprs.list(statements);
        self.node(Expr::Seq(statements), span)
    }
}
