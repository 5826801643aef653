//! Enters declarations in the symbol table, and decides when one may repeat an earlier name.

use slpc_ir::ast::VarKind;
use slpc_ir::resolved::Binding;
use slpc_ir::rules::Delete;
use slpc_ir::{Diagnostic, ErrorCode, Symbol};

use super::resolver::Resolver;
use super::scopes::{Entry, Space};

impl Resolver<'_, '_> {
    /// Enters a variable or a function in the innermost scope.
    pub(super) fn declare(&mut self, binding: Binding) {
        let symbol = binding.name(self.ast).symbol;
        let space = Space::of(binding);
        if let Some(earlier) = self.nearest_with_same_name(space, symbol) {
            self.check_repeated_name(binding, earlier);
        } else if self.ast.rules.one_name_space
            && self.function.is_none()
            && let Some(&class) = self.classes.get(&symbol)
        {
            // The classes count as declarations of the outermost scope.
            self.cx.report(self.declared_twice(binding.name(self.ast), Binding::Class(class)));
        }
        self.scopes.declare(space, symbol, binding);
        if let Binding::Var(var) = binding
            && let Some(function) = self.function
        {
            self.resolution.owners.insert(var, function);
        }
    }

    /// The innermost visible declaration that a new one of `symbol` in `space` could clash with.
    fn nearest_with_same_name(&self, space: Space, symbol: Symbol) -> Option<Entry> {
        let same_kind = self.scopes.find(space, symbol);
        if self.ast.rules.name_may_be_both {
            return same_kind;
        }
        let other_kind = self.scopes.find(space.other(), symbol);
        // If a parameter and a local of one scope both have the name, the local is chosen.
        // Repeating the parameter might be allowed, but repeating the local is not.
        let candidates = same_kind.into_iter().chain(other_kind);
        candidates.max_by_key(|entry| (entry.depth, !self.is_param(entry.binding)))
    }

    fn check_repeated_name(&mut self, new: Binding, earlier: Entry) {
        let rules = self.ast.rules;
        let name = new.name(self.ast);
        let old = earlier.binding;
        if earlier.depth < self.scopes.depth() {
            // Shadowing an outer name is allowed, with one exception in some dialects. A function's
            // parameters and outermost variables may not shadow the functions declared beside it.
            let is_beside_this_function =
                self.function.is_some() && earlier.depth + 1 == self.scopes.depth();
            if !rules.locals_may_repeat_functions
                && is_beside_this_function
                && matches!(old, Binding::Function(_))
            {
                let note = "a parameter or a function's own variable cannot hide a function";
                self.cx.report(self.declared_twice(name, old).note(note));
            }
        } else if self.is_param(old) && !self.is_param(new) && rules.locals_shadow_params {
            let message =
                format!("the local `{}` repeats the name of a parameter", self.ast.spell(name));
            let warning = Diagnostic::new(ErrorCode::SHADOWED_PARAMETER, message)
                .at(name.span, "")
                .at(old.name(self.ast).span, "the parameter")
                .help("rename one of them");
            self.cx.report(warning);
        } else if rules.delete == Delete::On && !self.is_param(new) {
            // This is allowed if the old one has been deleted by now, which `effects` will check.
            self.resolution.replaces.insert(new, old);
        } else {
            self.cx.report(self.declared_twice(name, old));
        }
    }

    fn is_param(&self, binding: Binding) -> bool {
        matches!(binding, Binding::Var(var) if self.ast.vars[var].kind != VarKind::Local)
    }
}
