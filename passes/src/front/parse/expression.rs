//! Expressions, for all dialects: precedence climbing over the operator table.

use slpc_ir::ast::{Expr, ExprId};
use slpc_ir::limits::TREE_DEPTH;
use slpc_ir::{Diagnostic, ErrorCode, Span, UnaryOp};

use super::operators::{Chain, binary_op, instead_of, precedence, prefix_precedence};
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
        let mut left = self.prefixed(lowest)?;
        while let Some(op) = binary_op(self.token().kind) {
            let (level, chain) = precedence(op, &self.ast.rules);
            if level < lowest {
                break;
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
        let operand = self.operand(operand_level)?;
        self.node(Expr::Unary(op, operand), start)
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
