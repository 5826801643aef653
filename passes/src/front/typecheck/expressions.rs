//! The typing rules of operators, conditionals, calls and `print`.

use slpc_ir::ast::{Expr, ExprId, FunId, VarId, VarKind};
use slpc_ir::typed::Type;
use slpc_ir::{BinaryOp, Diagnostic, ErrorCode, List, UnaryOp};

use super::checker::{Checker, Reason};

impl Checker<'_, '_> {
    /// The type of an expression; `None` if an error has been reported in it.
    pub(super) fn expr(&mut self, id: ExprId) -> Option<Type> {
        self.expr_with_hint(id, None)
    }

    /// `wanted` is the type that the context requires, if any. It is only a hint, which helps to
    /// choose the type of an `if` whose branches have several common supertypes.
    fn expr_with_hint(&mut self, id: ExprId, wanted: Option<Type>) -> Option<Type> {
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
                self.expect(test, Type::Bool, Reason::Condition);
                let then_type = self.expr_with_hint(then, wanted);
                let else_type = self.expr_with_hint(otherwise, wanted);
                let joined = self.subtypes.join(then_type?, else_type?, wanted);
                if joined.is_none() {
                    self.no_common_type("the branches of this `if`", then, otherwise);
                }
                joined?
            }
            Expr::Call(name, args) => self.call(program.function(name), args),
            Expr::Field(object, name) => self.field(object, name)?,
            Expr::MethodCall(object, name, args) => self.method_call(id, object, name, args)?,
            Expr::New(name, args) => self.new_object(id, program.class(name), args),
            Expr::Print(values) => match program.exprs[values] {
                [value] if program.rules.print_has_value => self.printed(value)?,
                ref values => {
                    for &value in values {
                        self.printed(value);
                    }
                    Type::Void
                }
            },
        };
        self.typing.types.insert(id, ty);
        Some(ty)
    }

    /// Checks that an expression's type is `wanted`, or a subtype of it.
    pub(super) fn expect(&mut self, id: ExprId, wanted: Type, reason: Reason) {
        if let Some(found) = self.expr_with_hint(id, Some(wanted))
            && !self.subtypes.is_subtype(found, wanted)
        {
            self.mismatch(id, found, wanted, reason);
        }
    }

    /// Checks that `value` may be given to a variable, a parameter or a field.
    pub(super) fn expect_assignable(&mut self, value: ExprId, var: VarId) {
        let reason = Reason::Declared(self.program.vars[var].name.span);
        self.expect(value, Type::of_var(var, self.program), reason);
    }

    /// Whether a negation is written `!` or `not`. The tree does not say, so this reads the source.
    fn negation(&self, id: ExprId) -> &'static str {
        let text = self.cx.source.slice(self.span(id));
        if text.chars().find(|&c| c == '!' || c == 'n') == Some('!') { "!" } else { "not" }
    }

    fn binary(&mut self, op: BinaryOp, left: ExprId, right: ExprId) -> Type {
        let (operand_type, result_type) = match op {
            BinaryOp::Eq | BinaryOp::Ne => return self.equality(left, right),
            BinaryOp::And | BinaryOp::Or => (Type::Bool, Type::Bool),
            _ if op.is_arithmetic() => (Type::Int, Type::Int),
            _ => (Type::Int, Type::Bool),
        };
        self.operation(op.symbol(), &[left, right], operand_type, result_type)
    }

    /// The rule for an operator whose operands must all have one fixed type.
    fn operation(
        &mut self,
        op: &'static str,
        operands: &[ExprId],
        operand_type: Type,
        result_type: Type,
    ) -> Type {
        for &operand in operands {
            self.expect(operand, operand_type, Reason::Operator(op));
        }
        result_type
    }

    /// The rule for `==` and `!=`. The result is `bool` even if the operands are wrong.
    fn equality(&mut self, left: ExprId, right: ExprId) -> Type {
        if let (Some(left_type), Some(right_type)) = (self.expr(left), self.expr(right)) {
            match self.subtypes.any_common_supertype(left_type, right_type) {
                None => self.no_common_type("the two sides of this comparison", left, right),
                Some(Type::Void) => {
                    let message = "`void` values cannot be compared";
                    let error = Diagnostic::new(ErrorCode::VOID_VALUE, message)
                        .at(self.span(left), "this has no value")
                        .at(self.span(right), "nor has this");
                    self.cx.report(error);
                }
                Some(common) if common == left_type || common == right_type => {}
                Some(common) if self.program.rules.equality_needs_subtype => {
                    self.neither_is_a_subtype(left, right, common);
                }
                Some(_) => {}
            }
        }
        Type::Bool
    }

    fn neither_is_a_subtype(&mut self, left: ExprId, right: ExprId, common: Type) {
        let [a, b] = [left, right].map(|side| self.spell(self.typing.types[side]));
        let message =
            format!("`{a}` and `{b}` cannot be compared: neither is a subtype of the other");
        let error = Diagnostic::new(ErrorCode::NO_COMMON_TYPE, message)
            .at(self.span(right), format!("this is `{b}`"))
            .at(self.span(left), format!("this is `{a}`"))
            .help(format!("put one of them in a variable of type `{}`", self.spell(common)));
        self.cx.report(error);
    }

    /// Reports that two expressions, which have types, have no common supertype.
    fn no_common_type(&mut self, what: &str, left: ExprId, right: ExprId) {
        let [a, b] = [left, right].map(|side| self.spell(self.typing.types[side]));
        let message = format!("{what} have no common type: `{a}` and `{b}`");
        let error = Diagnostic::new(ErrorCode::NO_COMMON_TYPE, message)
            .at(self.span(right), format!("this is `{b}`"))
            .at(self.span(left), format!("this is `{a}`"));
        self.cx.report(error);
    }

    /// Checks the arguments' types, and gives the result's. Their number has been checked already.
    pub(super) fn call(&mut self, callee: FunId, args: List<Expr>) -> Type {
        let program = self.program;
        for (&param, &arg) in program.functions[callee].params.iter().zip(&program.exprs[args]) {
            // A `var` argument must have exactly its parameter's type. `expect` allows subtypes,
            // which is safe only because no dialect has both subtypes and `var` parameters.
            debug_assert!(
                program.vars[param].kind != VarKind::VarParam || !program.rules.bool_is_int
            );
            self.expect_assignable(arg, param);
        }
        Type::of_result(callee, program)
    }

    /// Checks an argument of `print`, and gives its type.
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
