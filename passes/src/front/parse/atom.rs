//! Parses the atoms of expressions: literals, names, calls, and whatever has brackets of its own.

use slpc_ir::ast::{Expr, ExprId};
use slpc_ir::{Diagnostic, Dialect, ErrorCode, List, Span};

use super::parser::Parser;
use super::token::Kind;
use crate::kit::Parsed;
use crate::kit::errors::number_too_large;

impl Parser<'_> {
    // atom = NUMBER | "true" | "false" | "null" | "(" exp ")" | access | new | conditional | print
    pub(super) fn atom(&mut self) -> Parsed<ExprId> {
        let token = self.peek();
        let literal = match token.kind {
            Kind::Number => Expr::Int(self.number_value()),
            Kind::True | Kind::False => Expr::Bool(token.kind == Kind::True),
            Kind::Null | Kind::NullInCapitals => Expr::Null,
            Kind::OpenParen => return self.parenthesised(),
            Kind::Name | Kind::This => return self.access(),
            Kind::New => return self.new_object(),
            Kind::If if self.is_fool() => return self.conditional(),
            Kind::Print if self.ast.rules.ends_in_value => return self.print_call(),
            _ => return Err(self.expected("an expression")),
        };
        self.advance();
        self.add_expr(literal, token.span)
    }

    /// The value of the current token, which is a number. The token is not taken.
    pub(super) fn number_value(&mut self) -> i32 {
        let span = self.here();
        let digits = self.slice(span);
        if self.dialect() == Dialect::Lcmc && digits.len() > 1 && digits.starts_with('0') {
            let message = "in lcmc, a number has no leading zero";
            let error = Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, message);
            self.report(error.at(span, "").help("remove the zeros in front"));
        }
        digits.parse().unwrap_or_else(|_| {
            self.report(number_too_large(span));
            0
        })
    }

    /// Parentheses get no node of their own. They only widen the span of the expression inside.
    fn parenthesised(&mut self) -> Parsed<ExprId> {
        let open = self.advance();
        let inner = self.inner_expr()?;
        self.close(open, Kind::CloseParen)?;
        self.ast.exprs.set_span(inner, self.since(open.span));
        Ok(inner)
    }

    // access = NAME | "this" | call | (NAME | "this") "." member
    pub(super) fn access(&mut self) -> Parsed<ExprId> {
        let start = self.here();
        let [first, second, _] = self.ahead();
        if second == Kind::OpenParen && self.dialect() == Dialect::Simple {
            self.advance();
            let message = "in simple, a call is a statement and has no value";
            let error = Diagnostic::new(ErrorCode::FOREIGN_CONSTRUCT, message)
                .at(start, "")
                .help("give the result through a `var` parameter");
            return Err(self.fail(error));
        }
        if first == Kind::Name && second == Kind::OpenParen {
            return self.call();
        }
        let head = if self.eat(Kind::This) { Expr::This } else { Expr::Name(self.used_name()?) };
        let head = self.add_expr(head, start)?;
        if self.is_fool() && self.eat(Kind::Dot) { self.member(head, start) } else { Ok(head) }
    }

    // call = NAME args
    pub(super) fn call(&mut self) -> Parsed<ExprId> {
        let start = self.here();
        let callee = self.used_name()?;
        let args = self.args()?;
        self.reject_dot()?;
        self.add_expr(Expr::Call(callee, args), start)
    }

    // member = NAME args  |  NAME          the second only in fool18
    fn member(&mut self, object: ExprId, start: Span) -> Parsed<ExprId> {
        let name = self.used_name()?;
        let dialect = self.dialect();
        let access = if self.at(Kind::OpenParen) {
            Expr::MethodCall(object, name, self.args()?)
        } else if dialect == Dialect::Fool18 {
            Expr::Field(object, name)
        } else {
            let message = format!("in {dialect}, only a method call can follow a dot");
            let help = "a field is seen only inside its class, by its bare name; \
                        add a method that gives it";
            let error = Diagnostic::new(ErrorCode::FOREIGN_CONSTRUCT, message);
            return Err(self.fail(error.at(self.previous().span, "").help(help)));
        };
        self.reject_dot()?;
        self.add_expr(access, start)
    }

    /// Fails at the dot of `f().x` or `a.b.c`, which FOOL's grammars do not allow.
    fn reject_dot(&mut self) -> Parsed<()> {
        if self.at(Kind::Dot) && self.is_fool() {
            let message = "only a name can stand before a dot";
            let error = Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, message)
                .at(self.here(), "")
                .help("put the object in a variable first");
            return Err(self.fail(error));
        }
        Ok(())
    }

    // new = "new" NAME [args]          in fool17
    //     | "new" NAME "(" ")"         in fool18
    //     | "new" NAME args            in lcmc
    fn new_object(&mut self) -> Parsed<ExprId> {
        let start = self.advance().span;
        let class = self.used_name()?;
        let omits_args = self.dialect() == Dialect::Fool17 && !self.at(Kind::OpenParen);
        let args = if omits_args { List::EMPTY } else { self.args()? };
        if self.dialect() == Dialect::Fool18 && !args.is_empty() {
            let message = "in fool18, `new` takes no arguments";
            let error = Diagnostic::new(ErrorCode::FOREIGN_CONSTRUCT, message)
                .at(self.since(start), "")
                .help("the fields start with their initialisers; assign them afterwards");
            self.report(error);
        }
        self.reject_dot()?;
        self.add_expr(Expr::New(class, args), start)
    }

    // conditional = "if" exp "then" "{" exp "}" "else" "{" exp "}"
    fn conditional(&mut self) -> Parsed<ExprId> {
        let start = self.advance().span;
        let test = self.inner_expr()?;
        let then = self.conditional_branch(Kind::Then)?;
        let otherwise = self.conditional_branch(Kind::Else)?;
        self.add_expr(Expr::If(test, then, otherwise), start)
    }

    // keyword "{" exp "}"
    fn conditional_branch(&mut self, keyword: Kind) -> Parsed<ExprId> {
        self.reject_semicolon_before_else();
        self.expect(keyword)?;
        let open = self.expect(Kind::OpenBrace)?;
        let value = self.inner_expr()?;
        self.close(open, Kind::CloseBrace)?;
        Ok(value)
    }

    // print = "print" "(" exp ")"                  in fool17 and lcmc
    //       | "print" "(" exp {"," exp} ")"        in fool18
    pub(super) fn print_call(&mut self) -> Parsed<ExprId> {
        let start = self.advance().span;
        let open = self.expect(Kind::OpenParen)?;
        let mut values = vec![self.inner_expr()?];
        while self.dialect() == Dialect::Fool18 && self.eat(Kind::Comma) {
            values.push(self.inner_expr()?);
        }
        self.close(open, Kind::CloseParen)?;
        let values = self.ast.exprs.list(values);
        self.add_expr(Expr::Print(values), start)
    }

    // args = "(" [exp {"," exp}] ")"
    fn args(&mut self) -> Parsed<List<Expr>> {
        let args = self.in_parentheses(Self::inner_expr)?;
        Ok(self.ast.exprs.list(args))
    }

    /// Parses `"(" [item {"," item}] ")"`.
    pub(super) fn in_parentheses<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let open = self.expect(Kind::OpenParen)?;
        let mut items = Vec::new();
        if !self.at(Kind::CloseParen) {
            loop {
                items.push(item(self)?);
                if !self.eat(Kind::Comma) {
                    break;
                }
            }
        }
        // If another item follows on the same line, what is missing is probably a comma.
        let at_item = matches!(
            self.peek().kind,
            Kind::Int | Kind::Bool | Kind::Var | Kind::Name | Kind::Number
        );
        if at_item && !self.at_line_start() {
            return Err(self.expected("`,` or `)`"));
        }
        self.close(open, Kind::CloseParen)?;
        Ok(items)
    }
}
