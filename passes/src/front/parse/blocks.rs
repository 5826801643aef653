//! The blocks and statements that Simple and SimpLanPlus share.

use slpc_ir::ast::{Expr, ExprId, Stmt, StmtId};
use slpc_ir::{Diagnostic, ErrorCode, List};

use super::declaration::Body;
use super::parser::{Parsed, Parser};
use super::recovery::Ending;
use super::token::Kind;

impl Parser<'_> {
    /// A program is one block, parsed by `body`.
    pub(super) fn outermost_block(&mut self, body: Body) -> Parsed<List<Stmt>> {
        if self.at(Kind::OpenBrace) || self.at(Kind::Error) {
            return self.scope(body);
        }
        let message = format!("in {}, a program must be inside braces", self.dialect());
        let error = Diagnostic::new(ErrorCode::FOREIGN_CONSTRUCT, message)
            .at(self.token().span, "expected `{` before this");
        let note = "a program without them may be from another year of the course";
        Err(self.give_up(error.note(note).help("put `{` before the program and `}` after it")))
    }

    /// `"{" {item} "}"`
    pub(super) fn in_braces(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Parsed<StmtId>,
    ) -> Parsed<List<Stmt>> {
        let (open, mut stmts) = (self.expect(Kind::OpenBrace)?, Vec::new());
        while !self.at(Kind::CloseBrace) && !self.at(Kind::End) {
            stmts.extend(self.recovering(Ending::SemicolonOrBlock, &mut item));
        }
        self.statement_start = self.token().span.start;
        self.close(open, Kind::CloseBrace)?;
        Ok(self.stmts(stmts))
    }

    // NAME "=" exp ";"  |  call ";"  |  "print" exp ";"
    pub(super) fn plain_statement(&mut self) -> Parsed<Stmt> {
        let start = self.token().span;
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
                Stmt::Eval(self.node(Expr::Print(values), start)?)
            }
            _ => return Err(self.expected("a statement")),
        };
        self.semicolon().map(|()| stmt)
    }

    pub(super) fn assignment_sign(&mut self) -> Parsed<()> {
        let (name, sign) = (self.slice(self.previous.span), self.slice(self.token().span));
        let instead = match self.ahead() {
            [Kind::Assign, ..] => return self.expect(Kind::Assign).map(drop),
            [Kind::Plus, Kind::Plus, _] | [Kind::Minus, Kind::Minus, _] => (sign, "1"),
            [Kind::Plus | Kind::Minus | Kind::Star | Kind::Slash, Kind::Assign, _] => ("=", "…"),
            _ => return Err(self.expected("`=` or `(`")),
        };
        let message = format!("{} has no operator `{sign}{}`", self.dialect(), instead.0);
        let error = Diagnostic::new(ErrorCode::FOREIGN_OPERATOR, message).at(self.token().span, "");
        Err(self.fail(error.help(format!("write `{name} = {name} {sign} {}`", instead.1))))
    }

    // "if" "(" exp ")"
    pub(super) fn condition(&mut self) -> Parsed<ExprId> {
        self.advance();
        let (open, test) = (self.expect(Kind::OpenParen)?, self.expr()?);
        self.close(open, Kind::CloseParen).map(|()| test)
    }
}
