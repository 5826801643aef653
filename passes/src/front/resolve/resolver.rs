//! The resolver's state as it walks the tree, and what a name means in that state.

use rustc_hash::{FxHashMap, FxHashSet};
use slpc_ir::ast::{Ast, ClassId, FunId, Name, VarId, VarKind};
use slpc_ir::resolved::{Binding, Resolution};
use slpc_ir::{Diagnostic, ErrorCode, Symbol};

use super::scopes::{Scopes, Space};
use crate::front::visible_methods::visible_method;
use crate::pipeline::pass::Context;

pub(super) struct Resolver<'a, 'cx> {
    pub(super) ast: &'a Ast,
    pub(super) cx: &'a mut Context<'cx>,
    /// The result so far.
    pub(super) resolution: Resolution,
    pub(super) scopes: Scopes,
    pub(super) classes: FxHashMap<Symbol, ClassId>,
    /// The innermost function.
    pub(super) function: Option<FunId>,
    /// The class of the method that the walk is in.
    pub(super) class: Option<ClassId>,
    /// The variable whose initialiser the walk is in.
    pub(super) initialising: Option<VarId>,
    /// The names that have had an error, each with the function where it did.
    reported: FxHashSet<(Option<FunId>, Symbol)>,
}

impl<'a, 'cx> Resolver<'a, 'cx> {
    pub(super) fn new(ast: &'a Ast, cx: &'a mut Context<'cx>) -> Self {
        Resolver {
            ast,
            cx,
            resolution: Resolution::default(),
            scopes: Scopes::new(ast.names.count()),
            classes: FxHashMap::default(),
            function: None,
            class: None,
            initialising: None,
            reported: FxHashSet::default(),
        }
    }

    /// What a name means in one name space. The scopes come first, then the current class's
    /// members.
    pub(super) fn find(&self, name: Name, space: Space) -> Option<Binding> {
        let entry = self.scopes.find(space, name.symbol);
        // Where the dialect has only one name space, an inner function shadows a variable too,
        // and the other way round.
        if self.ast.rules.one_name_space
            && let Some(other_kind) = self.scopes.find(space.other(), name.symbol)
            && entry.is_none_or(|entry| entry.depth < other_kind.depth)
        {
            return None;
        }
        match entry {
            Some(entry) => Some(entry.binding),
            None => self.find_member(self.class?, name, space),
        }
    }

    fn find_member(&self, class: ClassId, name: Name, space: Space) -> Option<Binding> {
        let hierarchy = &self.resolution.hierarchy;
        match space {
            Space::Variables => {
                hierarchy.classes[class].fields.get(name.symbol.key()).copied().map(Binding::Var)
            }
            Space::Functions => {
                visible_method(self.ast, hierarchy, class, name).map(Binding::Function)
            }
        }
    }

    /// Whether this is the first error for a name in the current function. A missing declaration
    /// is one mistake however often the name is used, so only the first is reported.
    pub(super) fn is_first_error_for(&mut self, name: Name) -> bool {
        self.reported.insert((self.function, name.symbol))
    }

    /// The word that messages use for a kind of declaration.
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
        // Some declarations are entered ahead of their place, so `first` may be later in the text.
        let first_span = first.name(self.ast).span;
        let message =
            format!("there is already a {} called `{}`", self.kind(first), self.ast.spell(again));
        Diagnostic::new(ErrorCode::DECLARED_TWICE, message)
            .at(again.span.max(first_span), "declared again here")
            .at(again.span.min(first_span), "first declared here")
    }
}
