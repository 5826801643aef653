//! The class hierarchy: each class's superclass, and its fields and methods with their positions.

use std::ops::Range;

use la_arena::{ArenaMap, Idx};

use crate::IdMap;
use crate::ast::{ClassId, FunId, VarId};

/// The classes of a program, with what they inherit.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Hierarchy {
    /// Each class.
    pub classes: ArenaMap<ClassId, ClassInfo>,
    /// Each field.
    pub fields: ArenaMap<VarId, Member<VarId>>,
    /// Each method.
    pub methods: ArenaMap<FunId, Member<FunId>>,
}

/// A class with all its members, inherited ones included. Its tables share memory with those of
/// its superclass, so a long chain of classes stays cheap.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ClassInfo {
    /// Its superclass.
    pub parent: Option<ClassId>,
    /// The numbers of this class and of all its descendants. Classes are numbered in a preorder
    /// walk of the hierarchy, so these are consecutive and the class's own is the first. That makes
    /// [`Hierarchy::inherits`] a test of one range.
    pub family: Range<u32>,
    /// Its fields, by the [key](crate::Symbol::key) of their names.
    pub fields: IdMap<VarId>,
    /// Its methods, by the [key](crate::Symbol::key) of their names.
    pub methods: IdMap<FunId>,
    /// How many fields it has.
    pub field_count: u32,
    /// How many methods it has.
    pub method_count: u32,
}

/// Where a field or a method stands in its class.
#[derive(Clone, Copy, Debug)]
pub struct Member<Id> {
    /// Its place among the fields, or its slot among the methods.
    pub position: u32,
    /// The inherited member whose place it takes.
    pub overrides: Option<Id>,
}

impl Hierarchy {
    /// Whether `class` is `ancestor` or descends from it.
    pub fn inherits(&self, class: ClassId, ancestor: ClassId) -> bool {
        self.classes[ancestor].family.contains(&self.classes[class].family.start)
    }

    /// The class, its superclass, and so on up.
    pub fn ancestry(&self, class: ClassId) -> impl Iterator<Item = ClassId> {
        std::iter::successors(Some(class), |&class| self.classes[class].parent)
    }

    /// All the fields of a class, in order.
    pub fn fields_of(&self, class: ClassId) -> Vec<VarId> {
        in_order(&self.classes[class].fields, &self.fields)
    }

    /// All the methods of a class, in order of slot.
    pub fn methods_of(&self, class: ClassId) -> Vec<FunId> {
        in_order(&self.classes[class].methods, &self.methods)
    }
}

fn in_order<T>(table: &IdMap<Idx<T>>, members: &ArenaMap<Idx<T>, Member<Idx<T>>>) -> Vec<Idx<T>> {
    let mut ordered: Vec<_> = table.iter().map(|(_, &member)| member).collect();
    ordered.sort_by_key(|&member| members[member].position);
    ordered
}
