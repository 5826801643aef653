//! Declarations of variables and functions.

use slpc_ir::core::{Cleanup, Expr, ExprId, FunId, Function, Method, VarId};
use slpc_ir::frame::{Storage, ValueType};
use slpc_ir::{Diagnostic, ErrorCode, List, Span};

use super::names::Name;
use super::parser::Parser;
use crate::kit::Parsed;

const TYPES: [ValueType; 4] = [ValueType::Int, ValueType::Bool, ValueType::Void, ValueType::Object];

impl Parser<'_> {
    /// `type = "int" | "bool" | "void" | "object"`
    pub(super) fn value_type(&mut self) -> Option<ValueType> {
        TYPES.into_iter().find(|ty| self.tokens.eat(ty.name()))
    }

    pub(super) fn expect_type(&mut self) -> Parsed<ValueType> {
        self.value_type().ok_or_else(|| self.unexpected("a type"))
    }

    /// `variable = type (name | "[" NUMBER "]" name | "*" name [".home"])`, after its type.
    ///
    /// It is not in scope until it is declared.
    pub(super) fn variable(&mut self, ty: ValueType) -> Parsed<(Name, VarId)> {
        if self.tokens.eat("[") {
            let length = self.number("")?;
            self.expect("]")?;
            let name = self.name()?;
            return Ok((name, self.core.new_array(name.symbol, ty, length, name.span)));
        }
        let is_address = self.tokens.eat("*");
        let mut name = self.name()?;
        let var = self.core.new_var(name.symbol, ty, name.span);
        if is_address {
            if self.tokens.eat(".") {
                self.expect("home")?;
                name.is_home = true;
            }
            self.core.vars[var].variable.storage =
                if name.is_home { Storage::Home } else { Storage::Reference };
        }
        Ok((name, var))
    }

    fn parameter(&mut self) -> Parsed<(Name, VarId)> {
        let ty = self.expect_type()?;
        self.variable(ty)
    }

    pub(super) fn declare(&mut self, (name, var): (Name, VarId)) {
        let error = self.scopes.vars.declare(name, var, &self.core.names);
        self.report(error);
    }

    /// `function = "function" type name "(" [variable {"," variable}] ")" attributes (body | ";")`
    ///
    /// A method with no body only declares the slot and the signature that a `dispatch` needs. It
    /// is not a statement, so the result is then `None`.
    pub(super) fn function(&mut self, start: Span) -> Parsed<Option<ExprId>> {
        let (id, name) = self.heading()?;
        let error = self.scopes.functions.declare(name, id, &self.core.names);
        self.report(error);
        let params = self.list(Self::parameter)?;
        self.core.functions[id].params = params.iter().map(|&(_, var)| var).collect();
        self.attributes(id)?;
        if self.core.functions[id].method.is_some() && self.tokens.eat(";") {
            self.core.functions[id].body = self.node(Expr::Seq(List::EMPTY), start)?;
            return Ok(None);
        }
        self.framed(|p| p.function_body(id, &params, start))?;
        self.node(Expr::Define(id), start).map(Some)
    }

    /// `inline = "inline" type name "(" [variable "=" exp {"," variable "=" exp}] ")" body`
    pub(super) fn inlined(&mut self, start: Span) -> Parsed<Expr> {
        let (id, _) = self.heading()?;
        let bindings = self.list(|p| {
            let param = p.parameter()?;
            p.expect("=")?;
            Ok((param, p.expression()?))
        })?;
        let (params, args): (Vec<_>, Vec<_>) = bindings.into_iter().unzip();
        self.core.functions[id].params = params.iter().map(|&(_, var)| var).collect();
        self.function_body(id, &params, start)?;
        Ok(Expr::Inlined(id, self.core.exprs.list(args)))
    }

    /// Reads a function's result type and name, and makes the function, as yet without a body.
    fn heading(&mut self) -> Parsed<(FunId, Name)> {
        let result = self.expect_type()?;
        let name = self.function_name()?;
        let function = Function::new(name.symbol, name.span, Vec::new(), result, self.core.main);
        Ok((self.core.functions.alloc(function), name))
    }

    /// `attributes = "slot" NUMBER ["replaceable"] ["open"] | ["closed"] ["copies" "back"]`
    fn attributes(&mut self, id: FunId) -> Parsed<()> {
        if !self.tokens.eat("slot") {
            self.core.functions[id].is_closed = self.tokens.eat("closed");
            if self.tokens.eat("copies") {
                self.expect("back")?;
                self.core.functions[id].copies_back = true;
            }
            return Ok(());
        }
        if self.scopes.depth() > 1 {
            let message = "a method must stand outside all braces";
            let error = Diagnostic::new(ErrorCode::MISPLACED_DECLARATION, message);
            self.fail(error.at(self.core.functions[id].span, ""));
        }
        let method =
            Method { slot: self.position()?, is_replaceable: self.tokens.eat("replaceable") };
        self.core.functions[id].method = Some(method);
        self.core.functions[id].is_closed = !self.tokens.eat("open");
        Ok(())
    }

    /// `body = "{" {statement} ["on" "every" "way" "out" "{" {cleanup} "}"] "}"`
    fn function_body(&mut self, id: FunId, params: &[(Name, VarId)], start: Span) -> Parsed<()> {
        self.expect("{")?;
        let items = self.scope(|p| {
            for &param in params {
                p.declare(param);
            }
            let items = p.body()?;
            if p.tokens.eat("on") {
                for word in ["every", "way", "out", "{"] {
                    p.expect(word)?;
                }
                while !p.tokens.eat("}") {
                    let step = p.recovering(Self::cleanup)?;
                    p.core.functions[id].cleanup.extend(step);
                }
            }
            Ok(items)
        })?;
        self.expect("}")?;
        self.core.functions[id].span = start.to(self.tokens.previous().span);
        self.core.functions[id].body = self.node(Expr::Seq(items), start)?;
        Ok(())
    }

    /// `cleanup = ("release" "(" name ")" | "*" name "=" name) ";"`
    fn cleanup(&mut self) -> Parsed<Cleanup> {
        let step = if self.tokens.eat("*") {
            let home = self.known_var()?;
            self.expect("=")?;
            Cleanup::CopyBack(self.known_var()?, home)
        } else if self.tokens.eat("release") {
            self.expect("(")?;
            let var = self.known_var()?;
            self.expect(")")?;
            Cleanup::Release(var)
        } else {
            return Err(self.unexpected("`release` or `*`"));
        };
        self.expect(";")?;
        Ok(step)
    }
}
