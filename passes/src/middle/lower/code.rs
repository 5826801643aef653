//! Lowers statements and expressions.

use slpc_ir::ast::{self, Stmt, StmtId, VarKind};
use slpc_ir::core::{Expr, ExprId, Place};
use slpc_ir::rules::Logic;
use slpc_ir::{BinaryOp, List, Span};

use super::lowerer::{Lowerer, core_id};

impl Lowerer<'_> {
    /// Lowers a function's body, and gives its definition.
    pub(super) fn function(&mut self, id: ast::FunId) -> ExprId {
        let function = &self.program.functions[id];
        let items = self.statements(function.body);
        self.core.functions[core_id(id)].body = self.node(Expr::Seq(items), function.span);
        self.node(Expr::Define(core_id(id)), function.span)
    }

    pub(super) fn statements(&mut self, body: List<Stmt>) -> List<Expr> {
        let program = self.program;
        let start = self.unfinished.len();
        // In core, a function sees only the variables declared before it. With forward visibility
        // it must see all those of its block, so the variables are moved to the front.
        let goes_first = |stmt: StmtId| {
            !program.rules.forward_visibility || matches!(program.stmts[stmt], Stmt::Var(..))
        };
        let stmts = program.stmts[body].iter().copied();
        let first = stmts.clone().filter(|&stmt| goes_first(stmt));
        let rest = stmts.filter(|&stmt| !goes_first(stmt));
        first.chain(rest).for_each(|stmt| {
            if let Some(lowered) = self.stmt(stmt) {
                self.unfinished.push(lowered);
            }
        });
        self.core.exprs.list(self.unfinished.drain(start..))
    }

    /// A statement's code, or `None` if it has none.
    fn stmt(&mut self, id: StmtId) -> Option<ExprId> {
        let span = self.program.stmts.span(id);
        let expr = match self.program.stmts[id] {
            Stmt::Delete(_) => return None,
            Stmt::Function(function) => return Some(self.function(function)),
            Stmt::Eval(value) => return Some(self.unused_value(value)),
            Stmt::Var(var, value) => Expr::Let(core_id(var), self.optional_expr(value, span)),
            Stmt::Assign(target, value) => Expr::Set(self.place(target), self.expr(value)),
            Stmt::Return(value) => Expr::Return(self.optional_expr(value, span)),
            Stmt::If(test, then, otherwise) => {
                let test = self.expr(test);
                let then = self.branch(Some(then), span);
                let otherwise = self.branch(otherwise, span);
                Expr::If(test, then, otherwise)
            }
            Stmt::Block(body) => Expr::Block(self.statements(body)),
            Stmt::Group(body) => Expr::Seq(self.statements(body)),
        };
        Some(self.node(expr, span))
    }

    /// An expression that stands as a statement. A `print` there need not keep its value.
    fn unused_value(&mut self, id: ast::ExprId) -> ExprId {
        let exprs = &self.program.exprs;
        if let ast::Expr::Print(values) = exprs[id]
            && let [value] = exprs[values]
        {
            let print = self.print(value);
            return self.node(print, exprs.span(id));
        }
        self.expr(id)
    }

    /// A branch of the `if` at `span`. One that is missing or has no code becomes `Nothing`.
    fn branch(&mut self, branch: Option<StmtId>, span: Span) -> ExprId {
        match branch.and_then(|stmt| self.stmt(stmt)) {
            Some(lowered) => lowered,
            None => self.node(Expr::Nothing, span),
        }
    }

    fn optional_expr(&mut self, value: Option<ast::ExprId>, span: Span) -> ExprId {
        match value {
            Some(value) => self.expr(value),
            None => self.node(Expr::Nothing, span),
        }
    }

    pub(super) fn expr(&mut self, id: ast::ExprId) -> ExprId {
        let program = self.program;
        let span = program.exprs.span(id);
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
            ast::Expr::Call(name, args) => {
                let callee = program.function(name);
                if program.functions[callee].class.is_some() {
                    // Inside a class, `m()` means `this.m()`.
                    let this = self.this(span);
                    self.method_call(callee, this, args)
                } else {
                    Expr::Call(core_id(callee), self.arguments(callee, None, args))
                }
            }
            ast::Expr::MethodCall(object, name, args) => {
                let receiver = self.receiver(object);
                self.method_call(program.typing.methods[name], receiver, args)
            }
            ast::Expr::New(name, args) => self.new_object(program.class(name), args),
            ast::Expr::Print(values) => self.print_expression(values, span),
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
                let var = program.var(name);
                match program.vars[var].kind {
                    VarKind::Field(_) => {
                        Place::Field(self.this(program.exprs.span(id)), self.fields[var])
                    }
                    VarKind::VarParam => Place::Deref(core_id(var)),
                    _ => Place::Var(core_id(var)),
                }
            }
            _ => unreachable!("only names and fields are places"),
        }
    }

    /// A call's arguments. A method's `receiver` goes first, as its `this`.
    pub(super) fn arguments(
        &mut self,
        callee: ast::FunId,
        receiver: Option<ExprId>,
        args: List<ast::Expr>,
    ) -> List<Expr> {
        let program = self.program;
        let start = self.unfinished.len();
        self.unfinished.extend(receiver);
        for (&param, &arg) in program.functions[callee].params.iter().zip(&program.exprs[args]) {
            let value = if program.vars[param].kind == VarKind::VarParam
                && let Some(var) = program.as_var(arg)
            {
                self.address_of(var, program.exprs.span(arg))
            } else {
                self.expr(arg)
            };
            self.unfinished.push(value);
        }
        self.core.exprs.list(self.unfinished.drain(start..))
    }

    fn address_of(&mut self, var: ast::VarId, span: Span) -> ExprId {
        let address = match self.program.vars[var].kind {
            // A `var` parameter already holds the address of the variable that it stands for.
            VarKind::VarParam => Expr::Get(Place::Var(core_id(var))),
            _ => Expr::AddressOf(core_id(var)),
        };
        self.node(address, span)
    }
}
