//! The typing rules of fields, method calls and `new`.

use slpc_ir::ast::{ClassId, Expr, ExprId, NameId, VarId};
use slpc_ir::limits::DIAGNOSTICS_SHOWN;
use slpc_ir::resolved::Binding;
use slpc_ir::typed::Type;
use slpc_ir::{Diagnostic, ErrorCode, List, Span};

use super::checker::Checker;
use crate::front::visible_methods::visible_method;
use crate::kit::wrong_count;
use crate::spelling::suggestion;

impl Checker<'_, '_> {
    pub(super) fn field(&mut self, object: ExprId, name: NameId) -> Option<Type> {
        let program = self.program;
        let class = self.receiver(object, name)?;
        let fields = &program.hierarchy().classes[class].fields;
        let Some(&field) = fields.get(program.uses[name].symbol.key()) else {
            self.cx.report(self.no_such_member("field", class, name));
            return None;
        };
        self.typing.fields.insert(name, field);
        Some(Type::of_var(field, program))
    }

    pub(super) fn method_call(
        &mut self,
        call: ExprId,
        object: ExprId,
        name: NameId,
        args: List<Expr>,
    ) -> Option<Type> {
        let program = self.program;
        let Some(class) = self.receiver(object, name) else {
            return self.check_without_parameters(args);
        };
        let Some(method) = visible_method(program, program.hierarchy(), class, program.uses[name])
        else {
            self.cx.report(self.no_such_member("method", class, name));
            return self.check_without_parameters(args);
        };
        self.typing.methods.insert(name, method);
        let declared = &program.functions[method];
        if args.len() != declared.params.len() {
            let message =
                wrong_count(program.spell(declared.name), declared.params.len(), args.len());
            self.cx.report(self.count_error(message, call, declared.name.span));
            return self.check_without_parameters(args);
        }
        Some(self.call(method, args))
    }

    pub(super) fn new_object(&mut self, new: ExprId, class: ClassId, args: List<Expr>) -> Type {
        let program = self.program;
        let name = program.classes[class].name;
        // Fields get their values either from their initialisers or from the arguments of `new`.
        let wanted = if program.rules.field_initialisers {
            0
        } else {
            program.hierarchy().classes[class].field_count as usize
        };
        if args.len() != wanted {
            let message = wrong_count(&format!("new {}", program.spell(name)), wanted, args.len());
            let error = self.count_error(message, new, name.span);
            self.cx.report(error.note("`new` takes every field, inherited ones first"));
            self.check_without_parameters(args);
        } else if wanted > 0 {
            let fields = program.hierarchy().fields_of(class);
            for (field, &arg) in fields.into_iter().zip(&program.exprs[args]) {
                self.expect_assignable(arg, field);
            }
        }
        Type::Class(class)
    }

    /// The variable or field that the target of an assignment means.
    pub(super) fn assigned_var(&self, target: ExprId) -> Option<VarId> {
        match self.program.exprs[target] {
            Expr::Field(_, name) => self.typing.fields.get(name).copied(),
            _ => self.program.as_var(target),
        }
    }

    /// The class of an expression that has been checked. For a variable this may be a subclass of
    /// its declared one: see `narrowing`.
    pub(super) fn known_class(&self, expr: ExprId) -> Option<ClassId> {
        let &Type::Class(declared) = self.typing.types.get(expr)? else { return None };
        let narrowed = self.program.as_var(expr).and_then(|var| self.known_classes.get(var));
        Some(narrowed.unwrap_or(declared))
    }

    /// The class in which to look for a member of `object`.
    fn receiver(&mut self, object: ExprId, member: NameId) -> Option<ClassId> {
        let ty = self.expr(object)?;
        let Some(class) = self.known_class(object) else {
            let message = format!("`{}` has no members: it is not a class", self.spell(ty));
            let error = Diagnostic::new(ErrorCode::NO_SUCH_MEMBER, message)
                .at(self.program.uses[member].span, "");
            self.cx.report(error.at(self.span(object), format!("this is `{}`", self.spell(ty))));
            return None;
        };
        self.typing.types.insert(object, Type::Class(class));
        Some(class)
    }

    /// Checks the arguments of a call that is already wrong, since they may have errors of their
    /// own.
    fn check_without_parameters(&mut self, args: List<Expr>) -> Option<Type> {
        for &arg in &self.program.exprs[args] {
            self.expr(arg);
        }
        None
    }

    fn count_error(&self, message: String, call: ExprId, declared: Span) -> Diagnostic {
        Diagnostic::new(ErrorCode::MEMBER_ARGUMENT_COUNT, message)
            .at(self.span(call), "")
            .at(declared, "declared here")
    }

    /// The error for a missing member, with its likely cause. `kind` is "field" or "method".
    #[cold]
    fn no_such_member(&self, kind: &str, class: ClassId, name: NameId) -> Diagnostic {
        let program = self.program;
        let info = &program.hierarchy().classes[class];
        let name = program.uses[name];
        let spelling = program.spell(name);
        let key = name.symbol.key();
        if kind == "method"
            && let Some(&method) = info.methods.get(key)
        {
            // The class has the method, so the call must stand too early in the text to see it.
            let declared =
                program.functions[method].name.span.max(program.classes[class].name.span);
            let message =
                format!("the method `{spelling}` cannot be called before its declaration");
            return Diagnostic::new(ErrorCode::NO_SUCH_MEMBER, message)
                .at(name.span, "")
                .at(declared, "declared only later, here")
                .note("a method sees itself, the methods above it, and those of earlier classes");
        }

        let message =
            format!("the class `{}` has no {kind} `{spelling}`", self.spell(Type::Class(class)));
        let error = Diagnostic::new(ErrorCode::NO_SUCH_MEMBER, message).at(name.span, "");
        if info.methods.contains(key) {
            return error.help(format!("it is a method: write `{spelling}(…)`"));
        }
        if info.fields.contains(key) {
            return error.note(format!("`{spelling}` is a field"));
        }
        // This searches every class, so it is done only for an error that will be shown.
        if self.cx.reported() < DIAGNOSTICS_SHOWN
            && let Some(subclass) = self.subclass_with_member(class, key)
        {
            let subclass = self.spell(Type::Class(subclass));
            return error.note(format!(
                "the subclass `{subclass}` has one, \
                 but this object is not known to be a `{subclass}` here"
            ));
        }
        let fields = info.fields.iter().map(|(_, &field)| Binding::Var(field));
        let methods = info.methods.iter().map(|(_, &method)| Binding::Function(method));
        let members = fields.chain(methods).map(|member| program.spell(member.name(program)));
        match suggestion(spelling, members, self.cx.reported()) {
            Some(similar) => error.help(format!("did you mean `{similar}`?")),
            None => error,
        }
    }

    fn subclass_with_member(&self, class: ClassId, key: u32) -> Option<ClassId> {
        let hierarchy = self.program.hierarchy();
        let (subclass, _) = hierarchy.classes.iter().find(|&(other, info)| {
            hierarchy.inherits(other, class)
                && (info.fields.contains(key) || info.methods.contains(key))
        })?;
        Some(subclass)
    }
}
