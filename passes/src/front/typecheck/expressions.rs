//! The typing rules of operators, conditionals, calls and `print`.

use slpc_ir::ast::{Expr, ExprId, FunId, VarKind};
use slpc_ir::typed::Type;
use slpc_ir::{BinaryOp, Diagnostic, ErrorCode, List, UnaryOp};

use super::checker::{Because, Checker};

impl Checker<'_, '_> {
    /// The type of an expression; `None` if an error has been reported in it.
    pub(super) fn expr(&mut self, id: ExprId) -> Option<Type> {
        self.expr_towards(id, None)
    }

    /// `wanted` is the type that the place of the expression asks for, if it asks for one.
    fn expr_towards(&mut self, id: ExprId, wanted: Option<Type>) -> Option<Type> {
        let program = self.program;
        let ty = match program.exprs[id] {
            Expr::Int(_) => Type::Int,
            Expr::Bool(_) => Type::Bool,
            Expr::Null => Type::Null,
            Expr::This => Type::Class(self.class?),
            Expr::Name(name) => Type::of_var(program.var(name), program),
            Expr::Unary(UnaryOp::Neg, operand) => {
                self.operation("-", &[operand], Type::Int, Type::Int)
            }
            Expr::Unary(UnaryOp::Not, operand) => {
                self.operation(self.negation(id), &[operand], Type::Bool, Type::Bool)
            }
            Expr::Binary(op, left, right) => self.binary(op, left, right),
            Expr::If(test, then, otherwise) => {
                self.expect(test, Type::Bool, Because::Condition);
                let (a, b) =
                    self.expr_towards(then, wanted).zip(self.expr_towards(otherwise, wanted))?;
                self.subtypes.join(a, b, wanted).or_else(|| {
                    self.no_common_type("the branches of this `if`", (then, a), (otherwise, b))
                })?
            }
            Expr::Call(name, args) => self.call(program.function(name), args),
            Expr::Field(object, name) => self.field(object, name)?,
            Expr::MethodCall(object, name, args) => self.method_call(id, object, name, args)?,
            Expr::New(name, args) => self.new_object(id, program.class(name), args),
            Expr::Print(values) => match program.exprs[values] {
                [value] if program.rules.print_has_value => self.printed(value)?,
                ref values => {
                    values.iter().for_each(|&value| _ = self.printed(value));
                    Type::Void
                }
            },
        };
        self.typing.types.insert(id, ty);
        Some(ty)
    }

    /// Checks that an expression's type is `wanted`, or a subtype of it.
    pub(super) fn expect(&mut self, id: ExprId, wanted: Type, because: Because) {
        let found = self.expr_towards(id, Some(wanted));
        if let Some(found) = found.filter(|&found| !self.subtypes.holds(found, wanted)) {
            self.mismatch(id, found, wanted, because);
        }
    }

    /// The operator of a negation as it is written: the tree does not tell `!` from `not`.
    fn negation(&self, id: ExprId) -> &'static str {
        let text = self.cx.source.slice(self.span(id));
        if text.chars().find(|&c| c == '!' || c == 'n') == Some('!') { "!" } else { "not" }
    }

    fn binary(&mut self, op: BinaryOp, left: ExprId, right: ExprId) -> Type {
        let (takes, gives) = match op {
            BinaryOp::Eq | BinaryOp::Ne => return self.equality(left, right),
            BinaryOp::And | BinaryOp::Or => (Type::Bool, Type::Bool),
            _ if op.is_arithmetic() => (Type::Int, Type::Int),
            _ => (Type::Int, Type::Bool),
        };
        self.operation(op.symbol(), &[left, right], takes, gives)
    }

    fn operation(
        &mut self,
        op: &'static str,
        operands: &[ExprId],
        takes: Type,
        gives: Type,
    ) -> Type {
        operands.iter().for_each(|&operand| self.expect(operand, takes, Because::Operator(op)));
        gives
    }

    fn equality(&mut self, left: ExprId, right: ExprId) -> Type {
        let common = self.expr(left).zip(self.expr(right)).and_then(|(a, b)| {
            self.subtypes.any_common(a, b).or_else(|| {
                self.no_common_type("the two sides of this comparison", (left, a), (right, b))
            })
        });
        let side = |side| self.typing.types.get(side).copied();
        if common == Some(Type::Void) {
            let error = Diagnostic::new(ErrorCode::VOID_VALUE, "`void` values cannot be compared");
            self.cx.report(
                error.at(self.span(left), "this has no value").at(self.span(right), "nor has this"),
            );
        } else if self.program.rules.equality_needs_subtype
            && let (Some(common), Some(a), Some(b)) = (common, side(left), side(right))
            && ![a, b].contains(&common)
        {
            let (a, b) = (self.spell(a), self.spell(b));
            let message =
                format!("`{a}` and `{b}` cannot be compared: neither is a subtype of the other");
            let error = Diagnostic::new(ErrorCode::NO_COMMON_TYPE, message)
                .at(self.span(right), format!("this is `{b}`"))
                .at(self.span(left), format!("this is `{a}`"));
            let common = self.spell(common);
            self.cx.report(error.help(format!("put one of them in a variable of type `{common}`")));
        }
        Type::Bool
    }

    fn no_common_type(
        &mut self,
        what: &str,
        (left, a): (ExprId, Type),
        (right, b): (ExprId, Type),
    ) -> Option<Type> {
        let (a, b) = (self.spell(a), self.spell(b));
        let message = format!("{what} have no common type: `{a}` and `{b}`");
        let error = Diagnostic::new(ErrorCode::NO_COMMON_TYPE, message)
            .at(self.span(right), format!("this is `{b}`"))
            .at(self.span(left), format!("this is `{a}`"));
        self.fail(error)
    }

    /// Checks the arguments, of which there are as many as parameters, and gives the result's type.
    pub(super) fn call(&mut self, callee: FunId, args: List<Expr>) -> Type {
        let program = self.program;
        for (&param, &arg) in program.functions[callee].params.iter().zip(&program.exprs[args]) {
            // No dialect has both `var` parameters and subtypes, so these get exactly their type.
            debug_assert!(
                program.vars[param].kind != VarKind::VarParam || !program.rules.bool_is_int
            );
            self.expect(
                arg,
                Type::of_var(param, program),
                Because::Declared(program.vars[param].name.span),
            );
        }
        Type::of_result(callee, program)
    }

    fn printed(&mut self, value: ExprId) -> Option<Type> {
        let ty = self.expr(value)?;
        let diagnostic = match ty {
            Type::Void => {
                Diagnostic::new(ErrorCode::VOID_VALUE, "a `void` value cannot be printed")
            }
            Type::Class(_) => Diagnostic::new(
                ErrorCode::PRINTED_OBJECT,
                "printing an object shows only whether it is `null`",
            )
            .help("print one of its fields, or the result of a method"),
            _ => return Some(ty),
        };
        self.cx.report(diagnostic.at(self.span(value), ""));
        Some(ty)
    }
}
