//! The parts of classes and `let`s that both FOOL dialects share.

use slpc_ir::ast::{Class, ClassId, Stmt, StmtId};

use super::declaration::Body;
use super::parser::{Parsed, Parser};
use super::recovery::Ending;
use super::token::Kind;

impl Parser<'_> {
    // "class" NAME [keyword NAME]
    pub(super) fn class_head(&mut self, keyword: Kind) -> Parsed<ClassId> {
        let (span, name) = (self.advance().span, self.name()?);
        let parent = if self.eat(keyword) { Some(self.used_name()?) } else { None };
        Ok(self.ast.classes.alloc(Class {
            name,
            parent,
            fields: Vec::new(),
            methods: Vec::new(),
            span,
        }))
    }

    // "{" {fun ";"} "}"
    pub(super) fn methods(&mut self, class: ClassId, body: Body) -> Parsed<()> {
        let open = self.expect(Kind::OpenBrace)?;
        while !matches!(self.token().kind, Kind::CloseBrace | Kind::End | Kind::Class | Kind::Let) {
            let method = self.recovering(Ending::Semicolon, |p| {
                let method = p.function(Some(class), body)?;
                p.semicolon().map(|()| method)
            });
            self.ast.classes[class].methods.extend(method);
        }
        self.close(open, Kind::CloseBrace)
    }

    // let = "let" (var | fun) ";" {(var | fun) ";"} "in"
    pub(super) fn declarations(
        &mut self,
        body: Body,
        functions_allowed: bool,
    ) -> Parsed<Vec<StmtId>> {
        let (keyword, mut stmts) = (self.expect(Kind::Let)?, Vec::new());
        loop {
            stmts.extend(self.recovering(Ending::Semicolon, |p| {
                let (start, is_function) = (p.token().span, p.ahead()[2] == Kind::OpenParen);
                if is_function && !functions_allowed {
                    p.misplaced("functions do not nest in fool18", "declare it in the outer `let`");
                }
                let stmt = if is_function {
                    Stmt::Function(p.function(None, body)?)
                } else {
                    p.initialised_variable()?
                };
                let stmt = p.stmt(stmt, start);
                p.semicolon().map(|()| stmt)
            }));
            if !matches!(
                self.ahead(),
                [Kind::Int | Kind::Bool | Kind::Void, ..]
                    | [Kind::Name, Kind::Name | Kind::Error, _]
            ) {
                self.statement_start = self.token().span.start;
                return self.close(keyword, Kind::In).map(|()| stmts);
            }
        }
    }
}
