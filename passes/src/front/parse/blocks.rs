//! Parses the blocks and statements that Simple and SimpLanPlus share.

use slpc_ir::ast::{Expr, ExprId, Stmt, StmtId};
use slpc_ir::{Diagnostic, ErrorCode, List};

use super::declaration::BodyRule;
use super::parser::Parser;
use super::recovery::Terminator;
use super::token::Kind;
use crate::kit::Parsed;

impl Parser<'_> {
    /// Parses the block that is the whole program, by the rule `body`.
    pub(super) fn outermost_block(&mut self, body: BodyRule) -> Parsed<List<Stmt>> {
        if self.at(Kind::OpenBrace) || self.at(Kind::Error) {
            return self.scope(body);
        }
        let message = format!("in {}, a program must be inside braces", self.dialect());
        let error = Diagnostic::new(ErrorCode::FOREIGN_CONSTRUCT, message)
            .at(self.here(), "expected `{` before this")
            .note("a program without them may be from another year of the course")
            .help("put `{` before the program and `}` after it");
        Err(self.tokens.give_up(error))
    }

    /// Parses `"{" {item} "}"`. A broken item is reported and left out.
    pub(super) fn in_braces(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Parsed<StmtId>,
    ) -> Parsed<List<Stmt>> {
        let open = self.expect(Kind::OpenBrace)?;
        let mut stmts = Vec::new();
        while !self.at(Kind::CloseBrace) && !self.at(Kind::End) {
            stmts.extend(self.recovering(Terminator::SemicolonOrBlock, &mut item));
        }
        self.statement_start = self.here().start;
        self.close(open, Kind::CloseBrace)?;
        Ok(self.add_stmt_list(stmts))
    }

    // NAME "=" exp ";"  |  call ";"  |  "print" exp ";"
    pub(super) fn assignment_call_or_print(&mut self) -> Parsed<Stmt> {
        let start = self.here();
        let stmt = match self.ahead() {
            [Kind::Name, Kind::OpenParen, _] => Stmt::Eval(self.call()?),
            [Kind::Name, ..] => {
                let target = self.access()?;
                self.assignment_sign()?;
                Stmt::Assign(target, self.expr()?)
            }
            [Kind::Print, ..] => {
                self.advance();
                let value = self.expr()?;
                let values = self.ast.exprs.list([value]);
                Stmt::Eval(self.add_expr(Expr::Print(values), start)?)
            }
            _ => return Err(self.expected("a statement")),
        };
        self.semicolon()?;
        Ok(stmt)
    }

    /// Takes the `=` of an assignment. C's `x++` and `x += …` get an error of their own.
    pub(super) fn assignment_sign(&mut self) -> Parsed<()> {
        if self.eat(Kind::Assign) {
            return Ok(());
        }
        let target = self.slice(self.previous().span);
        let operator = self.slice(self.here());
        let (second_sign, operand) = match self.ahead() {
            [Kind::Plus, Kind::Plus, _] | [Kind::Minus, Kind::Minus, _] => (operator, "1"),
            [Kind::Plus | Kind::Minus | Kind::Star | Kind::Slash, Kind::Assign, _] => ("=", "…"),
            _ => return Err(self.expected("`=` or `(`")),
        };
        let message = format!("{} has no operator `{operator}{second_sign}`", self.dialect());
        let error = Diagnostic::new(ErrorCode::FOREIGN_OPERATOR, message)
            .at(self.here(), "")
            .help(format!("write `{target} = {target} {operator} {operand}`"));
        Err(self.fail(error))
    }

    // "if" "(" exp ")"
    pub(super) fn if_condition(&mut self) -> Parsed<ExprId> {
        self.advance();
        let open = self.expect(Kind::OpenParen)?;
        let test = self.expr()?;
        self.close(open, Kind::CloseParen)?;
        Ok(test)
    }
}
