//! Lowers statements and expressions.

use slpc_ir::ast::{self, Stmt, StmtId, VarKind};
use slpc_ir::core::{Expr, ExprId, Place};
use slpc_ir::rules::Logic;
use slpc_ir::{BinaryOp, List, Span};

use super::lowerer::{Lowerer, same_number};

impl Lowerer<'_> {
    pub(super) fn function(&mut self, id: ast::FunId) -> ExprId {
        let function = &self.program.functions[id];
        let items = self.statements(function.body);
        self.core.functions[same_number(id)].body = self.node(Expr::Seq(items), function.span);
        self.node(Expr::Define(same_number(id)), function.span)
    }

    pub(super) fn statements(&mut self, body: List<Stmt>) -> List<Expr> {
        let (program, start) = (self.program, self.open.len());
        // A core function sees the variables before it, so one that sees later ones moves past them.
        let is_late = |stmt: &&StmtId| {
            program.rules.forward_visibility && !matches!(program.stmts[**stmt], Stmt::Var(..))
        };
        let stmts = program.stmts[body].iter();
        stmts
            .clone()
            .filter(|stmt| !is_late(stmt))
            .chain(stmts.filter(is_late))
            .for_each(|&stmt| self.stmt(stmt));
        self.core.exprs.list(self.open.drain(start..))
    }

    /// Adds a statement's code, if it has any, to the open list.
    fn stmt(&mut self, id: StmtId) {
        let (program, span) = (self.program, self.program.stmts.span(id));
        let expr = match program.stmts[id] {
            Stmt::Delete(_) => return,
            Stmt::Function(function) => {
                let definition = self.function(function);
                return self.open.push(definition);
            }
            // Nothing takes this `print`'s value, so there is no need to keep it.
            Stmt::Eval(print)
                if let ast::Expr::Print(values) = program.exprs[print]
                    && let [value] = program.exprs[values] =>
            {
                let lowered = self.print(value);
                let lowered = self.node(lowered, program.exprs.span(print));
                return self.open.push(lowered);
            }
            Stmt::Eval(value) => {
                let value = self.expr(value);
                return self.open.push(value);
            }
            Stmt::Var(var, value) => Expr::Let(same_number(var), self.optional(value, span)),
            Stmt::Assign(target, value) => Expr::Set(self.place(target), self.expr(value)),
            Stmt::Return(value) => Expr::Return(self.optional(value, span)),
            Stmt::If(test, then, otherwise) => Expr::If(
                self.expr(test),
                self.branch(Some(then), span),
                self.branch(otherwise, span),
            ),
            Stmt::Block(body) => Expr::Block(self.statements(body)),
            Stmt::Group(body) => Expr::Seq(self.statements(body)),
        };
        let node = self.node(expr, span);
        self.open.push(node);
    }

    fn branch(&mut self, branch: Option<StmtId>, span: Span) -> ExprId {
        let start = self.open.len();
        branch.into_iter().for_each(|stmt| self.stmt(stmt));
        let lowered = self.open.drain(start..).next();
        lowered.unwrap_or_else(|| self.node(Expr::Nothing, span))
    }

    fn optional(&mut self, value: Option<ast::ExprId>, span: Span) -> ExprId {
        match value {
            Some(value) => self.expr(value),
            None => self.node(Expr::Nothing, span),
        }
    }

    pub(super) fn expr(&mut self, id: ast::ExprId) -> ExprId {
        let (program, span) = (self.program, self.program.exprs.span(id));
        let expr = match program.exprs[id] {
            ast::Expr::Int(value) => Expr::Int(value),
            ast::Expr::Bool(value) => Expr::Int(value.into()),
            ast::Expr::Null => Expr::Null,
            ast::Expr::This => return self.this(span),
            ast::Expr::Name(_) | ast::Expr::Field(..) => Expr::Get(self.place(id)),
            ast::Expr::Unary(op, operand) => Expr::Unary(op, self.expr(operand)),
            ast::Expr::Binary(op @ (BinaryOp::And | BinaryOp::Or), left, right)
                if program.rules.logic == Logic::ShortCircuit =>
            {
                Expr::ShortCircuit(op, self.expr(left), self.expr(right))
            }
            ast::Expr::Binary(op, left, right) => {
                Expr::Binary(op, self.expr(left), self.expr(right))
            }
            ast::Expr::If(test, then, otherwise) => {
                Expr::If(self.expr(test), self.expr(then), self.expr(otherwise))
            }
            ast::Expr::Call(name, args) => match program.function(name) {
                method if program.functions[method].class.is_some() => {
                    let this = self.this(span);
                    self.method_call(method, this, args)
                }
                callee => Expr::Call(same_number(callee), self.arguments(callee, None, args)),
            },
            ast::Expr::MethodCall(object, name, args) => {
                let receiver = self.receiver(object);
                self.method_call(program.typing.methods[name], receiver, args)
            }
            ast::Expr::New(name, args) => self.new_object(program.class(name), args),
            ast::Expr::Print(values) => match program.exprs[values] {
                [value] if program.rules.print_has_value => self.print_and_keep(value, span),
                [value] => self.print(value),
                ref values => {
                    let prints: Vec<_> = values
                        .iter()
                        .map(|&value| (self.print(value), program.exprs.span(value)))
                        .collect();
                    let prints: Vec<_> =
                        prints.into_iter().map(|(print, span)| self.node(print, span)).collect();
                    Expr::Seq(self.core.exprs.list(prints))
                }
            },
        };
        self.node(expr, span)
    }

    /// The place that a name or a field access means.
    fn place(&mut self, id: ast::ExprId) -> Place {
        let program = self.program;
        match program.exprs[id] {
            ast::Expr::Field(object, name) => {
                Place::Field(self.receiver(object), self.fields[program.typing.fields[name]])
            }
            ast::Expr::Name(name) => {
                match (program.var(name), program.vars[program.var(name)].kind) {
                    (field, VarKind::Field(_)) => {
                        Place::Field(self.this(program.exprs.span(id)), self.fields[field])
                    }
                    (var, VarKind::VarParam) => Place::Deref(same_number(var)),
                    (var, _) => Place::Var(same_number(var)),
                }
            }
            _ => unreachable!("only names and fields are places"),
        }
    }

    pub(super) fn arguments(
        &mut self,
        callee: ast::FunId,
        receiver: Option<ExprId>,
        args: List<ast::Expr>,
    ) -> List<Expr> {
        let (program, start) = (self.program, self.open.len());
        self.open.extend(receiver);
        for (&param, &arg) in program.functions[callee].params.iter().zip(&program.exprs[args]) {
            let by_var =
                program.as_var(arg).filter(|_| program.vars[param].kind == VarKind::VarParam);
            let value = match by_var.map(|var| (same_number(var), program.vars[var].kind)) {
                // Passing a `var` parameter on copies the address that it holds.
                Some((var, VarKind::VarParam)) => {
                    self.node(Expr::Get(Place::Var(var)), program.exprs.span(arg))
                }
                Some((var, _)) => self.node(Expr::AddressOf(var), program.exprs.span(arg)),
                None => self.expr(arg),
            };
            self.open.push(value);
        }
        self.core.exprs.list(self.open.drain(start..))
    }
}
