//! Questions that many passes ask about a node: its type, its variables, and its side effects.

use super::program::{Core, Expr, ExprId, Place, Var, VarId};
use crate::frame::{Storage, ValueType, Variable};
use crate::{BinaryOp, UnaryOp};

impl Core {
    /// What a place holds.
    pub fn variable_at(&self, place: Place) -> Variable {
        match place {
            Place::Var(var) | Place::Deref(var) | Place::Element(var, _) => self.vars[var].variable,
            Place::Field(_, field) => self.fields[field].variable,
        }
    }

    /// The statements of a `Seq` or a `Block`. Any other node has none.
    pub fn statements(&self, id: ExprId) -> &[ExprId] {
        match self.exprs[id] {
            Expr::Seq(items) | Expr::Block(items) => &self.exprs[items],
            _ => &[],
        }
    }

    /// Whether a node's value is a reference to an object, or `null`.
    pub fn is_object(&self, id: ExprId) -> bool {
        self.type_of(id) == (ValueType::Object, Storage::Value)
    }

    /// A new variable that can hold a node's value, and the `Let` that puts the value in it.
    pub fn temporary(&mut self, name: &str, value: ExprId) -> (VarId, ExprId) {
        let (ty, storage) = self.type_of(value);
        let variable = Variable { name: self.names.intern(name), ty, storage };
        let var = self.vars.alloc(Var { variable, span: self.exprs.span(value) });
        (var, self.derive(value, Expr::Let(var, value)))
    }

    /// The type of a node's value, and whether that value is an address. Core stores no types on
    /// its nodes, so this works them out. 0 and 1 count as `bool`, since core writes both alike.
    fn type_of(&self, id: ExprId) -> (ValueType, Storage) {
        let ty = match self.exprs[id] {
            Expr::AddressOf(var) => return (self.vars[var].variable.ty, Storage::Reference),
            Expr::Get(Place::Var(var)) if self.vars[var].variable.storage != Storage::Value => {
                return (self.vars[var].variable.ty, Storage::Reference);
            }
            Expr::Do(_, value) => return self.type_of(value),
            Expr::If(_, then, otherwise) | Expr::Branch(_, then, otherwise) => {
                // A branch that looks like a `bool` may be the `int` 0 or 1, so the other decides.
                return match self.type_of(then) {
                    (ValueType::Bool, _) => self.type_of(otherwise),
                    then_type => then_type,
                };
            }
            Expr::Get(place) | Expr::Swap(place, _) => self.variable_at(place).ty,
            Expr::Call(callee, _) | Expr::Dispatch(callee, _) | Expr::Inlined(callee, _) => {
                self.functions[callee].result
            }
            Expr::Null | Expr::New(..) | Expr::NotNull(_) | Expr::Retain(_) => ValueType::Object,
            Expr::Int(0 | 1) | Expr::Unary(UnaryOp::Not, _) => ValueType::Bool,
            Expr::Int(_) | Expr::Unary(..) => ValueType::Int,
            Expr::Binary(op, ..) if op.is_arithmetic() => ValueType::Int,
            Expr::Binary(..) | Expr::ShortCircuit(..) | Expr::Same(..) => ValueType::Bool,
            _ => ValueType::Void,
        };
        (ty, Storage::Value)
    }

    /// The variables that a node itself declares: that of a `Let`, or the parameters of an
    /// `Inlined`.
    pub fn declared_by(&self, id: ExprId) -> &[VarId] {
        match &self.exprs[id] {
            Expr::Let(var, _) => std::slice::from_ref(var),
            Expr::Inlined(function, _) => &self.functions[*function].params,
            _ => &[],
        }
    }

    /// The variable that a node itself reads, stores, indexes or takes the address of.
    pub fn used_by(&self, id: ExprId) -> Option<VarId> {
        match self.exprs[id] {
            Expr::AddressOf(var) => Some(var),
            Expr::Get(place) | Expr::Set(place, _) | Expr::Swap(place, _) => match place {
                Place::Var(var) | Place::Deref(var) | Place::Element(var, _) => Some(var),
                Place::Field(..) => None,
            },
            _ => None,
        }
    }

    /// The value of an index that is a constant within the array's bounds, and so needs no check.
    pub fn fixed_index(&self, array: VarId, index: ExprId) -> Option<i32> {
        let Expr::Int(index) = self.exprs[index] else { return None };
        (u32::try_from(index).ok()? < self.length(array)?).then_some(index)
    }

    /// Whether the statement after this one can be reached from it.
    pub fn may_go_on(&self, id: ExprId) -> bool {
        match self.exprs[id] {
            Expr::Return(_) | Expr::Repeat(_) | Expr::TailCall(_) => false,
            Expr::While(test, _) => !matches!(self.exprs[test], Expr::Int(n) if n != 0),
            Expr::If(_, then, otherwise) | Expr::Branch(_, then, otherwise) => {
                self.may_go_on(then) || self.may_go_on(otherwise)
            }
            _ => self.statements(id).iter().all(|&item| self.may_go_on(item)),
        }
    }

    /// Whether a node only computes a value: it cannot print, store, call or fail. It can then be
    /// dropped, or run twice.
    pub fn is_pure(&self, id: ExprId) -> bool {
        let is_itself_pure = match self.exprs[id] {
            Expr::Binary(BinaryOp::Div, _, divisor) => {
                matches!(self.exprs[divisor], Expr::Int(n) if n != 0)
            }
            Expr::Get(Place::Element(array, index)) => self.fixed_index(array, index).is_some(),
            Expr::Nothing
            | Expr::Int(_)
            | Expr::Null
            | Expr::Get(_)
            | Expr::AddressOf(_)
            | Expr::Unary(..) => true,
            Expr::Binary(..) | Expr::ShortCircuit(..) | Expr::If(..) | Expr::Branch(..) => true,
            _ => false,
        };
        is_itself_pure && self.children(id).all(|child| self.is_pure(child))
    }
}
