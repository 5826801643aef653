//! Parses the parts of classes and `let`s that the FOOL dialects share.

use slpc_ir::ast::{Class, ClassId, Stmt, StmtId, VarKind};
use slpc_ir::{Diagnostic, Dialect, ErrorCode};

use super::declaration::BodyRule;
use super::parser::Parser;
use super::recovery::Terminator;
use super::token::Kind;
use crate::kit::Parsed;

impl Parser<'_> {
    // "class" NAME [keyword NAME]          the keyword is "extends" or "implements"
    pub(super) fn class_header(&mut self, keyword: Kind) -> Parsed<ClassId> {
        let span = self.advance().span;
        let name = self.declared_name()?;
        let parent = if self.eat(keyword) { Some(self.used_name()?) } else { None };
        let class = Class { name, parent, fields: Vec::new(), methods: Vec::new(), span };
        Ok(self.ast.classes.alloc(class))
    }

    // "(" [decl {"," decl}] ")"
    pub(super) fn fields_without_initialisers(&mut self, class: ClassId) -> Parsed<()> {
        let fields = self.in_parentheses(|p| p.variable(VarKind::Field(class)))?;
        self.ast.classes[class].fields = fields.into_iter().map(|field| (field, None)).collect();
        Ok(())
    }

    /// Widens the span of a class to the last token taken.
    pub(super) fn end_class(&mut self, class: ClassId) {
        self.ast.classes[class].span = self.since(self.ast.classes[class].span);
    }

    // "{" {fun ";"} "}"
    pub(super) fn methods(&mut self, class: ClassId, body: BodyRule) -> Parsed<()> {
        let open = self.expect(Kind::OpenBrace)?;
        // `class`, `let` and `in` cannot begin a method, so the class's `}` has been forgotten.
        while !matches!(
            self.peek().kind,
            Kind::CloseBrace | Kind::End | Kind::Class | Kind::Let | Kind::In
        ) {
            let method = self.recovering(Terminator::Semicolon, |p| {
                p.reject_other_members(class)?;
                let method = p.function(Some(class), body)?;
                p.semicolon()?;
                Ok(method)
            });
            self.ast.classes[class].methods.extend(method);
        }
        self.close(open, Kind::CloseBrace)
    }

    // let = "let" (var | fun) ";" {(var | fun) ";"} "in"
    pub(super) fn declarations(
        &mut self,
        body: BodyRule,
        functions_allowed: bool,
    ) -> Parsed<Vec<StmtId>> {
        let mut stmts = Vec::new();
        self.let_in(|p| {
            let declaration = |p: &mut Self| p.variable_or_function(body, functions_allowed);
            stmts.extend(p.recovering(Terminator::Semicolon, declaration));
        })?;
        Ok(stmts)
    }

    // (var | fun) ";"
    fn variable_or_function(&mut self, body: BodyRule, functions_allowed: bool) -> Parsed<StmtId> {
        let start = self.here();
        // Both begin with a type and a name, so the third token decides.
        let stmt = if self.ahead()[2] == Kind::OpenParen {
            if !functions_allowed {
                let help = "declare it in the outer `let`";
                self.report_misplaced("functions do not nest in fool18", help);
            }
            Stmt::Function(self.function(None, body)?)
        } else {
            self.initialised_variable()?
        };
        let stmt = self.add_stmt(stmt, start);
        self.semicolon()?;
        Ok(stmt)
    }

    /// Parses `"let" item {item} "in"`. Each item recovers from its own errors.
    pub(super) fn let_in(&mut self, mut item: impl FnMut(&mut Self)) -> Parsed<()> {
        let keyword = self.expect(Kind::Let)?;
        item(self);
        // Two names in a row cannot begin anything else, so they are a declaration, if a broken
        // one.
        while self.at_declaration()
            || matches!(self.ahead(), [Kind::Name, Kind::Name | Kind::Error, _])
        {
            item(self);
        }
        self.statement_start = self.here().start;
        self.close(keyword, Kind::In)?;
        if self.reject_declaration_after_in() {
            // Reading the misplaced declarations too keeps them from causing further errors.
            while self.at_declaration() {
                item(self);
            }
            self.eat(Kind::In);
        }
        Ok(())
    }

    /// Reports `in int y = 2;` and `in let`, and tells whether it found either.
    fn reject_declaration_after_in(&mut self) -> bool {
        let help = if self.at(Kind::Let) {
            "remove this `in let`: one `let` takes any number of declarations"
        } else if self.at_declaration() {
            "move the declaration before this `in`"
        } else {
            return false;
        };
        let message = "a declaration cannot follow `in`";
        let error = Diagnostic::new(ErrorCode::MISPLACED_DECLARATION, message)
            .at(self.here(), "")
            .at(self.previous().span, "the declarations end here")
            .help(help);
        self.report(error);
        self.eat(Kind::Let);
        true
    }

    /// Whether the next tokens can only begin a declaration of a `let`.
    fn at_declaration(&self) -> bool {
        use Kind::*;
        match self.ahead() {
            [Int | Bool | Void | Var | Fun, ..] => true,
            [Name, Name, Assign | OpenParen] | [Name, Colon, _] => true,
            [Class, ..] => self.dialect() == Dialect::Lcmc,
            _ => false,
        }
    }
}
