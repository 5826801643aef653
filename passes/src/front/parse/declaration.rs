//! The declarations that every grammar has.

use slpc_ir::ast::{ClassId, FunId, Function, Stmt, TypeName, Var, VarId, VarKind};
use slpc_ir::{Diagnostic, Dialect, ErrorCode, List};

use super::parser::{Parsed, Parser};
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
