//! Verifies functions, scopes and statements.

use rustc_hash::FxHashSet;

use super::kind::{INT, Kind, OBJECT, VOID};
use super::verifier::{Position, Standing, Verdict, Verifier, fault, require};
use crate::core::form::Form;
use crate::core::program::{Cleanup, Expr, ExprId, FunId, Place, VarId};
use crate::frame::{Storage, ValueType};
use crate::{List, Span};

impl Verifier<'_> {
    /// Verifies a function whose body stands at `inside`.
    pub(super) fn function(&mut self, id: FunId, inside: Position) -> Verdict {
        let core = self.core;
        let name = self.name(id);
        let function = &core.functions[id];
        let inside = Position { function: Some(id), has_left: false, is_in_do: false, ..inside };
        let outer = std::mem::replace(&mut self.here, inside);
        if function.copies_back {
            self.allowed(Form::ValueResult, function.span)?;
            require!(
                function.method.is_none() && !inside.is_in_operand && function.cleanup.is_empty(),
                function.span,
                "`{name}` copies back, so it cannot be a method, be inlined or have a cleanup"
            );
        }
        for &param in &function.params {
            let var = core.vars[param];
            require!(var.variable.storage != Storage::Array, var.span, "a parameter is an array");
            self.declare(param)?;
            if function.copies_back && var.variable.storage == Storage::Reference {
                require!(
                    var.variable.ty != ValueType::Object,
                    var.span,
                    "an object is copied back"
                );
                self.copied.insert(param);
            }
        }
        self.body(function.body, &function.cleanup)?;
        require!(
            function.result == ValueType::Void || !core.may_go_on(function.body),
            function.span.last_byte(),
            "`{name}` can end without a result"
        );
        for &param in &function.params {
            self.vars[param] = Standing::Ended;
        }
        self.here = outer;
        Ok(())
    }

    fn definition(&mut self, id: FunId, span: Span) -> Verdict {
        let function = &self.core.functions[id];
        require!(!self.here.is_in_operand, span, "a function is defined inside an operand");
        if function.method.is_some() {
            self.defined_method(id, span)?;
        }
        let closed = function.is_closed.then_some(id).or(self.here.closed);
        self.function(id, Position { closed, ..self.here })
    }

    pub(super) fn body(&mut self, id: ExprId, cleanup: &[Cleanup]) -> Verdict {
        let (node, span) = self.node(id)?;
        let Expr::Seq(items) = node else { return fault(span, "a body is not a sequence") };
        self.scope(items, true, |v| cleanup.iter().try_for_each(|&it| v.cleanup(it, span)))
    }

    /// Verifies the statements of a scope. Then it calls `last`, while their declarations are still
    /// in scope.
    pub(super) fn scope<T>(
        &mut self,
        items: List<Expr>,
        is_body: bool,
        last: impl FnOnce(&mut Self) -> Verdict<T>,
    ) -> Verdict<T> {
        let core = self.core;
        let items = &core.exprs[items];
        // A function can be called anywhere in its scope, even before its definition.
        for &item in items {
            if let (Expr::Define(function), span) = self.node(item)? {
                self.define(function, span)?;
            }
        }
        for &item in items {
            let span = core.exprs.span(item);
            match core.exprs[item] {
                Expr::Define(function) => self.definition(function, span)?,
                Expr::Let(..) if is_body && self.here.has_left => {
                    return fault(span, "a body declares a variable after a way out");
                }
                Expr::Let(var, value) => self.declaration(var, value)?,
                _ => self.statement(item)?,
            }
        }
        let result = last(self)?;
        for &item in items {
            match core.exprs[item] {
                Expr::Define(function) => self.functions[function] = Standing::Ended,
                Expr::Let(var, _) => self.vars[var] = Standing::Ended,
                _ => {}
            }
        }
        Ok(result)
    }

    fn declaration(&mut self, var: VarId, value: ExprId) -> Verdict {
        let variable = self.core.vars[var].variable;
        let (node, span) = self.node(value)?;
        match (variable.storage, node) {
            (Storage::Value | Storage::Array, Expr::Nothing) => {}
            (Storage::Array, _) => return fault(span, "an array is given a first value"),
            _ => self.expect(value, Kind::of(variable))?,
        }
        self.declare(var)
    }

    fn cleanup(&mut self, step: Cleanup, body: Span) -> Verdict {
        let span = body.last_byte();
        let (var, wanted) = match step {
            Cleanup::Release(var) => {
                self.allowed(Form::Counting, span)?;
                (var, OBJECT)
            }
            Cleanup::CopyBack(_, home) if self.copied.contains(&home) => {
                return fault(span, "a way out stores through a parameter that is copied back");
            }
            Cleanup::CopyBack(var, home) => (var, self.place(Place::Deref(home), span)?),
        };
        let found = self.place(Place::Var(var), span)?;
        let name = self.var_name(var);
        require!(found == wanted, span, "the way out needs {wanted}, but `{name}` is {found}");
        Ok(())
    }

    fn statement(&mut self, id: ExprId) -> Verdict {
        let (node, span) = self.node(id)?;
        match node {
            Expr::Block(_) if self.here.is_in_operand => {
                fault(span, "a block with a frame stands inside an operand")
            }
            Expr::Block(_) if !self.blocks.insert(id) => {
                fault(span, "a block stands at two places")
            }
            Expr::Seq(items) | Expr::Block(items) => self.scope(items, false, |_| Ok(())),
            Expr::If(test, then, otherwise) | Expr::Branch(test, then, otherwise) => {
                self.expect(test, INT)?;
                self.statement(then)?;
                self.statement(otherwise)
            }
            Expr::While(test, body) => {
                self.expect(test, INT)?;
                self.statement(body)
            }
            Expr::Set(Place::Var(var), _) if self.copied.contains(&var) => fault(
                span,
                format!("`{}` is given a new place to copy back to", self.var_name(var)),
            ),
            Expr::Set(place, value) => {
                let held = self.place(place, span)?;
                self.expect(value, held)
            }
            Expr::Release(value) => self.expect(value, OBJECT),
            Expr::Return(_) | Expr::Repeat(_) if self.here.is_in_do => {
                fault(span, "a `return` or a `repeat` leaves a `do`")
            }
            Expr::Return(value) => self.result(value, span),
            Expr::Repeat(sets) => self.repeat(sets, span),
            Expr::TailCall(call) => {
                self.tail_call(call, span)?;
                self.result(call, span)
            }
            _ => self.value(id).map(drop),
        }
    }

    fn result(&mut self, value: ExprId, span: Span) -> Verdict {
        self.here.has_left = true;
        let found = self.value(value)?;
        let Some(function) = self.here.function else { return Ok(()) };
        let wanted = Kind::Value(self.core.functions[function].result);
        let name = self.name(function);
        require!(found != VOID || wanted == VOID, span, "`{name}` returns without its {wanted}");
        require!(found.fits(wanted), span, "`{name}` returns {found}, but its result is {wanted}");
        Ok(())
    }

    fn repeat(&mut self, sets: List<Expr>, span: Span) -> Verdict {
        self.here.has_left = true;
        let core = self.core;
        let Some(function) = self.here.function else {
            return fault(span, "the program itself repeats");
        };
        let mut unset: FxHashSet<_> = core.functions[function].params.iter().collect();
        core.exprs[sets].iter().try_for_each(|&set| match self.node(set)? {
            (Expr::Set(Place::Var(var), value), _) if unset.remove(&var) => {
                let stays = self.node(value)?.0 == Expr::Get(Place::Var(var));
                if stays { Ok(()) } else { self.statement(set) }
            }
            (_, span) => fault(span, "a repeat does something other than set a parameter once"),
        })
    }
}
