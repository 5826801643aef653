//! The parts of classes and `let`s that the FOOL dialects share.

use slpc_ir::Dialect;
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
        while !matches!(
            self.token().kind,
            Kind::CloseBrace | Kind::End | Kind::Class | Kind::Let | Kind::In
        ) {
            let method = self.recovering(Ending::Semicolon, |p| {
                p.refuse_other_members(class)?;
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
        let mut stmts = Vec::new();
        self.let_of(|p| {
            stmts.extend(p.recovering(Ending::Semicolon, |p| {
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
        })?;
        Ok(stmts)
    }

    /// `"let" item {item} "in"`
    pub(super) fn let_of(&mut self, mut item: impl FnMut(&mut Self)) -> Parsed<()> {
        let keyword = self.expect(Kind::Let)?;
        item(self);
        while self.at_declaration()
            || matches!(self.ahead(), [Kind::Name, Kind::Name | Kind::Error, _])
        {
            item(self);
        }
        self.statement_start = self.token().span.start;
        self.close(keyword, Kind::In)?;
        if self.refuse_declaration_after_in() {
            while self.at_declaration() {
                item(self);
            }
            self.eat(Kind::In);
        }
        Ok(())
    }

    /// Whether the next tokens can only begin a declaration of a `let`.
    pub(super) fn at_declaration(&self) -> bool {
        use Kind::*;
        match self.ahead() {
            [Int | Bool | Void | Var | Fun, ..]
            | [Name, Name, Assign | OpenParen]
            | [Name, Colon, _] => true,
            [Class, ..] => self.dialect() == Dialect::Lcmc,
            _ => false,
        }
    }
}
