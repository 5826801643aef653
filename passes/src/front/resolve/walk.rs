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
        self.ast.classes.iter().for_each(|(class, _)| self.class(class));
        self.block(self.ast.body);
    }

    fn class(&mut self, id: ClassId) {
        let class = &self.ast.classes[id];
        for &(field, initialiser) in &class.fields {
            self.type_name(self.ast.vars[field].ty);
            initialiser.into_iter().for_each(|value| self.expr(value));
        }
        self.class = Some(id);
        class.methods.iter().for_each(|&method| self.function(method));
        self.class = None;
    }

    fn function(&mut self, id: FunId) {
        let (function, outer) = (&self.ast.functions[id], self.function.replace(id));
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
        let functions = ast.stmts[body].iter().filter_map(|&stmt| match ast.stmts[stmt] {
            Stmt::Function(function) if ast.rules.forward_visibility => Some(function),
            _ => None,
        });
        // Forward visibility: the functions' names come before the block, and their bodies after it.
        functions.clone().for_each(|function| self.declare(Binding::Function(function)));
        ast.stmts[body].iter().for_each(|&stmt| self.stmt(stmt));
        functions.for_each(|function| self.function(function));
    }

    fn stmt(&mut self, id: StmtId) {
        let stmt = self.ast.stmts[id];
        self.initialising = if let Stmt::Var(var, _) = stmt { Some(var) } else { None };
        // These come first, so that an initialiser does not see its own variable.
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
                [then].into_iter().chain(otherwise).for_each(|branch| self.stmt(branch))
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

    fn note_assignment(&mut self, target: ExprId) {
        if let Expr::Name(name) = self.ast.exprs[target]
            && let Some(&Binding::Var(var)) = self.found.bindings.get(name)
            && self.found.owners.get(var).copied() != self.function
        {
            self.found.assigned_from_afar.insert(var);
        }
    }

    fn expr(&mut self, root: ExprId) {
        let ast = self.ast;
        ast.walk_expr(root, &mut |id| match ast.exprs[id] {
            Expr::Name(name) => _ = self.bind_var(name),
            Expr::New(name, _) => _ = self.bind_earlier_class(name),
            Expr::Call(name, args) => self.call(id, name, &ast.exprs[args]),
            Expr::This if self.class.is_none() => {
                let error = Diagnostic::new(
                    ErrorCode::THIS_OUTSIDE_METHOD,
                    "`this` stands outside any method",
                );
                self.cx.report(error.at(ast.exprs.span(id), "there is no current object here"));
            }
            _ => {}
        });
    }

    fn call(&mut self, call: ExprId, name: NameId, args: &[ExprId]) {
        let ast = self.ast;
        let Some(callee) = self.bind_function(name).map(|callee| &ast.functions[callee]) else {
            return;
        };
        if args.len() != callee.params.len() {
            let message = wrong_count(ast.spell(callee.name), callee.params.len(), args.len());
            let error =
                Diagnostic::new(ErrorCode::ARGUMENT_COUNT, message).at(ast.exprs.span(call), "");
            return self.cx.report(error.at(callee.name.span, "declared here"));
        }
        for (param, &arg) in callee.params.iter().map(|&param| ast.vars[param]).zip(args) {
            // Parentheses widen an expression's span, so `(x)` is not bare.
            let span = ast.exprs.span(arg);
            let is_bare = matches!(ast.exprs[arg], Expr::Name(name) if ast.uses[name].span == span);
            if param.kind == VarKind::VarParam && !is_bare {
                let error = Diagnostic::new(
                    ErrorCode::BAD_VAR_ARGUMENT,
                    "a `var` argument must be the name of a variable",
                );
                let error =
                    error.at(span, "this is a value").at(param.name.span, "the `var` parameter");
                self.cx.report(error.help("put the value in a variable, and pass that"));
            }
        }
    }
}
