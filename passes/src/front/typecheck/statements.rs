//! The typing rules of declarations and statements.

use slpc_ir::ast::{ExprId, FunId, Stmt, StmtId, TypeName, VarId, VarKind};
use slpc_ir::typed::Type;
use slpc_ir::{Diagnostic, ErrorCode, List, Span};

use super::checker::{Checker, Reason};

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
        let outer_classes = std::mem::take(&mut self.known_classes);
        let outer_function = self.function.replace(id);
        function.params.iter().for_each(|&param| self.variable(param, None));
        self.statements(function.body);
        self.function = outer_function;
        self.known_classes = outer_classes;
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
            Stmt::Return(value) => self.return_stmt(value, self.program.stmts.span(id)),
            Stmt::If(test, then, otherwise) => {
                self.expect(test, Type::Bool, Reason::Condition);
                let before = self.known_classes.snapshot();
                self.stmt(then);
                let after_then = self.known_classes.rewind(before);
                if let Some(otherwise) = otherwise {
                    self.stmt(otherwise);
                }
                self.known_classes.join(&after_then, self.program.hierarchy());
            }
            Stmt::Block(body) | Stmt::Group(body) => self.statements(body),
        }
    }

    fn variable(&mut self, id: VarId, value: Option<ExprId>) {
        let var = self.program.vars[id];
        if var.ty == TypeName::Void && !self.program.rules.void_variables {
            let message = format!("`{}` cannot be `void`", self.program.spell(var.name));
            let error = Diagnostic::new(ErrorCode::VOID_VALUE, message);
            self.cx.report(error.at(var.name.span, "").note("only a function's result can be"));
            if let Some(value) = value {
                self.expr(value);
            }
        } else if let Some(value) = value {
            self.expect_assignable(value, id);
            self.narrow(id, value);
        }
    }

    fn assignment(&mut self, target: ExprId, value: ExprId) {
        self.expr(target);
        let Some(var) = self.assigned_var(target) else {
            // The target has an error, but the value may have others.
            self.expr(value);
            return;
        };
        self.expect_assignable(value, var);
        self.narrow(var, value);
    }

    /// Notes the class of the value that a variable has just been given.
    fn narrow(&mut self, var: VarId, value: ExprId) {
        let program = self.program;
        let Type::Class(declared) = Type::of_var(var, program) else { return };
        // Any call could change a field, or a variable that another function assigns.
        if program.rules.narrowing
            && !matches!(program.vars[var].kind, VarKind::Field(_))
            && !program.resolution.assigned_from_afar.contains(&var)
        {
            let subclass = self.known_class(value).filter(|&class| {
                class != declared && program.hierarchy().inherits(class, declared)
            });
            self.known_classes.set(var, subclass);
        }
    }

    fn return_stmt(&mut self, value: Option<ExprId>, span: Span) {
        let Some(function) = self.function else {
            // Outside a function, `return` ends the program and may have any value.
            if let Some(value) = value {
                self.expr(value);
            }
            return;
        };
        let program = self.program;
        let wanted = Type::of_result(function, program);
        let name = program.functions[function].name;
        let error = |message: String, at| {
            let returns = format!("this function returns `{}`", wanted.spell(program));
            Diagnostic::new(ErrorCode::BAD_RETURN, message).at(at, "").at(name.span, returns)
        };
        match (value, wanted) {
            (None, Type::Void) => {}
            (None, _) => self.cx.report(error("this `return` needs a value".to_owned(), span)),
            (Some(value), Type::Void) => {
                // A `void` function may still end with `return g();`, if `g` is `void` too.
                if self.expr(value).is_some_and(|found| found != Type::Void) {
                    let message = format!("`{}` cannot return a value", program.spell(name));
                    self.cx.report(error(message, self.span(value)));
                }
            }
            (Some(value), _) => self.expect(value, wanted, Reason::Result(name.span)),
        }
    }
}
