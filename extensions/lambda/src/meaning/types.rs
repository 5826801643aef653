//! Types, each stored once. Two are then equal exactly if their numbers are, and a type whose text
//! would fill the memory takes only as much room as the program that makes it.

use indexmap::IndexSet;

/// A type's text is cut short after about this many characters.
const LONGEST_TEXT: usize = 100;

/// Names a [`Type`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TypeId(usize);

pub(crate) const INTEGER: TypeId = TypeId(0);
pub(crate) const BOOLEAN: TypeId = TypeId(1);
pub(crate) const VOID: TypeId = TypeId(2);
pub(crate) const UNKNOWN: TypeId = TypeId(3);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Type {
    Integer,
    Boolean,
    Void,
    /// The type of an expression with an error in it. It fits anywhere, so one error causes no other.
    Unknown,
    Vector(Vec<TypeId>),
    /// The parameters and the result.
    Function(Vec<TypeId>, TypeId),
}

#[derive(Debug)]
pub(crate) struct Types(IndexSet<Type>);

impl Types {
    pub(crate) fn new() -> Types {
        Types(IndexSet::from([Type::Integer, Type::Boolean, Type::Void, Type::Unknown]))
    }

    pub(crate) fn intern(&mut self, ty: Type) -> TypeId {
        TypeId(self.0.insert_full(ty).0)
    }

    pub(crate) fn get(&self, id: TypeId) -> &Type {
        &self.0[id.0]
    }

    /// A type as the source would write it.
    pub(crate) fn spell(&self, id: TypeId) -> String {
        let mut text = String::new();
        self.write(id, &mut text);
        text
    }

    fn write(&self, id: TypeId, text: &mut String) {
        match self.get(id) {
            Type::Integer => text.push_str("Integer"),
            Type::Boolean => text.push_str("Boolean"),
            Type::Void => text.push_str("Void"),
            Type::Unknown => text.push('?'),
            _ if text.len() > LONGEST_TEXT => text.push('…'),
            Type::Vector(elements) => {
                text.push_str("(Vector ");
                self.write_each(elements, text);
                text.pop();
                text.push(')');
            }
            Type::Function(params, result) => {
                text.push('(');
                self.write_each(params, text);
                text.push_str("-> ");
                self.write(*result, text);
                text.push(')');
            }
        }
    }

    /// Writes a space after each.
    fn write_each(&self, ids: &[TypeId], text: &mut String) {
        for &id in ids {
            if text.len() > LONGEST_TEXT {
                return text.push_str("… ");
            }
            self.write(id, text);
            text.push(' ');
        }
    }
}
