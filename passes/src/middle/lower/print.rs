//! Lowers `print`. Core's prints only a number and has no value, so the rest is written out.

use slpc_ir::ast;
use slpc_ir::core::{Expr, ExprId, Place};
use slpc_ir::frame::ValueType;
use slpc_ir::typed::Type;
use slpc_ir::{BinaryOp, Span};

use super::lowerer::Lowerer;

impl Lowerer<'_> {
    pub(super) fn print(&mut self, value: ast::ExprId) -> Expr {
        let value = self.expr(value);
        Expr::Print(self.as_number(value))
    }

    /// `print(e)` where it has the value of `e`: `printed = e`, `print(printed)`, and then `printed`.
    pub(super) fn print_and_keep(&mut self, value: ast::ExprId, span: Span) -> Expr {
        let ty = match self.program.typing.types[value] {
            Type::Class(_) | Type::Null => ValueType::Object,
            Type::Bool => ValueType::Bool,
            _ => ValueType::Int,
        };
        let (value, name) = (self.expr(value), self.core.names.intern("printed"));
        let kept = self.core.new_var(name, ty, span);
        let [shown, result] = [(); 2].map(|()| self.node(Expr::Get(Place::Var(kept)), span));
        let items = [Expr::Let(kept, value), Expr::Print(self.as_number(shown))];
        let items = items.map(|item| self.node(item, span));
        Expr::Do(self.core.exprs.list(items), result)
    }

    /// An address would differ from machine to machine, so an object prints as 1.
    fn as_number(&mut self, value: ExprId) -> ExprId {
        if !self.core.is_object(value) {
            return value;
        }
        let null = self.core.derive(value, Expr::Null);
        let is_object = self.core.derive(value, Expr::Binary(BinaryOp::Ne, value, null));
        match self.program.rules.printed_null {
            0 => is_object,
            null => {
                let [object, null] = [1, null].map(|it| self.core.derive(value, Expr::Int(it)));
                self.core.derive(value, Expr::If(is_object, object, null))
            }
        }
    }
}
