//! The core program under construction, and its declarations.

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
    pub(super) fields: ArenaMap<ast::VarId, FieldId>,
    /// The record of each class of which an object is made, and its constructor if it has one.
    pub(super) records: ArenaMap<ClassId, (RecordId, Option<FunId>)>,
    /// The classes whose constructors are still to be lowered.
    pub(super) unbuilt: Vec<(ClassId, RecordId, FunId)>,
    /// The current method's first parameter.
    pub(super) this: Option<VarId>,
    /// The items so far of every list that is not finished.
    pub(super) open: Vec<ExprId>,
}

impl<'a> Lowerer<'a> {
    /// Declares every variable and function, with the number that it has in the tree.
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
            let (params, result) = (
                function.params.iter().copied().map(same_number).collect(),
                value_type(function.result),
            );
            let id = core.functions.alloc(Function::new(
                function.name.symbol,
                function.span,
                params,
                result,
                core.main,
            ));
            core.functions[id].copies_back = program.rules.var_params == VarParams::ValueResult
                && function.params.iter().any(|&it| program.vars[it].kind == VarKind::VarParam);
        }
        Lowerer {
            program,
            core,
            fields,
            records: ArenaMap::new(),
            unbuilt: Vec::new(),
            this: None,
            open: Vec::new(),
        }
    }

    pub(super) fn node(&mut self, expr: Expr, span: Span) -> ExprId {
        self.core.exprs.alloc(expr, span)
    }
}

/// The core's id for a variable or a function of the tree.
pub(super) fn same_number<A, B>(id: Idx<A>) -> Idx<B> {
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
