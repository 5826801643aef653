//! The operands of expressions: literals, names, calls, and whatever has brackets of its own.

use slpc_ir::ast::{Expr, ExprId};
use slpc_ir::{Diagnostic, Dialect, ErrorCode, List, Span};

use super::parser::{Parsed, Parser};
use super::token::Kind;
use crate::kit::errors::number_too_large;

impl Parser<'_> {
    // atom = NUMBER | "true" | "false" | "null" | "(" exp ")" | access | new | conditional | print
    pub(super) fn atom(&mut self) -> Parsed<ExprId> {
        let token = self.token();
        let literal = match token.kind {
            Kind::Number => Expr::Int(self.number()),
            Kind::True | Kind::False => Expr::Bool(token.kind == Kind::True),
            Kind::Null | Kind::NullInCapitals => Expr::Null,
            Kind::OpenParen => return self.parenthesised(),
            Kind::Name | Kind::This => return self.access(),
            Kind::New => return self.new_object(),
            Kind::If if self.has_objects() => return self.conditional(),
            Kind::Print if self.ast.rules.ends_in_value => return self.print_call(),
            _ => return Err(self.expected("an expression")),
        };
        self.advance();
        self.node(literal, token.span)
    }

    pub(super) fn has_objects(&self) -> bool {
        matches!(self.dialect(), Dialect::Fool17 | Dialect::Fool18 | Dialect::Lcmc)
    }

    pub(super) fn number(&mut self) -> i32 {
        let span = self.token().span;
        let digits = self.slice(span);
        if self.dialect() == Dialect::Lcmc && digits.len() > 1 && digits.starts_with('0') {
            let error = Diagnostic::new(
                ErrorCode::UNEXPECTED_TOKEN,
                "in lcmc, a number has no leading zero",
            );
            self.report(error.at(span, "").help("remove the zeros in front"));
        }
        digits.parse().unwrap_or_else(|_| {
            self.report(number_too_large(span));
            0
        })
    }

    fn parenthesised(&mut self) -> Parsed<ExprId> {
        let open = self.advance();
        let inner = self.operand(0)?;
        self.close(open, Kind::CloseParen)?;
        self.ast.exprs.set_span(inner, self.since(open.span));
        Ok(inner)
    }

    // access = NAME | "this" | NAME args | (NAME | "this") "." NAME [args]
    pub(super) fn access(&mut self) -> Parsed<ExprId> {
        let start = self.token().span;
        if self.dialect() == Dialect::Simple && self.ahead()[1] == Kind::OpenParen {
            self.advance();
            let error = Diagnostic::new(
                ErrorCode::FOREIGN_CONSTRUCT,
                "in simple, a call is a statement and has no value",
            );
            return Err(
                self.fail(error.at(start, "").help("give the result through a `var` parameter"))
            );
        }
        let head = match self.ahead() {
            [Kind::Name, Kind::OpenParen, _] => return self.call(),
            _ if self.eat(Kind::This) => Expr::This,
            _ => Expr::Name(self.used_name()?),
        };
        let head = self.node(head, start)?;
        if self.has_objects() && self.eat(Kind::Dot) { self.member(head, start) } else { Ok(head) }
    }

    // call = NAME args
    pub(super) fn call(&mut self) -> Parsed<ExprId> {
        let start = self.token().span;
        let call = Expr::Call(self.used_name()?, self.args()?);
        self.refuse_dot()?;
        self.node(call, start)
    }

    fn member(&mut self, object: ExprId, start: Span) -> Parsed<ExprId> {
        let name = self.used_name()?;
        let access = match self.dialect() {
            _ if self.at(Kind::OpenParen) => Expr::MethodCall(object, name, self.args()?),
            dialect @ (Dialect::Fool17 | Dialect::Lcmc) => {
                let error = Diagnostic::new(
                    ErrorCode::FOREIGN_CONSTRUCT,
                    format!("in {dialect}, only a method call can follow a dot"),
                );
                let help = "a field is seen only inside its class, by its bare name; add a method that gives it";
                return Err(self.fail(error.at(self.previous.span, "").help(help)));
            }
            _ => Expr::Field(object, name),
        };
        self.refuse_dot()?;
        self.node(access, start)
    }

    fn refuse_dot(&mut self) -> Parsed<()> {
        if !(self.at(Kind::Dot) && self.has_objects()) {
            return Ok(());
        }
        let error =
            Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, "only a name can stand before a dot");
        Err(self.fail(error.at(self.token().span, "").help("put the object in a variable first")))
    }

    // new = "new" NAME [args]          in fool17
    //     | "new" NAME "(" ")"         in fool18
    //     | "new" NAME args            in lcmc
    fn new_object(&mut self) -> Parsed<ExprId> {
        let (start, class) = (self.advance().span, self.used_name()?);
        let is_fool18 = self.dialect() == Dialect::Fool18;
        let has_args = self.dialect() != Dialect::Fool17 || self.at(Kind::OpenParen);
        let args = if has_args { self.args()? } else { List::EMPTY };
        if is_fool18 && !args.is_empty() {
            let error = Diagnostic::new(
                ErrorCode::FOREIGN_CONSTRUCT,
                "in fool18, `new` takes no arguments",
            );
            self.report(
                error
                    .at(self.since(start), "")
                    .help("the fields start with their initialisers; assign them afterwards"),
            );
        }
        self.refuse_dot()?;
        self.node(Expr::New(class, args), start)
    }

    // conditional = "if" exp "then" "{" exp "}" "else" "{" exp "}"
    fn conditional(&mut self) -> Parsed<ExprId> {
        let (start, test) = (self.advance().span, self.operand(0)?);
        let mut branch = |keyword| {
            self.refuse_semicolon_before_else();
            self.expect(keyword)?;
            let (open, value) = (self.expect(Kind::OpenBrace)?, self.operand(0)?);
            self.close(open, Kind::CloseBrace).map(|()| value)
        };
        let (then, otherwise) = (branch(Kind::Then)?, branch(Kind::Else)?);
        self.node(Expr::If(test, then, otherwise), start)
    }

    // print = "print" "(" exp ")"                  in fool17 and lcmc
    //       | "print" "(" exp {"," exp} ")"        in fool18
    pub(super) fn print_call(&mut self) -> Parsed<ExprId> {
        let (start, open) = (self.advance().span, self.expect(Kind::OpenParen)?);
        let mut values = vec![self.operand(0)?];
        while self.dialect() == Dialect::Fool18 && self.eat(Kind::Comma) {
            values.push(self.operand(0)?);
        }
        self.close(open, Kind::CloseParen)?;
        let values = self.ast.exprs.list(values);
        self.node(Expr::Print(values), start)
    }

    // args = "(" [exp {"," exp}] ")"
    fn args(&mut self) -> Parsed<List<Expr>> {
        let args = self.in_parentheses(|p| p.operand(0))?;
        Ok(self.ast.exprs.list(args))
    }

    /// `"(" [item {"," item}] ")"`
    pub(super) fn in_parentheses<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let (open, mut items) = (self.expect(Kind::OpenParen)?, Vec::new());
        while if items.is_empty() { !self.at(Kind::CloseParen) } else { self.eat(Kind::Comma) } {
            items.push(item(self)?);
        }
        let at_item = matches!(
            self.token().kind,
            Kind::Int | Kind::Bool | Kind::Var | Kind::Name | Kind::Number
        );
        if at_item && !self.at_line_start() {
            return Err(self.expected("`,` or `)`"));
        }
        self.close(open, Kind::CloseParen)?;
        Ok(items)
    }
}
