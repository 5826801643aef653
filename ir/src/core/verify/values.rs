//! Verifies expressions and places, and finds the kind of each.

use rustc_hash::FxHashSet;

use super::kind::{BOOL, INT, Kind, OBJECT, VOID};
use super::verifier::{Position, Standing, Verdict, Verifier, fault, require};
use crate::core::program::{Expr, ExprId, FunId, Place, RecordId};
use crate::frame::Storage;
use crate::{BinaryOp, List, Span, UnaryOp};

impl Verifier<'_> {
    pub(super) fn expect(&mut self, id: ExprId, wanted: Kind) -> Verdict {
        let found = self.value(id)?;
        let span = self.core.exprs.span(id);
        require!(found.fits(wanted), span, "{found} stands where {wanted} is needed");
        Ok(())
    }

    pub(super) fn value(&mut self, id: ExprId) -> Verdict<Kind> {
        use Expr::*;
        let core = self.core;
        let (node, span) = self.node(id)?;
        match node {
            Seq(_) | Block(_) | Set(..) | Release(_) | Return(_) | Repeat(_) | While(..)
            | TailCall(_) | Init(..) => fault(span, "a statement stands where a value is needed"),
            Let(..) | Define(_) => fault(span, "a declaration does not stand directly in a scope"),
            Nothing => Ok(VOID),
            Int(0 | 1) => Ok(BOOL),
            Int(_) => Ok(INT),
            Null => Ok(OBJECT),
            Get(place) => self.place(place, span),
            AddressOf(var) => match self.place(Place::Var(var), span)? {
                Kind::Value(ty) => Ok(Kind::Address(ty)),
                Kind::Address(_) => fault(span, "the address of an address is taken"),
            },
            Unary(UnaryOp::Neg, _) => self.operands(id, INT, INT),
            Binary(op, ..) if op.is_arithmetic() => self.operands(id, INT, INT),
            Unary(UnaryOp::Not, _)
            | Binary(BinaryOp::And | BinaryOp::Or, ..)
            | ShortCircuit(BinaryOp::And | BinaryOp::Or, ..) => self.operands(id, BOOL, BOOL),
            ShortCircuit(op, ..) => fault(span, format!("`{}` cannot short-circuit", op.symbol())),
            Binary(BinaryOp::Eq | BinaryOp::Ne, a, b) => self.alike(a, b, span).map(|_| BOOL),
            Binary(..) => self.operands(id, INT, BOOL),
            If(test, then, otherwise) | Branch(test, then, otherwise) => {
                self.expect(test, INT)?;
                self.alike(then, otherwise, span)
            }
            Print(_) => self.operands(id, INT, VOID),
            NotNull(_) | Retain(_) => self.operands(id, OBJECT, OBJECT),
            Same(..) => self.operands(id, OBJECT, BOOL),
            Swap(place, value) => {
                let held = self.place(place, span)?;
                require!(held == OBJECT, span, "{held} is swapped, but only an `object` can be");
                self.expect(value, OBJECT).map(|()| OBJECT)
            }
            New(record, inits) => self.new_object(record, inits, span).map(|()| OBJECT),
            Call(callee, args) => {
                self.callee(callee, span)?;
                self.call(callee, args, span)
            }
            Dispatch(callee, args) => {
                let method = &core.functions[callee];
                let name = self.name(callee);
                require!(method.method.is_some(), span, "`{name}` is dispatched, but is no method");
                let this = method.params.first().map(|&it| Kind::of(core.vars[it].variable));
                require!(this == Some(OBJECT), span, "`{name}` takes no object to dispatch on");
                self.dispatched_method(callee, span)?;
                self.call(callee, args, span)
            }
            Inlined(callee, args) => {
                let result = self.call(callee, args, span)?;
                self.define(callee, span)?;
                self.functions[callee] = Standing::Inlined;
                self.function(callee, Position { is_in_operand: true, ..self.here })?;
                Ok(result)
            }
            Do(items, value) => {
                let inside = Position { is_in_do: true, is_in_operand: true, ..self.here };
                let outer = std::mem::replace(&mut self.here, inside);
                let kind = self.scope(items, false, |v| v.value(value));
                self.here = outer;
                kind
            }
        }
    }

    /// An operation that takes operands of one kind.
    fn operands(&mut self, id: ExprId, takes: Kind, gives: Kind) -> Verdict<Kind> {
        for child in self.core.children(id) {
            self.expect(child, takes)?;
        }
        Ok(gives)
    }

    /// Two values that must be of one kind, which it gives.
    fn alike(&mut self, a: ExprId, b: ExprId, span: Span) -> Verdict<Kind> {
        let (a, b) = (self.value(a)?, self.value(b)?);
        match a.join(b) {
            Some(kind) => Ok(kind),
            None => fault(span, format!("one side is {a}, and the other {b}")),
        }
    }

    fn call(&mut self, callee: FunId, args: List<Expr>, span: Span) -> Verdict<Kind> {
        let core = self.core;
        let function = &core.functions[callee];
        require!(
            args.len() == function.params.len(),
            span,
            "a call of `{}` has the wrong number of arguments: {} for {}",
            self.name(callee),
            args.len(),
            function.params.len()
        );
        for (&arg, &param) in core.exprs[args].iter().zip(&function.params) {
            let variable = core.vars[param].variable;
            self.expect(arg, Kind::of(variable))?;
            require!(
                !(function.copies_back && variable.storage == Storage::Reference)
                    || matches!(core.exprs[arg], Expr::AddressOf(_) | Expr::Get(_)),
                core.exprs.span(arg),
                "the address to copy back to is computed"
            );
        }
        Ok(Kind::Value(function.result))
    }

    fn new_object(&mut self, record: RecordId, inits: List<Expr>, span: Span) -> Verdict {
        let core = self.core;
        let mut unset: FxHashSet<_> = core.records[record].fields.iter().collect();
        for &init in &core.exprs[inits] {
            match self.node(init)? {
                (Expr::Init(field, value), _) if unset.remove(&field) => {
                    self.expect(value, Kind::of(core.fields[field].variable))?
                }
                (_, span) => {
                    return fault(
                        span,
                        "a new object is given a field twice, or one that it lacks",
                    );
                }
            }
        }
        require!(unset.is_empty(), span, "a new object lacks a value for some field");
        Ok(())
    }

    /// The kind of what a place holds.
    pub(super) fn place(&mut self, place: Place, span: Span) -> Verdict<Kind> {
        let variable = self.core.variable_at(place);
        let name = &self.core.names[variable.name];
        match (place, variable.storage) {
            (Place::Field(object, _), _) => {
                let inner =
                    if let (Expr::NotNull(it), _) = self.node(object)? { it } else { object };
                let is_place = matches!(self.node(inner)?, (Expr::Get(_), _));
                require!(is_place, span, "the object of a field is not a place");
                self.expect(object, OBJECT)?;
            }
            (Place::Element(array, index), Storage::Array) => {
                self.var(array, span)?;
                self.expect(index, INT)?;
            }
            (Place::Element(..), _) => return fault(span, format!("`{name}` is no array")),
            (_, Storage::Array) => {
                return fault(span, format!("the array `{name}` needs an index"));
            }
            (Place::Deref(_), Storage::Value) => {
                return fault(span, format!("`{name}` holds no address"));
            }
            (Place::Deref(var), _) => self.var(var, span)?,
            (Place::Var(var), _) => return self.var(var, span).map(|()| Kind::of(variable)),
        }
        Ok(Kind::Value(variable.ty))
    }
}
