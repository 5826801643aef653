//! The typing rules of declarations and statements.

use slpc_ir::ast::{ExprId, FunId, Stmt, StmtId, TypeName, VarId, VarKind};
use slpc_ir::typed::Type;
use slpc_ir::{Diagnostic, ErrorCode, List, Span};

use super::checker::{Because, Checker};

impl Checker<'_, '_> {
    pub(super) fn program(&mut self) {
        for (id, class) in self.program.classes.iter() {
            class.fields.iter().for_each(|&(field, value)| self.variable(field, value));
            self.class = Some(id);
            class.methods.iter().for_each(|&method| self.function(method));
            self.class = None;
        }
        self.statements(self.program.body);
    }

    fn function(&mut self, id: FunId) {
        let function = &self.program.functions[id];
        // Narrowing holds only in the body that declares a variable.
        let outer = (self.function.replace(id), std::mem::take(&mut self.known));
        function.params.iter().for_each(|&param| self.variable(param, None));
        self.statements(function.body);
        (self.function, self.known) = outer;
    }

    fn statements(&mut self, body: List<Stmt>) {
        self.program.stmts[body].iter().for_each(|&stmt| self.stmt(stmt));
    }

    fn stmt(&mut self, id: StmtId) {
        match self.program.stmts[id] {
            Stmt::Var(var, value) => self.variable(var, value),
            Stmt::Function(function) => self.function(function),
            Stmt::Assign(target, value) => self.assignment(target, value),
            Stmt::Delete(_) => {}
            Stmt::Eval(value) => _ = self.expr(value),
            Stmt::Return(value) => self.result(value, self.program.stmts.span(id)),
            Stmt::If(test, then, otherwise) => {
                self.expect(test, Type::Bool, Because::Condition);
                let before = self.known.point();
                self.stmt(then);
                let after_then = self.known.rewind(before);
                otherwise.into_iter().for_each(|branch| self.stmt(branch));
                self.known.join(&after_then, self.program.hierarchy());
            }
            Stmt::Block(body) | Stmt::Group(body) => self.statements(body),
        }
    }

    fn variable(&mut self, id: VarId, value: Option<ExprId>) {
        let var = self.program.vars[id];
        if var.ty == TypeName::Void && !self.program.rules.void_variables {
            let error = Diagnostic::new(
                ErrorCode::VOID_VALUE,
                format!("`{}` cannot be `void`", self.program.spell(var.name)),
            );
            self.cx.report(error.at(var.name.span, "").note("only a function's result can be"));
            value.into_iter().for_each(|value| _ = self.expr(value));
        } else if let Some(value) = value {
            self.expect(value, Type::of_var(id, self.program), Because::Declared(var.name.span));
            self.narrow(id, value);
        }
    }

    fn assignment(&mut self, target: ExprId, value: ExprId) {
        self.expr(target);
        let Some(var) = self.assigned_var(target) else {
            self.expr(value);
            return;
        };
        self.expect(
            value,
            Type::of_var(var, self.program),
            Because::Declared(self.program.vars[var].name.span),
        );
        self.narrow(var, value);
    }

    /// Notes the class of the value that a variable has just been given.
    fn narrow(&mut self, var: VarId, value: ExprId) {
        let program = self.program;
        let Type::Class(declared) = Type::of_var(var, program) else { return };
        let is_field = matches!(program.vars[var].kind, VarKind::Field(_));
        if program.rules.narrowing
            && !is_field
            && !program.resolution.assigned_from_afar.contains(&var)
        {
            let class = self.known_class(value).filter(|&class| {
                class != declared && program.hierarchy().inherits(class, declared)
            });
            self.known.set(var, class);
        }
    }

    fn result(&mut self, value: Option<ExprId>, span: Span) {
        // Outside a function, `return` ends the program and may have any value.
        let Some(function) = self.function else {
            return value.into_iter().for_each(|value| _ = self.expr(value));
        };
        let (wanted, name) =
            (Type::of_result(function, self.program), self.program.functions[function].name);
        let error = |message: String, at| {
            let returns = format!("this function returns `{}`", wanted.spell(self.program));
            Diagnostic::new(ErrorCode::BAD_RETURN, message).at(at, "").at(name.span, returns)
        };
        match (value, wanted) {
            (None, Type::Void) => {}
            (None, _) => self.cx.report(error("this `return` needs a value".to_owned(), span)),
            (Some(value), Type::Void) => {
                let error = error(
                    format!("`{}` cannot return a value", self.program.spell(name)),
                    self.span(value),
                );
                if self.expr(value).is_some_and(|found| found != Type::Void) {
                    self.cx.report(error);
                }
            }
            (Some(value), _) => self.expect(value, wanted, Because::Result(name.span)),
        }
    }
}
