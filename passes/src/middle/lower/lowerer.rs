//! The state of `lower`: the core program that is being built, and how it corresponds to the tree.

use la_arena::{Arena, ArenaMap, Idx};
use slpc_ir::ast::{self, ClassId, TypeName, VarKind};
use slpc_ir::core::{Core, Expr, ExprId, Field, FieldId, FunId, Function, RecordId, Var, VarId};
use slpc_ir::frame::{Storage, ValueType, Variable};
use slpc_ir::rules::VarParams;
use slpc_ir::typed::Typed;
use slpc_ir::{Span, id_of, key_of};

pub(super) struct Lowerer<'a> {
    pub(super) program: &'a Typed,
    pub(super) core: Core,
    /// The core field for each field of the tree.
    pub(super) fields: ArenaMap<ast::VarId, FieldId>,
    /// The record of each class of which an object is made, and its constructor if it has one.
    pub(super) records: ArenaMap<ClassId, (RecordId, Option<FunId>)>,
    /// The classes whose constructors are still to be lowered.
    pub(super) pending_constructors: Vec<(ClassId, RecordId, FunId)>,
    /// The current method's first parameter.
    pub(super) this: Option<VarId>,
    /// A stack of the items so far of the lists that are being built, innermost last. Sharing one
    /// vector saves an allocation for each block and each call.
    pub(super) unfinished: Vec<ExprId>,
}

impl<'a> Lowerer<'a> {
    /// Declares every variable and function. They are added in the tree's order, so each gets the
    /// same number as in the tree, which [`core_id`] relies on.
    pub(super) fn new(program: &'a Typed, mut core: Core) -> Self {
        let mut fields = ArenaMap::new();
        core.vars = Arena::with_capacity(2 * program.vars.len());
        for (id, var) in program.vars.iter() {
            let storage =
                if var.kind == VarKind::VarParam { Storage::Reference } else { Storage::Value };
            let variable = Variable { name: var.name.symbol, ty: value_type(var.ty), storage };
            core.vars.alloc(Var { variable, span: var.name.span });
            if let Some(member) = program.hierarchy().fields.get(id) {
                fields.insert(id, core.fields.alloc(Field { variable, position: member.position }));
            }
        }
        for function in program.functions.values() {
            let params = function.params.iter().copied().map(core_id).collect();
            let result = value_type(function.result);
            // The program's empty body stands in until the function's own has been lowered.
            let mut lowered =
                Function::new(function.name.symbol, function.span, params, result, core.main);
            let is_var = |&param: &ast::VarId| program.vars[param].kind == VarKind::VarParam;
            lowered.copies_back = program.rules.var_params == VarParams::ValueResult
                && function.params.iter().any(is_var);
            core.functions.alloc(lowered);
        }
        Lowerer {
            program,
            core,
            fields,
            records: ArenaMap::new(),
            pending_constructors: Vec::new(),
            this: None,
            unfinished: Vec::new(),
        }
    }

    pub(super) fn node(&mut self, expr: Expr, span: Span) -> ExprId {
        self.core.exprs.alloc(expr, span)
    }
}

/// The core's id for a variable or a function of the tree.
pub(super) fn core_id<A, B>(id: Idx<A>) -> Idx<B> {
    id_of(key_of(id))
}

fn value_type(ty: TypeName) -> ValueType {
    match ty {
        TypeName::Int => ValueType::Int,
        TypeName::Bool => ValueType::Bool,
        TypeName::Void => ValueType::Void,
        TypeName::Class(_) => ValueType::Object,
    }
}
