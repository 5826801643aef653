//! The typing rules of fields, method calls and `new`.

use slpc_ir::ast::{ClassId, Expr, ExprId, NameId, VarId};
use slpc_ir::resolved::Binding;
use slpc_ir::typed::Type;
use slpc_ir::{Diagnostic, ErrorCode, List, Span};

use super::checker::{Because, Checker};
use crate::front::hints::{nearest, worth_a_hint};
use crate::front::visibility::method_seen;
use crate::kit::wrong_count;

impl Checker<'_, '_> {
    pub(super) fn field(&mut self, object: ExprId, name: NameId) -> Option<Type> {
        let (program, class) = (self.program, self.receiver(object, name)?);
        let Some(&field) =
            program.hierarchy().classes[class].fields.get(program.uses[name].symbol.key())
        else {
            return self.fail(self.no_such_member("field", class, name));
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
        let Some(class) = self.receiver(object, name) else { return self.unmatched(args) };
        let Some(method) = method_seen(program, program.hierarchy(), class, program.uses[name])
        else {
            self.cx.report(self.no_such_member("method", class, name));
            return self.unmatched(args);
        };
        self.typing.methods.insert(name, method);
        let declared = &program.functions[method];
        if args.len() != declared.params.len() {
            let message =
                wrong_count(program.spell(declared.name), declared.params.len(), args.len());
            self.cx.report(self.count_error(message, call, declared.name.span));
            return self.unmatched(args);
        }
        Some(self.call(method, args))
    }

    pub(super) fn new_object(&mut self, new: ExprId, class: ClassId, args: List<Expr>) -> Type {
        let (program, name) = (self.program, self.program.classes[class].name);
        let wanted = if program.rules.field_initialisers {
            0
        } else {
            program.hierarchy().classes[class].field_count as usize
        };
        if args.len() != wanted {
            let message = wrong_count(&format!("new {}", program.spell(name)), wanted, args.len());
            self.cx.report(
                self.count_error(message, new, name.span)
                    .note("`new` takes every field, inherited ones first"),
            );
            self.unmatched(args);
        } else if wanted > 0 {
            for (field, &arg) in
                program.hierarchy().fields_of(class).into_iter().zip(&program.exprs[args])
            {
                self.expect(
                    arg,
                    Type::of_var(field, program),
                    Because::Declared(program.vars[field].name.span),
                );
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

    /// The class of an expression that has been checked, narrowed if it is a variable.
    pub(super) fn known_class(&self, expr: ExprId) -> Option<ClassId> {
        let &Type::Class(declared) = self.typing.types.get(expr)? else { return None };
        Some(self.program.as_var(expr).and_then(|var| self.known.get(var)).unwrap_or(declared))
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

    /// Arguments that fit no parameters may still have errors of their own.
    fn unmatched(&mut self, args: List<Expr>) -> Option<Type> {
        self.program.exprs[args].iter().for_each(|&arg| _ = self.expr(arg));
        None
    }

    fn count_error(&self, message: String, call: ExprId, declared: Span) -> Diagnostic {
        Diagnostic::new(ErrorCode::MEMBER_ARGUMENT_COUNT, message)
            .at(self.span(call), "")
            .at(declared, "declared here")
    }

    #[cold]
    fn no_such_member(&self, kind: &str, class: ClassId, name: NameId) -> Diagnostic {
        let (program, hierarchy, name) =
            (self.program, self.program.hierarchy(), self.program.uses[name]);
        let (spelling, key, info) =
            (program.spell(name), name.symbol.key(), &hierarchy.classes[class]);
        let message =
            format!("the class `{}` has no {kind} `{spelling}`", self.spell(Type::Class(class)));
        let error = Diagnostic::new(ErrorCode::NO_SUCH_MEMBER, message).at(name.span, "");
        if let (Some(&method), "method") = (info.methods.get(key), kind) {
            // It is there, so this place must be too early to see it.
            let declared =
                program.functions[method].name.span.max(program.classes[class].name.span);
            let message =
                format!("the method `{spelling}` cannot be called before its declaration");
            return Diagnostic::new(ErrorCode::NO_SUCH_MEMBER, message)
                .at(name.span, "")
                .at(declared, "declared only later, here")
                .note("a method sees itself, the methods above it, and those of earlier classes");
        } else if info.methods.contains(key) {
            return error.help(format!("it is a method: write `{spelling}(…)`"));
        } else if info.fields.contains(key) {
            return error.note(format!("`{spelling}` is a field"));
        }
        let mut classes = hierarchy.classes.iter().take_while(|_| worth_a_hint(self.cx));
        let has_it = classes.find(|(id, it)| {
            hierarchy.inherits(*id, class) && (it.fields.contains(key) || it.methods.contains(key))
        });
        if let Some((subclass, _)) = has_it {
            let subclass = self.spell(Type::Class(subclass));
            return error.note(format!("the subclass `{subclass}` has one, but this object is not known to be a `{subclass}` here"));
        }
        let fields = info.fields.iter().map(|(_, &field)| Binding::Var(field));
        let members =
            fields.chain(info.methods.iter().map(|(_, &method)| Binding::Function(method)));
        match nearest(self.cx, spelling, members.map(|member| program.spell(member.name(program))))
        {
            Some(near) => error.help(format!("did you mean `{near}`?")),
            None => error,
        }
    }
}
