//! The Rust types that a field may have: the children in each, and its conversion to a [`Value`].

use la_arena::{Idx, RawIdx};

use super::description::{Field, Shape, TerminalShape};
use super::reference::{NonterminalType, Ref};
use super::terminal::Terminal;
use super::terms::Value;
use crate::ast::Name;
use crate::{Span, Symbol};

/// The part of [`FieldType`] that works through `dyn`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither a nonterminal of this language nor a terminal",
    note = "to use a type of your own in a grammar, derive or implement `Terminal` for it"
)]
pub trait AnyField {
    /// Gives each child, with the place of the nonterminal that it should be.
    fn each_child(&self, _visit: &mut dyn FnMut(RawIdx, usize)) {}

    /// Gives each child, to be changed.
    fn each_child_mut(&mut self, _visit: &mut dyn FnMut(&mut RawIdx)) {}

    /// The field without its type.
    fn to_value(&self) -> Value;
}

/// A type that a field may have.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither a nonterminal of this language nor a terminal",
    note = "to use a type of your own in a grammar, derive or implement `Terminal` for it"
)]
pub trait FieldType: AnyField + Sized {
    /// The type as data.
    const SHAPE: Shape;

    /// The reverse of [`AnyField::to_value`], if the value has this type.
    fn from_value(value: &Value) -> Option<Self>;
}

/// Describes a field of the type `T`.
pub const fn field<T: FieldType>(name: &'static str) -> Field {
    Field { name, shape: T::SHAPE }
}

/// The values that a form or a tuple is being built from.
#[derive(Debug)]
pub struct Values<'a>(pub(super) std::slice::Iter<'a, Value>);

impl Values<'_> {
    /// The next value, if it has the type `T`.
    pub fn take<T: FieldType>(&mut self) -> Option<T> {
        T::from_value(self.0.next()?)
    }
}

impl<T: NonterminalType> AnyField for Ref<T> {
    fn each_child(&self, visit: &mut dyn FnMut(RawIdx, usize)) {
        visit(self.raw, T::NUMBER);
    }

    fn each_child_mut(&mut self, visit: &mut dyn FnMut(&mut RawIdx)) {
        visit(&mut self.raw);
    }

    fn to_value(&self) -> Value {
        Value::Node(Idx::from_raw(self.raw))
    }
}

impl<T: NonterminalType> FieldType for Ref<T> {
    const SHAPE: Shape = Shape::Node(T::NUMBER);

    fn from_value(value: &Value) -> Option<Self> {
        let Value::Node(id) = value else { return None };
        Some(Ref::from_id(Idx::from_raw(id.into_raw())))
    }
}

impl<T: AnyField> AnyField for Vec<T> {
    fn each_child(&self, visit: &mut dyn FnMut(RawIdx, usize)) {
        for item in self {
            item.each_child(visit);
        }
    }

    fn each_child_mut(&mut self, visit: &mut dyn FnMut(&mut RawIdx)) {
        for item in self {
            item.each_child_mut(visit);
        }
    }

    fn to_value(&self) -> Value {
        let mut values = Vec::with_capacity(self.len());
        for item in self {
            values.push(item.to_value());
        }
        Value::List(values)
    }
}

impl<T: FieldType> FieldType for Vec<T> {
    const SHAPE: Shape = Shape::List(&T::SHAPE);

    fn from_value(value: &Value) -> Option<Self> {
        let Value::List(values) = value else { return None };
        let mut items = Vec::with_capacity(values.len());
        for value in values {
            items.push(T::from_value(value)?);
        }
        Some(items)
    }
}

impl<T: AnyField> AnyField for Option<T> {
    fn each_child(&self, visit: &mut dyn FnMut(RawIdx, usize)) {
        if let Some(item) = self {
            item.each_child(visit);
        }
    }

    fn each_child_mut(&mut self, visit: &mut dyn FnMut(&mut RawIdx)) {
        if let Some(item) = self {
            item.each_child_mut(visit);
        }
    }

    fn to_value(&self) -> Value {
        self.as_ref().map_or(Value::Absent, T::to_value)
    }
}

impl<T: FieldType> FieldType for Option<T> {
    const SHAPE: Shape = Shape::Option(&T::SHAPE);

    fn from_value(value: &Value) -> Option<Self> {
        match value {
            Value::Absent => Some(None),
            present => T::from_value(present).map(Some),
        }
    }
}

macro_rules! tuples {
    ($(($($type:ident $place:tt),*))*) => {$(
        impl<$($type: AnyField),*> AnyField for ($($type),*) {
            fn each_child(&self, visit: &mut dyn FnMut(RawIdx, usize)) {
                $(self.$place.each_child(visit);)*
            }

            fn each_child_mut(&mut self, visit: &mut dyn FnMut(&mut RawIdx)) {
                $(self.$place.each_child_mut(visit);)*
            }

            fn to_value(&self) -> Value {
                Value::Tuple(vec![$(self.$place.to_value()),*])
            }
        }

        impl<$($type: FieldType),*> FieldType for ($($type),*) {
            const SHAPE: Shape = Shape::Tuple(&[$($type::SHAPE),*]);

            fn from_value(value: &Value) -> Option<Self> {
                let Value::Tuple(items) = value else { return None };
                let mut items = Values(items.iter());
                Some(($(items.take::<$type>()?),*))
            }
        }
    )*};
}

tuples!((A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3));

/// A type without children, from its shape and its two conversions.
macro_rules! leaf {
    ($type:ty, $shape:expr, |$field:ident| $to_value:expr, |$pattern:pat_param| $from_value:expr) => {
        impl AnyField for $type {
            fn to_value(&self) -> Value {
                let $field = self;
                $to_value
            }
        }

        impl FieldType for $type {
            const SHAPE: Shape = $shape;

            fn from_value(value: &Value) -> Option<Self> {
                let $pattern = value else { return None };
                $from_value
            }
        }
    };
}

leaf!(bool, Shape::Bool, |it| Value::Bool(*it), |Value::Bool(it)| Some(*it));
leaf!(String, Shape::String, |it| Value::Text(it.clone()), |Value::Text(it)| Some(it.clone()));
leaf!(Name, Shape::Name, |name| Value::Name(*name), |Value::Name(name)| Some(*name));
leaf!(
    Symbol,
    Shape::Name,
    |symbol| Value::Name(Name { symbol: *symbol, span: Span::default() }),
    |Value::Name(name)| Some(name.symbol)
);

macro_rules! integers {
    ($($type:ident up to $max:expr),*) => {$(
        leaf!(
            $type,
            Shape::Integer { name: stringify!($type), min: $type::MIN as i64, max: $max as i64 },
            |number| Value::Int(*number as i64),
            |Value::Int(number)| $type::try_from(*number).ok()
        );
    )*};
}

// A file must mean the same on every machine, so a `usize` in it has 32 bits.
integers!(i32 up to i32::MAX, i64 up to i64::MAX, u32 up to u32::MAX, usize up to u32::MAX);

#[diagnostic::do_not_recommend]
impl<T: Terminal> AnyField for T {
    fn to_value(&self) -> Value {
        Value::Text(self.to_text())
    }
}

#[diagnostic::do_not_recommend]
impl<T: Terminal> FieldType for T {
    const SHAPE: Shape = Shape::Terminal(TerminalShape {
        words: T::WORDS,
        type_name: std::any::type_name::<T>,
        accepts: |text| T::from_text(text).is_some(),
    });

    fn from_value(value: &Value) -> Option<Self> {
        let Value::Text(text) = value else { return None };
        T::from_text(text)
    }
}
