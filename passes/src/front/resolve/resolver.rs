//! What the resolver knows as it walks the tree.

use rustc_hash::{FxHashMap, FxHashSet};
use slpc_ir::ast::{Ast, ClassId, FunId, Name, VarId, VarKind};
use slpc_ir::resolved::{Binding, Resolution};
use slpc_ir::{Diagnostic, ErrorCode, Symbol};

use super::scopes::Scopes;
use crate::pipeline::pass::Context;

pub(super) struct Resolver<'a, 'cx> {
    pub(super) ast: &'a Ast,
    pub(super) cx: &'a mut Context<'cx>,
    pub(super) found: Resolution,
    pub(super) scopes: Scopes,
    pub(super) classes: FxHashMap<Symbol, ClassId>,
    /// The innermost function.
    pub(super) function: Option<FunId>,
    /// The class whose method this is, or is inside.
    pub(super) class: Option<ClassId>,
    /// The variable whose initialiser this is.
    pub(super) initialising: Option<VarId>,
    /// The names that each function has been told it cannot see.
    refused: FxHashSet<(Option<FunId>, Symbol)>,
}

impl<'a, 'cx> Resolver<'a, 'cx> {
    pub(super) fn new(ast: &'a Ast, cx: &'a mut Context<'cx>) -> Self {
        let (found, classes) = Default::default();
        Resolver {
            ast,
            cx,
            found,
            scopes: Scopes::new(ast.names.count()),
            classes,
            function: None,
            class: None,
            initialising: None,
            refused: FxHashSet::default(),
        }
    }

    /// One missing declaration is one mistake, so a name is reported once in each function.
    pub(super) fn is_first_refusal(&mut self, name: Name) -> bool {
        self.refused.insert((self.function, name.symbol))
    }

    /// What messages call a declaration.
    pub(super) fn kind(&self, binding: Binding) -> &'static str {
        match binding {
            Binding::Var(var) => match self.ast.vars[var].kind {
                VarKind::Local => "variable",
                VarKind::Param | VarKind::VarParam => "parameter",
                VarKind::Field(_) => "field",
            },
            Binding::Function(function) if self.ast.functions[function].class.is_some() => "method",
            Binding::Function(_) => "function",
            Binding::Class(_) => "class",
        }
    }

    pub(super) fn declared_twice(&self, again: Name, first: Binding) -> Diagnostic {
        let mut places = [again.span, first.name(self.ast).span];
        places.sort();
        let message =
            format!("there is already a {} called `{}`", self.kind(first), self.ast.spell(again));
        Diagnostic::new(ErrorCode::DECLARED_TWICE, message)
            .at(places[1], "declared again here")
            .at(places[0], "first declared here")
    }
}
