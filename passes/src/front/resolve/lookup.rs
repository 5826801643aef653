//! What a name means where it is used, and the errors when it means nothing.

use slpc_ir::ast::{ClassId, FunId, Name, NameId, VarId, VarKind};
use slpc_ir::resolved::Binding;
use slpc_ir::rules::Globals;
use slpc_ir::{Diagnostic, ErrorCode, Span};

use super::resolver::Resolver;
use super::scopes::Space;
use crate::front::hints::{nearest, worth_a_hint};
use crate::front::visibility::method_seen;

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
                .chain(["int", "bool"])
                .chain((!ast.rules.print_has_value).then_some("void"));
            self.cx.report(self.undeclared("class", name, known));
            return None;
        };
        self.found.bindings.insert(id, Binding::Class(class));
        Some(class)
    }

    /// The class after `new` or `extends`, which may have to be declared further up.
    pub(super) fn bind_earlier_class(&mut self, id: NameId) -> Option<ClassId> {
        let (class, used) = (self.bind_class(id)?, self.ast.uses[id]);
        let declared = self.ast.classes[class].name.span;
        if self.ast.rules.classes_in_order && used.span < declared {
            let error = self.undeclared("class", used, std::iter::empty());
            let note = "a type may name a later class, but `new` and `extends` may not";
            self.cx.report(error.at(declared, "it is declared only later, here").note(note));
            return None;
        }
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
        let in_scope = |space| self.scopes.find(space, name.symbol);
        let rival = self.ast.rules.one_name_space.then(|| in_scope(space.other())).flatten();
        match (in_scope(space), rival) {
            (Some(entry), Some(rival)) => (entry.depth >= rival.depth).then_some(entry.binding),
            (Some(entry), None) => Some(entry.binding),
            (None, Some(_)) => None,
            (None, None) => self.member(self.class?, name, space),
        }
    }

    fn member(&self, class: ClassId, name: Name, space: Space) -> Option<Binding> {
        let hierarchy = &self.found.hierarchy;
        match space {
            Space::Variables => {
                hierarchy.classes[class].fields.get(name.symbol.key()).copied().map(Binding::Var)
            }
            Space::Functions => {
                method_seen(self.ast, hierarchy, class, name).map(Binding::Function)
            }
        }
    }

    #[cold]
    fn not_found(&self, name: Name, space: Space) -> Diagnostic {
        let (ast, wants_variable) = (self.ast, space == Space::Variables);
        let wanted = if wants_variable { "variable" } else { "function" };
        let class = self.classes.get(&name.symbol).filter(|_| ast.rules.one_name_space);
        if let Some(other) = self.find(name, space.other()).or(class.copied().map(Binding::Class)) {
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
                Binding::Function(method)
                    if self.class.is_some() && ast.functions[method].class == self.class =>
                {
                    "it is declared only later, here"
                }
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
            _ if spelling == "super" && self.class.is_some() && wanted == "function" => error
                .note(format!("{} has no `super`, and no constructors", self.ast.rules.dialect))
                .help("remove the call: `new` sets the inherited fields too"),
            _ if spelling == "super" && self.class.is_some() => {
                error.note(format!("{} has no `super`", self.ast.rules.dialect)).help(
                    "write the member's bare name; to reach a method that is overridden, \
                     give the superclass a second one with the same body",
                )
            }
            _ if spelling == "var" && wanted == "class" => {
                error.help("write a type, as in `int x = 1;`; or in lcmc, `var x:int = 1;`")
            }
            Some(near) => error.help(format!("did you mean `{near}`?")),
            None if spelling == "this" && self.class.is_some() => {
                error.help("this dialect has no `this`: write a member's bare name")
            }
            None if spelling == "null" => error.note("only fool18 and lcmc have `null`"),
            None => error,
        }
    }
}
