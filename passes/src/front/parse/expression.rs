//! Expressions, for all dialects: precedence climbing over the operator table.

use slpc_ir::ast::{Expr, ExprId};
use slpc_ir::limits::{DIAGNOSTICS_COUNTED, TREE_DEPTH};
use slpc_ir::{BinaryOp, Diagnostic, Dialect, ErrorCode, Span, UnaryOp};

use super::operators::{Chain, binary_op, instead_of, level_in_c, precedence, prefix_precedence};
use super::parser::{Failed, Parsed, Parser};
use super::token::Kind;

impl Parser<'_> {
    pub(super) fn expr(&mut self) -> Parsed<ExprId> {
        self.operators_from(0)
    }

    /// An expression inside another, with no operator below `lowest` outside parentheses.
    pub(super) fn operand(&mut self, lowest: u8) -> Parsed<ExprId> {
        self.deeper(|depths| &mut depths.operands, |p| p.operators_from(lowest))
    }

    // exp = prefixed {operator exp}
    fn operators_from(&mut self, lowest: u8) -> Parsed<ExprId> {
        let start = self.token().span;
        let (mut left, mut earlier) = (self.prefixed(lowest)?, None);
        while let Some(op) = binary_op(self.token().kind) {
            let (level, chain) = precedence(op, &self.ast.rules);
            if level < lowest {
                break;
            }
            if let Some(earlier) = earlier.replace(op) {
                self.warn_of_level(earlier, op, left);
            }
            self.operator();
            let right = self.operand(level + u8::from(chain != Chain::Right))?;
            left = self.node(Expr::Binary(op, left, right), start)?;
            let next_level =
                |p: &Self| binary_op(p.token().kind).map(|next| precedence(next, &p.ast.rules).0);
            if chain == Chain::Forbidden && next_level(self) == Some(level) {
                return Err(
                    self.needs_parentheses("comparisons and logical operators cannot be chained")
                );
            }
        }
        Ok(left)
    }

    // prefixed = ("-" | "!" | "not") exp | atom
    fn prefixed(&mut self, lowest: u8) -> Parsed<ExprId> {
        let op = match self.token().kind {
            Kind::Minus => UnaryOp::Neg,
            Kind::Bang | Kind::Not => UnaryOp::Not,
            _ => return self.atom(),
        };
        let (start, (level, operand_level)) =
            (self.token().span, prefix_precedence(&self.ast.rules));
        if level < lowest && op == UnaryOp::Neg {
            return Err(self.needs_parentheses("a leading `-` cannot follow this operator"));
        }
        // The smallest int has no positive twin, so its sign is part of the literal.
        self.operator();
        if op == UnaryOp::Neg
            && self.at(Kind::Number)
            && self.slice(self.token().span).parse() == Ok(1_u32 << 31)
        {
            self.advance();
            return self.node(Expr::Int(i32::MIN), start);
        }
        if op == UnaryOp::Neg && self.dialect() == Dialect::Lcmc {
            return self.negative_number(start);
        }
        let operand = self.operand(operand_level)?;
        self.warn_of_reach(start, operand);
        self.node(Expr::Unary(op, operand), start)
    }

    /// In lcmc, a leading `-` is a number's sign and no operator.
    fn negative_number(&mut self, sign: Span) -> Parsed<ExprId> {
        if !self.at(Kind::Number) {
            let error = Diagnostic::new(
                ErrorCode::FOREIGN_OPERATOR,
                "in lcmc, a leading `-` can stand only before a number",
            );
            return Err(self.fail(error.at(sign, "").help("write `(0 - a)`")));
        }
        let number = self.number();
        self.advance();
        self.node(Expr::Int(-number), sign)
    }

    /// Warns if lcmc gives `left` to `op`, where C would give it only the right operand of `earlier`.
    fn warn_of_level(&mut self, earlier: BinaryOp, op: BinaryOp, left: ExprId) {
        if self.dialect() == Dialect::Lcmc && level_in_c(earlier) < level_in_c(op) {
            let (earlier, op) = (earlier.symbol(), op.symbol());
            let message = format!("`{op}` binds no tighter than `{earlier}`, unlike in C or Java");
            let warning = Diagnostic::new(ErrorCode::UNUSUAL_GROUPING, message)
                .at(self.token().span, "")
                .at(self.ast.exprs.span(left), "all of this is its left operand");
            let help = format!("write `(a {earlier} b) {op} c` or `a {earlier} (b {op} c)`");
            self.warn(warning.help(help));
        }
    }

    /// Warns if lcmc's `!` takes an operation that has no parentheses of its own.
    fn warn_of_reach(&mut self, not: Span, operand: ExprId) {
        let exprs = &self.ast.exprs;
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
    fn operator(&mut self) {
        let (token, dialect) = (self.advance(), self.dialect());
        if let Some(instead) = instead_of(token.kind, dialect) {
            let message = format!("{dialect} has no operator {}", token.kind.describe());
            self.report(
                Diagnostic::new(ErrorCode::FOREIGN_OPERATOR, message)
                    .at(token.span, "")
                    .help(instead),
            );
        }
    }

    fn needs_parentheses(&mut self, message: &str) -> Failed {
        let error = Diagnostic::new(
            ErrorCode::OPERATOR_CHAIN,
            format!("in the published grammar, {message}"),
        );
        self.fail(
            error.at(self.token().span, "").help("add parentheses, or use `--rule grouping=usual`"),
        )
    }

    /// Adds an expression that began at `start` and has just ended.
    pub(super) fn node(&mut self, expr: Expr, start: Span) -> Parsed<ExprId> {
        let id = self.ast.exprs.alloc(expr, self.since(start));
        let height = match expr {
            Expr::Int(_) | Expr::Name(_) => 0,
            Expr::Binary(_, left, right) => {
                self.depths.heights[left].max(self.depths.heights[right]) + 1
            }
            _ => {
                self.ast.operands(id).map(|operand| self.depths.heights[operand]).max().unwrap_or(0)
            }
        };
        self.depths.heights.insert(id, height);
        if usize::from(height) > TREE_DEPTH { Err(self.too_deep()) } else { Ok(id) }
    }
}
