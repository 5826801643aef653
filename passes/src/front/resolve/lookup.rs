//! What a name means where it is used, and the errors when it means nothing.

use slpc_ir::ast::{ClassId, FunId, Name, NameId, VarId, VarKind};
use slpc_ir::resolved::Binding;
use slpc_ir::rules::Globals;
use slpc_ir::{Diagnostic, ErrorCode, Span};

use super::resolver::Resolver;
use super::scopes::Space;
use crate::front::wording::{nearest, worth_a_hint};

impl Resolver<'_, '_> {
    pub(super) fn bind_var(&mut self, id: NameId) -> Option<VarId> {
        let Some(Binding::Var(var)) = self.bind(id, Space::Variables) else { return None };
        let is_global = !self.found.owners.contains_idx(var);
        if self.ast.rules.globals == Globals::Hidden
            && is_global
            && self.function.is_some()
            && self.is_first_refusal(self.ast.uses[id])
        {
            let name = self.ast.uses[id];
            let message =
                format!("a function cannot see the global variable `{}`", self.ast.spell(name));
            let error = Diagnostic::new(ErrorCode::HIDDEN_GLOBAL, message).at(name.span, "");
            let help = "pass it as a `var` parameter, or use `--rule globals=visible`";
            self.cx.report(
                error.at(self.ast.vars[var].name.span, "declared outside the function").help(help),
            );
        }
        Some(var)
    }

    pub(super) fn bind_function(&mut self, id: NameId) -> Option<FunId> {
        let Some(Binding::Function(function)) = self.bind(id, Space::Functions) else {
            return None;
        };
        Some(function)
    }

    /// `delete` takes the nearer of a variable and a function, and the variable if they are level.
    pub(super) fn bind_deleted(&mut self, id: NameId) {
        let depth =
            |space| self.scopes.find(space, self.ast.uses[id].symbol).map(|entry| entry.depth);
        self.bind(
            id,
            if depth(Space::Functions) > depth(Space::Variables) {
                Space::Functions
            } else {
                Space::Variables
            },
        );
    }

    pub(super) fn bind_class(&mut self, id: NameId) -> Option<ClassId> {
        let (ast, name) = (self.ast, self.ast.uses[id]);
        let Some(&class) = self.classes.get(&name.symbol) else {
            let known = ast
                .classes
                .values()
                .map(|class| ast.spell(class.name))
                .chain(["int", "bool", "void"]);
            self.cx.report(self.undeclared("class", name, known));
            return None;
        };
        self.found.bindings.insert(id, Binding::Class(class));
        Some(class)
    }

    fn bind(&mut self, id: NameId, space: Space) -> Option<Binding> {
        let name = self.ast.uses[id];
        let Some(binding) = self.find(name, space) else {
            if self.is_first_refusal(name) {
                self.cx.report(self.not_found(name, space));
            }
            return None;
        };
        self.found.bindings.insert(id, binding);
        Some(binding)
    }

    /// The scopes first, then the members of the class around them.
    fn find(&self, name: Name, space: Space) -> Option<Binding> {
        if let Some(entry) = self.scopes.find(space, name.symbol) {
            let is_hidden = self.ast.rules.one_name_space
                && self
                    .scopes
                    .find(space.other(), name.symbol)
                    .is_some_and(|other| other.depth > entry.depth);
            return (!is_hidden).then_some(entry.binding);
        }
        let class = &self.found.hierarchy.classes[self.class?];
        match space {
            Space::Variables => class.fields.get(name.symbol.key()).copied().map(Binding::Var),
            Space::Functions => {
                class.methods.get(name.symbol.key()).copied().map(Binding::Function)
            }
        }
    }

    #[cold]
    fn not_found(&self, name: Name, space: Space) -> Diagnostic {
        let (ast, wants_variable) = (self.ast, space == Space::Variables);
        let wanted = if wants_variable { "variable" } else { "function" };
        if let Some(other) = self.find(name, space.other()) {
            let message =
                format!("`{}` is a {}, not a {wanted}", ast.spell(name), self.kind(other));
            let error = Diagnostic::new(ErrorCode::WRONG_KIND_OF_NAME, message).at(name.span, "");
            return error.at(other.name(ast).span, "declared here");
        }
        if let Some(elsewhere) =
            worth_a_hint(self.cx).then(|| self.declared_elsewhere(name, space)).flatten()
        {
            let at = elsewhere.name(ast).span;
            let why = match elsewhere {
                _ if matches!(self.kind(elsewhere), "field" | "method") => {
                    "this member is not in scope there"
                }
                _ if self.class.is_some() && !self.is_in_a_class(at) => {
                    "a method sees nothing that the program's `let` declares"
                }
                _ if at > name.span => "it is declared only later, here",
                Binding::Var(var) if self.initialising == Some(var) => {
                    "an initialiser does not see its own variable"
                }
                _ => "this declaration is not in scope there",
            };
            return self.undeclared(wanted, name, std::iter::empty()).at(at, why);
        }
        let class = self.class.map(|class| &self.found.hierarchy.classes[class]);
        let fields = class
            .into_iter()
            .flat_map(|class| class.fields.iter().map(|(_, &field)| Binding::Var(field)));
        let methods = class
            .into_iter()
            .flat_map(|class| class.methods.iter().map(|(_, &method)| Binding::Function(method)));
        let known = self
            .scopes
            .all()
            .chain(fields)
            .chain(methods)
            .filter(|it| matches!(it, Binding::Var(_)) == wants_variable);
        let keywords: &[&str] = if wants_variable { &["true", "false"] } else { &["print"] };
        self.undeclared(
            wanted,
            name,
            known.map(|binding| ast.spell(binding.name(ast))).chain(keywords.iter().copied()),
        )
    }

    fn is_in_a_class(&self, place: Span) -> bool {
        self.ast.classes.values().any(|class| class.span.contains(place))
    }

    /// The closest declaration of this very name. Another function's parameter is no help.
    fn declared_elsewhere(&self, name: Name, space: Space) -> Option<Binding> {
        let vars = self
            .ast
            .vars
            .iter()
            .filter(|(_, var)| matches!(var.kind, VarKind::Local | VarKind::Field(_)));
        let vars = vars.map(|(id, _)| Binding::Var(id)).filter(|_| space == Space::Variables);
        let functions = self
            .ast
            .functions
            .iter()
            .map(|(id, _)| Binding::Function(id))
            .filter(|_| space == Space::Functions);
        let namesakes =
            vars.chain(functions).filter(|binding| binding.name(self.ast).symbol == name.symbol);
        namesakes.min_by_key(|binding| binding.name(self.ast).span.start.abs_diff(name.span.start))
    }

    fn undeclared<'n>(
        &self,
        wanted: &str,
        name: Name,
        known: impl Iterator<Item = &'n str>,
    ) -> Diagnostic {
        let spelling = self.ast.spell(name);
        let error = Diagnostic::new(
            ErrorCode::UNDECLARED,
            format!("there is no {wanted} `{spelling}` here"),
        );
        let error = error.at(name.span, "not declared in this scope");
        match nearest(self.cx, spelling, known) {
            Some(near) => error.help(format!("did you mean `{near}`?")),
            None if spelling == "this" && self.class.is_some() => {
                error.help("this dialect has no `this`: write a member's bare name")
            }
            None if spelling == "null" => error.note("only fool18 has `null`"),
            None => error,
        }
    }
}
