//! Looks up a name where it is used, and records the declaration that it means.

use slpc_ir::ast::{ClassId, FunId, NameId, VarId};
use slpc_ir::resolved::Binding;
use slpc_ir::rules::Globals;
use slpc_ir::{Diagnostic, ErrorCode};

use super::resolver::Resolver;
use super::scopes::Space;

impl Resolver<'_, '_> {
    pub(super) fn bind_var(&mut self, id: NameId) -> Option<VarId> {
        let Some(Binding::Var(var)) = self.bind(id, Space::Variables) else { return None };
        let name = self.ast.uses[id];
        let is_global = !self.resolution.owners.contains_idx(var);
        if self.ast.rules.globals == Globals::Hidden
            && is_global
            && self.function.is_some()
            && self.is_first_error_for(name)
        {
            let message =
                format!("a function cannot see the global variable `{}`", self.ast.spell(name));
            let error = Diagnostic::new(ErrorCode::HIDDEN_GLOBAL, message)
                .at(name.span, "")
                .at(self.ast.vars[var].name.span, "declared outside the function")
                .help("pass it as a `var` parameter, or use `--rule globals=visible`");
            self.cx.report(error);
        }
        Some(var)
    }

    pub(super) fn bind_function(&mut self, id: NameId) -> Option<FunId> {
        match self.bind(id, Space::Functions)? {
            Binding::Function(function) => Some(function),
            _ => None,
        }
    }

    /// The name after `delete` may mean a variable or a function. The one in the inner scope wins,
    /// and the variable if both are in the same scope.
    pub(super) fn bind_deleted(&mut self, id: NameId) {
        let symbol = self.ast.uses[id].symbol;
        let depth_in = |space| self.scopes.find(space, symbol).map(|entry| entry.depth);
        let is_function = depth_in(Space::Functions) > depth_in(Space::Variables);
        self.bind(id, if is_function { Space::Functions } else { Space::Variables });
    }

    /// Binds the name of a class in a type. Classes are visible everywhere.
    pub(super) fn bind_class(&mut self, id: NameId) -> Option<ClassId> {
        let name = self.ast.uses[id];
        let Some(&class) = self.classes.get(&name.symbol) else {
            self.cx.report(self.no_such_class(name));
            return None;
        };
        self.resolution.bindings.insert(id, Binding::Class(class));
        Some(class)
    }

    /// Binds the class after `new` or `extends`. In lcmc it must be declared earlier in the text.
    pub(super) fn bind_earlier_class(&mut self, id: NameId) -> Option<ClassId> {
        let class = self.bind_class(id)?;
        let used = self.ast.uses[id];
        let declared = self.ast.classes[class].name.span;
        if self.ast.rules.classes_in_order && used.span < declared {
            let error = self
                .undeclared("class", used, std::iter::empty())
                .at(declared, "it is declared only later, here")
                .note("a type may name a later class, but `new` and `extends` may not");
            self.cx.report(error);
            return None;
        }
        Some(class)
    }

    fn bind(&mut self, id: NameId, space: Space) -> Option<Binding> {
        let name = self.ast.uses[id];
        let Some(binding) = self.find(name, space) else {
            if self.is_first_error_for(name) {
                self.cx.report(self.no_such_variable_or_function(name, space));
            }
            return None;
        };
        self.resolution.bindings.insert(id, binding);
        Some(binding)
    }
}
