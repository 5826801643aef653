//! Lowers `print`.
//!
//! Core's `print` takes one number and has no value. Some dialects print objects or several values
//! at once, or give `print` a value, so those are translated into core's simpler form here.

use slpc_ir::ast;
use slpc_ir::core::{Expr, ExprId, Place};
use slpc_ir::frame::ValueType;
use slpc_ir::typed::Type;
use slpc_ir::{BinaryOp, List, Span};

use super::lowerer::Lowerer;

impl Lowerer<'_> {
    /// Lowers a `print` whose value may be used.
    pub(super) fn print_expression(&mut self, values: List<ast::Expr>, span: Span) -> Expr {
        let program = self.program;
        match program.exprs[values] {
            [value] if program.rules.print_has_value => self.print_and_keep(value, span),
            [value] => self.print(value),
            ref values => {
                let mut prints = Vec::new();
                for &value in values {
                    let print = self.print(value);
                    prints.push(self.node(print, program.exprs.span(value)));
                }
                Expr::Seq(self.core.exprs.list(prints))
            }
        }
    }

    /// Lowers a `print` of one value, whose own value is not used.
    pub(super) fn print(&mut self, value: ast::ExprId) -> Expr {
        let value = self.expr(value);
        Expr::Print(self.as_number(value))
    }

    /// Lowers a `print(e)` that has the value of `e`, to
    /// `do { printed = e; print(printed); printed }`.
    fn print_and_keep(&mut self, value: ast::ExprId, span: Span) -> Expr {
        let ty = match self.program.typing.types[value] {
            Type::Class(_) | Type::Null => ValueType::Object,
            Type::Bool => ValueType::Bool,
            _ => ValueType::Int,
        };
        let value = self.expr(value);
        let name = self.core.names.intern("printed");
        let printed = self.core.new_var(name, ty, span);
        let shown = self.node(Expr::Get(Place::Var(printed)), span);
        let result = self.node(Expr::Get(Place::Var(printed)), span);
        let shown = self.as_number(shown);
        let declaration = self.node(Expr::Let(printed, value), span);
        let print = self.node(Expr::Print(shown), span);
        Expr::Do(self.core.exprs.list([declaration, print]), result)
    }

    /// The number to print for a value. An address would differ from machine to machine, so an
    /// object prints as 1. The dialect says what `null` prints as.
    fn as_number(&mut self, value: ExprId) -> ExprId {
        if !self.core.is_object(value) {
            return value;
        }
        let null = self.core.derive(value, Expr::Null);
        let is_object = self.core.derive(value, Expr::Binary(BinaryOp::Ne, value, null));
        match self.program.rules.printed_null {
            0 => is_object,
            number_for_null => {
                let if_object = self.core.derive(value, Expr::Int(1));
                let if_null = self.core.derive(value, Expr::Int(number_for_null));
                self.core.derive(value, Expr::If(is_object, if_object, if_null))
            }
        }
    }
}
