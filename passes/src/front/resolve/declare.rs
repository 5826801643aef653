//! When a declaration may repeat a name.

use slpc_ir::ast::VarKind;
use slpc_ir::resolved::Binding;
use slpc_ir::rules::Delete;
use slpc_ir::{Diagnostic, ErrorCode};

use super::resolver::Resolver;
use super::scopes::{Entry, Space};

impl Resolver<'_, '_> {
    /// Enters a variable or a function in the innermost scope.
    pub(super) fn declare(&mut self, binding: Binding) {
        let (rules, symbol) = (self.ast.rules, binding.name(self.ast).symbol);
        let space =
            if matches!(binding, Binding::Var(_)) { Space::Variables } else { Space::Functions };
        let rival =
            (!rules.name_may_be_both).then(|| self.scopes.find(space.other(), symbol)).flatten();
        let earlier = [self.scopes.find(space, symbol), rival].into_iter().flatten();
        // Repeating a parameter may be allowed, so it must not excuse repeating a local too.
        let nearest = earlier.max_by_key(|entry| (entry.depth, !self.is_param(entry.binding)));
        if let Some(earlier) = nearest {
            self.check_repeat(binding, earlier);
        } else if rules.one_name_space
            && self.function.is_none()
            && let Some(&class) = self.classes.get(&symbol)
        {
            // The outermost scope holds the classes too.
            self.cx.report(self.declared_twice(binding.name(self.ast), Binding::Class(class)));
        }
        self.scopes.declare(space, symbol, binding);
        if let (Binding::Var(var), Some(function)) = (binding, self.function) {
            self.found.owners.insert(var, function);
        }
    }

    fn check_repeat(&mut self, new: Binding, earlier: Entry) {
        let (rules, name, old) = (self.ast.rules, new.name(self.ast), earlier.binding);
        if earlier.depth < self.scopes.depth() {
            // Functions stand one scope out from their parameters and from their bodies' variables.
            let in_function_scope =
                self.function.is_some() && earlier.depth + 1 == self.scopes.depth();
            if !rules.locals_may_repeat_functions
                && in_function_scope
                && matches!(old, Binding::Function(_))
            {
                let note = "a parameter or a function's own variable cannot hide a function";
                self.cx.report(self.declared_twice(name, old).note(note));
            }
        } else if self.is_param(old) && !self.is_param(new) && rules.locals_shadow_params {
            let message =
                format!("the local `{}` repeats the name of a parameter", self.ast.spell(name));
            let warning = Diagnostic::new(ErrorCode::SHADOWED_PARAMETER, message).at(name.span, "");
            self.cx.report(
                warning.at(old.name(self.ast).span, "the parameter").help("rename one of them"),
            );
        } else if rules.delete == Delete::On && !self.is_param(new) {
            // Whether the old object has been deleted by now is a question for `effects`.
            self.found.replaces.insert(new, old);
        } else {
            self.cx.report(self.declared_twice(name, old));
        }
    }

    fn is_param(&self, binding: Binding) -> bool {
        matches!(binding, Binding::Var(var) if self.ast.vars[var].kind != VarKind::Local)
    }
}
