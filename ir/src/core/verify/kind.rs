//! The verifier's types. They tell numbers, truth values, objects and addresses apart, but not one
//! class from another.

use std::fmt;

use crate::frame::{Storage, ValueType, Variable};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Value(ValueType),
    Address(ValueType),
}

pub(super) const INT: Kind = Kind::Value(ValueType::Int);
pub(super) const BOOL: Kind = Kind::Value(ValueType::Bool);
pub(super) const VOID: Kind = Kind::Value(ValueType::Void);
pub(super) const OBJECT: Kind = Kind::Value(ValueType::Object);

impl Kind {
    /// What a variable itself holds.
    pub(super) fn of(variable: Variable) -> Kind {
        match variable.storage {
            Storage::Value | Storage::Array => Kind::Value(variable.ty),
            Storage::Reference | Storage::Home => Kind::Address(variable.ty),
        }
    }

    /// A truth value is also a number.
    pub(super) fn fits(self, wanted: Kind) -> bool {
        self == wanted || (self, wanted) == (BOOL, INT)
    }

    /// The kind that both fit, if there is one.
    pub(super) fn join(self, other: Kind) -> Option<Kind> {
        [self, other].into_iter().find(|&kind| self.fits(kind) && other.fits(kind))
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Kind::Value(ty) => write!(f, "`{}`", ty.name()),
            Kind::Address(ty) => write!(f, "`{} *`", ty.name()),
        }
    }
}
