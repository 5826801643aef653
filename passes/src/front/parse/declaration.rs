//! The declarations that every grammar has.

use slpc_ir::ast::{ClassId, FunId, Function, Name, Stmt, TypeName, Var, VarId, VarKind};
use slpc_ir::{Diagnostic, Dialect, ErrorCode, List};

use super::parser::{Parsed, Parser};
use super::token::Kind;

/// Parses a function's body.
pub(super) type Body = fn(&mut Parser<'_>) -> Parsed<List<Stmt>>;

impl Parser<'_> {
    // type = "int" | "bool" | "void" | NAME
    fn type_name(&mut self) -> Parsed<TypeName> {
        let has_classes = self.has_objects();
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

    // decl = type NAME  |  NAME ":" type          the second in lcmc
    fn typed_name(&mut self) -> Parsed<(TypeName, Name)> {
        if self.dialect() != Dialect::Lcmc {
            return Ok((self.type_name()?, self.name()?));
        }
        self.refuse_type_first()?;
        let name = self.name()?;
        self.expect(Kind::Colon)?;
        Ok((self.type_name()?, name))
    }

    pub(super) fn variable(&mut self, kind: VarKind) -> Parsed<VarId> {
        if self.at(Kind::Void) && self.dialect() == Dialect::Slp {
            return Err(
                self.fail(self.unexpected("`int` or `bool`").note("only a function can be `void`"))
            );
        }
        let (ty, name) = self.typed_name()?;
        Ok(self.ast.vars.alloc(Var { name, ty, kind }))
    }

    // var = decl "=" exp
    pub(super) fn initialised_variable(&mut self) -> Parsed<Stmt> {
        let var = self.variable(VarKind::Local)?;
        if !self.eat(Kind::Assign) {
            self.refuse_second_name(var)?;
            let note = format!("in {}, every variable starts with a value", self.dialect());
            return Err(self.fail(self.unexpected("`=`").note(note)));
        }
        let value = self.expr()?;
        self.refuse_second_name(var)?;
        Ok(Stmt::Var(var, Some(value)))
    }

    // fun   = head "(" [param {"," param}] ")" body
    // head  = decl  |  NAME  |  "fun" decl          the second in simple, the third in lcmc
    // param = ["var"] decl
    pub(super) fn function(&mut self, class: Option<ClassId>, body: Body) -> Parsed<FunId> {
        let start = self.token().span;
        let (result, name) = match self.dialect() {
            Dialect::Simple => (TypeName::Void, self.name()?),
            Dialect::Lcmc => self.expect(Kind::Fun).and_then(|_| self.typed_name())?,
            _ => self.typed_name()?,
        };
        let params = self.in_parentheses(|p| {
            let is_var = !p.has_objects() && p.eat(Kind::Var);
            p.variable(if is_var { VarKind::VarParam } else { VarKind::Param })
        })?;
        self.refuse_missing_body(class)?;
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
