//! Subtyping: when a value of one type may stand in for a value of another.
//!
//! Under *nominal* subtyping, a class is a subtype of the classes that it inherits from. Under
//! *structural* subtyping, it is also a subtype of any class whose members its own can stand in
//! for.
//!
//! `relation` answers the type checker's questions. It uses `structure` to compare two classes, and
//! `shapes` to search among all of them.

mod relation;
mod shapes;
mod structure;

pub(super) use relation::Subtypes;
