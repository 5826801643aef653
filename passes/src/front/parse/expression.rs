//! Parses the expressions of every dialect, by precedence climbing over the table in `operators`.
//!
//! Instead of one function for each level of precedence, there is one function that takes the
//! lowest precedence it may accept. It leaves any lower operator to its caller.

use slpc_ir::ast::{Expr, ExprId};
use slpc_ir::limits::DIAGNOSTICS_COUNTED;
use slpc_ir::{BinaryOp, Diagnostic, Dialect, ErrorCode, Span, UnaryOp};

use super::operators::{
    Associativity, LOWEST, binary_op, instead_of, precedence, precedence_in_c, prefix_precedence,
};
use super::parser::Parser;
use super::token::Kind;
use crate::kit::depth::Nesting;
use crate::kit::{Failed, Parsed};

impl Parser<'_> {
    /// An expression that is not part of another.
    pub(super) fn expr(&mut self) -> Parsed<ExprId> {
        self.binary_operations(LOWEST)
    }

    /// A whole expression inside another, such as an argument. It counts as a level of nesting.
    pub(super) fn inner_expr(&mut self) -> Parsed<ExprId> {
        self.operand(LOWEST)
    }

    /// An operand, whose own operators have at least the precedence `lowest`.
    fn operand(&mut self, lowest: u8) -> Parsed<ExprId> {
        self.nested(Nesting::Expression, |p| p.binary_operations(lowest))
    }

    // exp = unary {operator exp}
    fn binary_operations(&mut self, lowest: u8) -> Parsed<ExprId> {
        let start = self.here();
        let mut left = self.unary(lowest)?;
        let mut previous_op = None;
        while let Some(op) = binary_op(self.peek().kind) {
            let (level, associativity) = precedence(op, &self.ast.rules);
            if level < lowest {
                break;
            }
            if let Some(previous_op) = previous_op {
                self.warn_of_unusual_precedence(previous_op, op, left);
            }
            previous_op = Some(op);
            self.take_operator();
            // To group to the left, the right operand must leave the next operator of this same
            // level to this loop.
            let right = match associativity {
                Associativity::Right => self.operand(level)?,
                Associativity::Left | Associativity::None => self.operand(level + 1)?,
            };
            left = self.add_expr(Expr::Binary(op, left, right), start)?;
            if associativity == Associativity::None && self.at_operator_of(level) {
                let problem = "comparisons and logical operators cannot be chained";
                return Err(self.needs_parentheses(problem));
            }
        }
        Ok(left)
    }

    /// Whether the current token is a binary operator with this precedence.
    fn at_operator_of(&self, level: u8) -> bool {
        binary_op(self.peek().kind).is_some_and(|op| precedence(op, &self.ast.rules).0 == level)
    }

    // unary = ("-" | "!" | "not") exp | atom
    fn unary(&mut self, lowest: u8) -> Parsed<ExprId> {
        let op = match self.peek().kind {
            Kind::Minus => UnaryOp::Neg,
            Kind::Bang | Kind::Not => UnaryOp::Not,
            _ => return self.atom(),
        };
        let start = self.here();
        let precedence = prefix_precedence(&self.ast.rules);
        if op == UnaryOp::Neg && precedence.operator < lowest {
            return Err(self.needs_parentheses("a leading `-` cannot follow this operator"));
        }
        self.take_operator();
        // 2147483648 does not fit in an `int` but -2147483648 does, so it is read as one literal.
        if op == UnaryOp::Neg
            && self.at(Kind::Number)
            && self.slice(self.here()).parse() == Ok(i32::MIN.unsigned_abs())
        {
            self.advance();
            return self.add_expr(Expr::Int(i32::MIN), start);
        }
        if op == UnaryOp::Neg && self.dialect() == Dialect::Lcmc {
            return self.negative_number(start);
        }
        let operand = self.operand(precedence.operand)?;
        self.warn_of_wide_negation(start, operand);
        self.add_expr(Expr::Unary(op, operand), start)
    }

    /// Parses the number after a `-` in lcmc, where a leading `-` is a sign and not an operator.
    fn negative_number(&mut self, sign: Span) -> Parsed<ExprId> {
        if !self.at(Kind::Number) {
            let error = Diagnostic::new(
                ErrorCode::FOREIGN_OPERATOR,
                "in lcmc, a leading `-` can stand only before a number",
            );
            return Err(self.fail(error.at(sign, "").help("write `(0 - a)`")));
        }
        let number = self.number_value();
        self.advance();
        self.add_expr(Expr::Int(-number), sign)
    }

    /// Warns of `a || b && c` and the like in lcmc, which groups it as `(a || b) && c` where C
    /// would group it as `a || (b && c)`. `left` is all that stands before `op`.
    fn warn_of_unusual_precedence(&mut self, earlier: BinaryOp, op: BinaryOp, left: ExprId) {
        if self.dialect() == Dialect::Lcmc && precedence_in_c(earlier) < precedence_in_c(op) {
            let (earlier, op) = (earlier.symbol(), op.symbol());
            let message = format!("`{op}` binds no tighter than `{earlier}`, unlike in C or Java");
            let warning = Diagnostic::new(ErrorCode::UNUSUAL_GROUPING, message)
                .at(self.here(), "")
                .at(self.ast.exprs.span(left), "all of this is its left operand");
            let help = format!("write `(a {earlier} b) {op} c` or `a {earlier} (b {op} c)`");
            self.warn(warning.help(help));
        }
    }

    /// Warns of `!a && b` and the like in lcmc, where it means `!(a && b)`.
    fn warn_of_wide_negation(&mut self, not: Span, operand: ExprId) {
        let exprs = &self.ast.exprs;
        // Had the operand been in parentheses, its span would start before its left operand's.
        if self.dialect() == Dialect::Lcmc
            && let Expr::Binary(op, left, _) = exprs[operand]
            && exprs.span(left).start == exprs.span(operand).start
        {
            let message = "`!` takes everything to its right, unlike in C or Java";
            let warning = Diagnostic::new(ErrorCode::UNUSUAL_GROUPING, message)
                .at(not, "")
                .at(exprs.span(operand), "all of this is negated");
            let help = match op {
                BinaryOp::And | BinaryOp::Or => {
                    format!("write `!(a {op} b)` or `(!a) {op} b`", op = op.symbol())
                }
                _ => format!("write `!(a {} b)`", op.symbol()),
            };
            self.warn(warning.help(help));
        }
    }

    fn warn(&mut self, warning: Diagnostic) {
        if self.warnings.len() < DIAGNOSTICS_COUNTED {
            self.warnings.push(warning);
        }
    }

    /// Takes an operator. One that the dialect lacks is reported, but parsed all the same.
    fn take_operator(&mut self) {
        let token = self.advance();
        let dialect = self.dialect();
        if let Some(instead) = instead_of(token.kind, dialect) {
            let message = format!("{dialect} has no operator {}", token.kind.describe());
            let error = Diagnostic::new(ErrorCode::FOREIGN_OPERATOR, message);
            self.report(error.at(token.span, "").help(instead));
        }
    }

    fn needs_parentheses(&mut self, problem: &str) -> Failed {
        let message = format!("in the published grammar, {problem}");
        let error = Diagnostic::new(ErrorCode::OPERATOR_CHAIN, message)
            .at(self.here(), "")
            .help("add parentheses, or use `--rule grouping=usual`");
        self.fail(error)
    }
}
