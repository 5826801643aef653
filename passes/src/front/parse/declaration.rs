//! The declarations and statements that several grammars share.

use slpc_ir::ast::{
    Class, ClassId, Expr, ExprId, FunId, Function, Stmt, StmtId, TypeName, Var, VarId, VarKind,
};
use slpc_ir::{Diagnostic, Dialect, ErrorCode, List};

use super::parser::{Parsed, Parser};
use super::recovery::Ending;
use super::token::Kind;

/// Parses a function's body.
pub(super) type Body = fn(&mut Parser<'_>) -> Parsed<List<Stmt>>;

impl Parser<'_> {
    // type = "int" | "bool" | "void" | NAME
    fn type_name(&mut self) -> Parsed<TypeName> {
        let has_classes = matches!(self.dialect(), Dialect::Fool17 | Dialect::Fool18);
        let ty = match self.token().kind {
            Kind::Int => TypeName::Int,
            Kind::Bool => TypeName::Bool,
            Kind::Void => TypeName::Void,
            Kind::Name if has_classes => return self.used_name().map(TypeName::Class),
            _ => return Err(self.expected(if has_classes { "a type" } else { "`int` or `bool`" })),
        };
        self.advance();
        Ok(ty)
    }

    // decl = type NAME
    pub(super) fn variable(&mut self, kind: VarKind) -> Parsed<VarId> {
        if self.at(Kind::Void) && self.dialect() == Dialect::Slp {
            return Err(
                self.fail(self.unexpected("`int` or `bool`").note("only a function can be `void`"))
            );
        }
        let (ty, name) = (self.type_name()?, self.name()?);
        Ok(self.ast.vars.alloc(Var { name, ty, kind }))
    }

    // var = type NAME "=" exp
    pub(super) fn initialised_variable(&mut self) -> Parsed<Stmt> {
        let var = self.variable(VarKind::Local)?;
        if !self.eat(Kind::Assign) {
            let note = format!("in {}, every variable starts with a value", self.dialect());
            return Err(self.fail(self.unexpected("`=`").note(note)));
        }
        Ok(Stmt::Var(var, Some(self.expr()?)))
    }

    // fun   = [type] NAME "(" [param {"," param}] ")" body          simple has no type
    // param = ["var"] type NAME
    pub(super) fn function(&mut self, class: Option<ClassId>, body: Body) -> Parsed<FunId> {
        let start = self.token().span;
        let result =
            if self.dialect() == Dialect::Simple { TypeName::Void } else { self.type_name()? };
        let name = self.name()?;
        let params = self.in_parentheses(|p| {
            let kind = if p.eat(Kind::Var) { VarKind::VarParam } else { VarKind::Param };
            p.variable(kind)
        })?;
        self.statement_start = self.token().span.start;
        let body = self.scope(body)?;
        Ok(self.ast.functions.alloc(Function {
            name,
            class,
            params,
            result,
            body,
            span: self.since(start),
        }))
    }

    /// Reports a declaration that has no place here. The caller goes on to parse it.
    pub(super) fn misplaced(&mut self, message: &str, help: &str) {
        self.report(
            Diagnostic::new(ErrorCode::MISPLACED_DECLARATION, message)
                .at(self.token().span, "")
                .help(help),
        );
    }
}

/// Simple and SimpLanPlus.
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

/// Both FOOL dialects.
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
