//! Walks the tree, opening and closing scopes.

use slpc_ir::ast::{ClassId, Expr, ExprId, FunId, NameId, Stmt, StmtId, TypeName, VarId, VarKind};
use slpc_ir::resolved::Binding;
use slpc_ir::rules::Delete;
use slpc_ir::{Diagnostic, ErrorCode, List};

use super::resolver::Resolver;
use crate::kit::wrong_count;

impl Resolver<'_, '_> {
    pub(super) fn program(&mut self) {
        // No scope is open yet, so classes see nothing of the program's own declarations.
        for (class, _) in self.ast.classes.iter() {
            self.class(class);
        }
        self.block(self.ast.body);
    }

    fn class(&mut self, id: ClassId) {
        let class = &self.ast.classes[id];
        for &(field, initialiser) in &class.fields {
            self.type_name(self.ast.vars[field].ty);
            if let Some(value) = initialiser {
                self.expr(value);
            }
        }
        self.class = Some(id);
        class.methods.iter().for_each(|&method| self.function(method));
        self.class = None;
    }

    fn function(&mut self, id: FunId) {
        let function = &self.ast.functions[id];
        let outer = self.function.replace(id);
        self.type_name(function.result);
        self.scopes.enter();
        function.params.iter().for_each(|&param| self.variable(param));
        self.statements(function.body);
        self.scopes.leave();
        self.function = outer;
    }

    fn block(&mut self, body: List<Stmt>) {
        self.scopes.enter();
        self.statements(body);
        self.scopes.leave();
    }

    fn statements(&mut self, body: List<Stmt>) {
        let ast = self.ast;
        // With forward visibility, a function is visible in its whole block and sees all of that
        // block. So the functions are declared first, and their bodies are resolved last.
        let functions = ast.stmts[body].iter().filter_map(|&stmt| match ast.stmts[stmt] {
            Stmt::Function(function) if ast.rules.forward_visibility => Some(function),
            _ => None,
        });
        functions.clone().for_each(|function| self.declare(Binding::Function(function)));
        ast.stmts[body].iter().for_each(|&stmt| self.stmt(stmt));
        functions.for_each(|function| self.function(function));
    }

    fn stmt(&mut self, id: StmtId) {
        let stmt = self.ast.stmts[id];
        self.initialising = if let Stmt::Var(var, _) = stmt { Some(var) } else { None };
        // The expressions come first, so that an initialiser does not see its own variable.
        stmt.exprs().for_each(|expr| self.expr(expr));
        match stmt {
            Stmt::Var(var, _) => self.variable(var),
            Stmt::Function(function) if !self.ast.rules.forward_visibility => {
                self.declare(Binding::Function(function));
                self.function(function);
            }
            Stmt::Assign(target, _) => self.note_assignment(target),
            Stmt::Delete(name) if self.ast.rules.delete == Delete::On => self.bind_deleted(name),
            Stmt::If(_, then, otherwise) => {
                self.stmt(then);
                if let Some(otherwise) = otherwise {
                    self.stmt(otherwise);
                }
            }
            Stmt::Block(body) => self.block(body),
            Stmt::Group(body) => self.statements(body),
            Stmt::Function(_) | Stmt::Delete(_) | Stmt::Eval(_) | Stmt::Return(_) => {}
        }
    }

    fn variable(&mut self, var: VarId) {
        self.type_name(self.ast.vars[var].ty);
        self.declare(Binding::Var(var));
    }

    fn type_name(&mut self, ty: TypeName) {
        if let TypeName::Class(name) = ty {
            self.bind_class(name);
        }
    }

    /// Records a variable that is assigned by a function other than the one which declares it.
    /// The type checker cannot narrow the class of such a variable.
    fn note_assignment(&mut self, target: ExprId) {
        if let Expr::Name(name) = self.ast.exprs[target]
            && let Some(&Binding::Var(var)) = self.resolution.bindings.get(name)
            && self.resolution.owners.get(var).copied() != self.function
        {
            self.resolution.assigned_from_afar.insert(var);
        }
    }

    fn expr(&mut self, root: ExprId) {
        let ast = self.ast;
        ast.walk_expr(root, &mut |id| match ast.exprs[id] {
            Expr::Name(name) => _ = self.bind_var(name),
            Expr::New(name, _) => _ = self.bind_earlier_class(name),
            Expr::Call(name, args) => self.call(id, name, &ast.exprs[args]),
            Expr::This if self.class.is_none() => {
                let message = "`this` stands outside any method";
                let error = Diagnostic::new(ErrorCode::THIS_OUTSIDE_METHOD, message);
                self.cx.report(error.at(ast.exprs.span(id), "there is no current object here"));
            }
            _ => {}
        });
    }

    /// Binds the callee, and checks what needs no types: the number of arguments, and that each
    /// `var` argument is a variable.
    fn call(&mut self, call: ExprId, name: NameId, args: &[ExprId]) {
        let ast = self.ast;
        let Some(callee) = self.bind_function(name) else { return };
        let callee = &ast.functions[callee];
        if args.len() != callee.params.len() {
            let message = wrong_count(ast.spell(callee.name), callee.params.len(), args.len());
            let error = Diagnostic::new(ErrorCode::ARGUMENT_COUNT, message)
                .at(ast.exprs.span(call), "")
                .at(callee.name.span, "declared here");
            self.cx.report(error);
            return;
        }
        for (&param, &arg) in callee.params.iter().zip(args) {
            let param = ast.vars[param];
            // `(x)` is a value and not a variable. It differs from `x` only in its wider span.
            let span = ast.exprs.span(arg);
            let is_variable =
                matches!(ast.exprs[arg], Expr::Name(name) if ast.uses[name].span == span);
            if param.kind == VarKind::VarParam && !is_variable {
                let message = "a `var` argument must be the name of a variable";
                let error = Diagnostic::new(ErrorCode::BAD_VAR_ARGUMENT, message)
                    .at(span, "this is a value")
                    .at(param.name.span, "the `var` parameter")
                    .help("put the value in a variable, and pass that");
                self.cx.report(error);
            }
        }
    }
}
