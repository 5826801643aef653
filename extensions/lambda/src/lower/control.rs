//! Expressions become statements wherever they can. What becomes of the value is passed down to the
//! parts in tail position, so a call there can be told from any other.

use slpc_ir::ast::Name;
use slpc_ir::core::{Expr, ExprId, Place};
use slpc_ir::frame::ValueType;
use slpc_ir::grammar::Ref;

use super::lowerer::Lowerer;
use crate::grammars::flat::Exp::{self, *};
use crate::grammars::flat::{Binding, Capture};

/// What is done with the value of an expression that becomes statements.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    Return,
    Print,
    Drop,
}

impl Lowerer<'_> {
    /// Adds the statements that run an expression and end as `end` says. Its variables live on to the
    /// end of `code`.
    pub(super) fn statements(&mut self, exp: Ref<Exp>, end: End, code: &mut Vec<ExprId>) {
        let span = self.tree.span(exp);
        let last = match self.tree[exp] {
            Let(ref bindings, body) => {
                self.declare(bindings, code);
                return self.statements(body, end, code);
            }
            Begin(ref effects, last) => {
                self.effects(effects, code);
                return self.statements(last, end, code);
            }
            If(test, then, otherwise) => {
                Expr::If(self.value(test, code), self.block(then, end), self.block(otherwise, end))
            }
            Apply(..) | Call(..) if end == End::Return => Expr::TailCall(self.value(exp, code)),
            _ => {
                let value = self.value(exp, code);
                match end {
                    End::Return => Expr::Return(value),
                    End::Print => Expr::Print(value),
                    End::Drop if self.core.exprs[value] == Expr::Nothing => return,
                    End::Drop => return code.push(value),
                }
            }
        };
        code.push(self.node(last, span));
    }

    /// The same, as one statement with a scope of its own.
    fn block(&mut self, exp: Ref<Exp>, end: End) -> ExprId {
        let mut code = Vec::new();
        self.statements(exp, end, &mut code);
        match code[..] {
            [] => self.node(Expr::Nothing, self.tree.span(exp)),
            [only] if !matches!(self.core.exprs[only], Expr::Let(..)) => only,
            _ => self.sequence(code, self.tree.span(exp)),
        }
    }

    /// Gives the value of an expression, and adds to `code` what must run just before that is taken.
    pub(super) fn value(&mut self, exp: Ref<Exp>, code: &mut Vec<ExprId>) -> ExprId {
        let span = self.tree.span(exp);
        let expr = match self.tree[exp] {
            // An object must be released when its variable's scope ends, so that scope is kept.
            Let(ref bindings, _) if self.holds_objects(bindings) => return self.scoped_value(exp),
            Let(..) | Begin(..) => return self.opened(exp, code),
            Atomic(atom) => return self.atom(atom),
            If(test, then, otherwise) => Expr::If(
                self.value(test, code),
                self.scoped_value(then),
                self.scoped_value(otherwise),
            ),
            While(test, body) => Expr::While(self.scoped_value(test), self.block(body, End::Drop)),
            Set(name, value) | SetGlobal(name, value) => {
                Expr::Set(Place::Var(self.vars[&name.symbol]), self.value(value, code))
            }
            GetGlobal(name) => return self.read(name, span),
            Prim(op, ref operands) => self.operation(op, operands, span),
            Call(name, ref arguments) => {
                Expr::Call(self.functions[&name.symbol], self.atoms(arguments))
            }
            Apply(function, ref arguments) => self.dispatch(function, arguments),
            Closure(ref captures, name) => self.closure(captures, name),
        };
        let node = self.node(expr, span);
        // Core's loops and stores are statements, so these run first and the value is `void`.
        if let Expr::While(..) | Expr::Set(..) = expr {
            code.push(node);
            return self.node(Expr::Nothing, span);
        }
        node
    }

    /// The value of an expression together with all that it needs, as one node.
    fn scoped_value(&mut self, exp: Ref<Exp>) -> ExprId {
        let mut code = Vec::new();
        let value = self.opened(exp, &mut code);
        if code.is_empty() {
            return value;
        }
        let code = self.core.exprs.list(code);
        self.node(Expr::Do(code, value), self.tree.span(exp))
    }

    /// Like `value`, but the variables of a `let` go into `code` whatever they hold.
    fn opened(&mut self, exp: Ref<Exp>, code: &mut Vec<ExprId>) -> ExprId {
        match self.tree[exp] {
            Let(ref bindings, body) => {
                self.declare(bindings, code);
                self.value(body, code)
            }
            Begin(ref effects, last) => {
                self.effects(effects, code);
                self.value(last, code)
            }
            _ => self.value(exp, code),
        }
    }

    fn declare(&mut self, bindings: &[Ref<Binding>], code: &mut Vec<ExprId>) {
        for &binding in bindings {
            let Binding { name, value } = self.tree[binding];
            let value = self.value(value, code);
            let var = self.variable(name);
            code.push(self.node(Expr::Let(var, value), self.tree.span(binding)));
        }
    }

    fn effects(&mut self, effects: &[Ref<Exp>], code: &mut Vec<ExprId>) {
        for &effect in effects {
            code.push(self.block(effect, End::Drop));
        }
    }

    fn holds_objects(&self, bindings: &[Ref<Binding>]) -> bool {
        let mut types = bindings.iter().map(|&it| self.typing.of_variable(self.tree[it].name));
        types.any(|ty| self.erased(ty) == ValueType::Object)
    }

    fn closure(&mut self, captures: &[Ref<Capture>], code: Name) -> Expr {
        let (record, mut fields) = (self.closures[&code.symbol], Vec::new());
        for (position, &capture) in captures.iter().enumerate() {
            let field = self.core.records[record].fields[position];
            let value = self.scoped_value(self.tree[capture].value);
            fields.push(self.node(Expr::Init(field, value), self.tree.span(capture)));
        }
        Expr::New(record, self.core.exprs.list(fields))
    }
}
