//! Parses the declarations that every dialect has: types, variables, parameters and functions.

use slpc_ir::ast::{ClassId, FunId, Function, Name, Stmt, TypeName, Var, VarId, VarKind};
use slpc_ir::{Diagnostic, Dialect, ErrorCode, List};

use super::parser::Parser;
use super::token::Kind;
use crate::kit::Parsed;

/// A dialect's grammar rule for the body of a function.
pub(super) type BodyRule = fn(&mut Parser<'_>) -> Parsed<List<Stmt>>;

impl Parser<'_> {
    // type = "int" | "bool" | "void" | NAME
    fn type_name(&mut self) -> Parsed<TypeName> {
        let has_classes = self.is_fool();
        let ty = match self.peek().kind {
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
            let ty = self.type_name()?;
            return Ok((ty, self.declared_name()?));
        }
        self.reject_type_first()?;
        let name = self.declared_name()?;
        self.expect(Kind::Colon)?;
        Ok((self.type_name()?, name))
    }

    /// Parses a `decl`, and adds the variable that it declares.
    pub(super) fn variable(&mut self, kind: VarKind) -> Parsed<VarId> {
        if self.at(Kind::Void) && self.dialect() == Dialect::Slp {
            let error = self.unexpected("`int` or `bool`").note("only a function can be `void`");
            return Err(self.fail(error));
        }
        let (ty, name) = self.typed_name()?;
        Ok(self.ast.vars.alloc(Var { name, ty, kind }))
    }

    // var = decl "=" exp
    pub(super) fn initialised_variable(&mut self) -> Parsed<Stmt> {
        let var = self.variable(VarKind::Local)?;
        if !self.eat(Kind::Assign) {
            self.reject_second_name(var)?;
            let note = format!("in {}, every variable starts with a value", self.dialect());
            return Err(self.fail(self.unexpected("`=`").note(note)));
        }
        let value = self.expr()?;
        self.reject_second_name(var)?;
        Ok(Stmt::Var(var, Some(value)))
    }

    // fun   = head "(" [param {"," param}] ")" body
    // head  = decl  |  NAME  |  "fun" decl          the second in simple, the third in lcmc
    // param = ["var"] decl
    pub(super) fn function(&mut self, class: Option<ClassId>, body: BodyRule) -> Parsed<FunId> {
        let start = self.here();
        let (result, name) = match self.dialect() {
            Dialect::Simple => (TypeName::Void, self.declared_name()?),
            Dialect::Lcmc => {
                self.expect(Kind::Fun)?;
                self.typed_name()?
            }
            _ => self.typed_name()?,
        };
        let params = self.in_parentheses(|p| {
            let is_var = !p.is_fool() && p.eat(Kind::Var);
            p.variable(if is_var { VarKind::VarParam } else { VarKind::Param })
        })?;
        self.reject_missing_body(class)?;
        self.statement_start = self.here().start;
        let body = self.scope(body)?;
        let span = self.since(start);
        Ok(self.ast.functions.alloc(Function { name, class, params, result, body, span }))
    }

    /// Reports a declaration that is not allowed here. The caller still goes on to parse it.
    pub(super) fn report_misplaced(&mut self, message: &str, help: &str) {
        let error = Diagnostic::new(ErrorCode::MISPLACED_DECLARATION, message);
        self.report(error.at(self.here(), "").help(help));
    }
}
