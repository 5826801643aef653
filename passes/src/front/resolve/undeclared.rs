//! The errors for a name that means nothing where it is used. Each tries to give the likely cause.

use slpc_ir::ast::{Name, VarKind};
use slpc_ir::limits::DIAGNOSTICS_SHOWN;
use slpc_ir::resolved::Binding;
use slpc_ir::{Diagnostic, ErrorCode};

use super::resolver::Resolver;
use super::scopes::Space;
use crate::spelling::suggestion;

impl Resolver<'_, '_> {
    #[cold]
    pub(super) fn no_such_class(&self, name: Name) -> Diagnostic {
        let ast = self.ast;
        let classes = ast.classes.values().map(|class| ast.spell(class.name));
        // Where `print` has a value, the dialect has no `void` to suggest.
        let keywords: &[&str] =
            if ast.rules.print_has_value { &["int", "bool"] } else { &["int", "bool", "void"] };
        self.undeclared("class", name, classes.chain(keywords.iter().copied()))
    }

    #[cold]
    pub(super) fn no_such_variable_or_function(&self, name: Name, space: Space) -> Diagnostic {
        let ast = self.ast;
        let (wanted, keywords): (&str, &[&str]) = match space {
            Space::Variables => ("variable", &["true", "false"]),
            Space::Functions => ("function", &["print"]),
        };
        if let Some(other) = self.find_other_kind(name, space) {
            let message =
                format!("`{}` is a {}, not a {wanted}", ast.spell(name), self.kind(other));
            return Diagnostic::new(ErrorCode::WRONG_KIND_OF_NAME, message)
                .at(name.span, "")
                .at(other.name(ast).span, "declared here");
        }
        // This searches the whole program, so it is done only for an error that will be shown.
        if self.cx.reported() < DIAGNOSTICS_SHOWN
            && let Some(declaration) = self.declared_elsewhere(name, space)
        {
            let error = self.undeclared(wanted, name, std::iter::empty());
            return error.at(declaration.name(ast).span, self.why_out_of_scope(declaration, name));
        }
        let visible = self.visible_in(space).map(|binding| ast.spell(binding.name(ast)));
        self.undeclared(wanted, name, visible.chain(keywords.iter().copied()))
    }

    /// What the name means here, if that is not of the kind that `space` holds.
    fn find_other_kind(&self, name: Name, space: Space) -> Option<Binding> {
        if let Some(binding) = self.find(name, space.other()) {
            return Some(binding);
        }
        let &class = self.classes.get(&name.symbol)?;
        self.ast.rules.one_name_space.then_some(Binding::Class(class))
    }

    /// The declaration of this same name that is nearest in the text. Parameters are left out,
    /// since another function's parameter is hardly what the writer meant.
    fn declared_elsewhere(&self, name: Name, space: Space) -> Option<Binding> {
        let ast = self.ast;
        let declarations: Vec<Binding> = match space {
            Space::Variables => (ast.vars.iter())
                .filter(|(_, var)| matches!(var.kind, VarKind::Local | VarKind::Field(_)))
                .map(|(id, _)| Binding::Var(id))
                .collect(),
            Space::Functions => ast.functions.iter().map(|(id, _)| Binding::Function(id)).collect(),
        };
        declarations
            .into_iter()
            .filter(|binding| binding.name(ast).symbol == name.symbol)
            .min_by_key(|binding| binding.name(ast).span.start.abs_diff(name.span.start))
    }

    /// The remark that says why `declaration` cannot be seen from the place of `used`.
    fn why_out_of_scope(&self, declaration: Binding, used: Name) -> &'static str {
        let ast = self.ast;
        let declared_at = declaration.name(ast).span;
        let is_used_in_method = self.class.is_some();
        let is_declared_in_class =
            || ast.classes.values().any(|class| class.span.contains(declared_at));
        match declaration {
            Binding::Function(method)
                if is_used_in_method && ast.functions[method].class == self.class =>
            {
                "it is declared only later, here"
            }
            _ if matches!(self.kind(declaration), "field" | "method") => {
                "this member is not in scope there"
            }
            _ if is_used_in_method && !is_declared_in_class() => {
                "a method sees nothing that the program's `let` declares"
            }
            _ if declared_at > used.span => "it is declared only later, here",
            Binding::Var(var) if self.initialising == Some(var) => {
                "an initialiser does not see its own variable"
            }
            _ => "this declaration is not in scope there",
        }
    }

    /// All that is visible in a name space: the open scopes first, then the current class's
    /// members.
    fn visible_in(&self, space: Space) -> impl Iterator<Item = Binding> {
        let class = self.class.map(|class| &self.resolution.hierarchy.classes[class]);
        let members = class.into_iter().flat_map(|class| {
            let fields = class.fields.iter().map(|(_, &field)| Binding::Var(field));
            fields.chain(class.methods.iter().map(|(_, &method)| Binding::Function(method)))
        });
        self.scopes.all().chain(members).filter(move |&binding| Space::of(binding) == space)
    }

    /// The error that there is no `wanted` thing of this name. It may suggest one of the `known`
    /// names.
    pub(super) fn undeclared<'n>(
        &self,
        wanted: &str,
        name: Name,
        known: impl Iterator<Item = &'n str>,
    ) -> Diagnostic {
        let spelling = self.ast.spell(name);
        let dialect = self.ast.rules.dialect;
        let message = format!("there is no {wanted} `{spelling}` here");
        let error = Diagnostic::new(ErrorCode::UNDECLARED, message)
            .at(name.span, "not declared in this scope");
        // Words from Java and other dialects are plain names here, and get their own advice.
        if spelling == "super" && self.class.is_some() {
            return if wanted == "function" {
                error
                    .note(format!("{dialect} has no `super`, and no constructors"))
                    .help("remove the call: `new` sets the inherited fields too")
            } else {
                error.note(format!("{dialect} has no `super`")).help(
                    "write the member's bare name; to reach a method that is overridden, \
                     give the superclass a second one with the same body",
                )
            };
        }
        if spelling == "var" && wanted == "class" {
            return error.help("write a type, as in `int x = 1;`; or in lcmc, `var x:int = 1;`");
        }
        match suggestion(spelling, known, self.cx.reported()) {
            Some(similar) => error.help(format!("did you mean `{similar}`?")),
            None if spelling == "this" && self.class.is_some() => {
                error.help("this dialect has no `this`: write a member's bare name")
            }
            None if spelling == "null" => error.note("only fool18 and lcmc have `null`"),
            None => error,
        }
    }
}
