//! Builds the class hierarchy and each class's tables of members.
//!
//! This comes first, because a method sees inherited members by their bare names.

use la_arena::{ArenaMap, Idx};
use slpc_ir::ast::{ClassId, Name, VarKind};
use slpc_ir::limits::TREE_DEPTH;
use slpc_ir::resolved::{Binding, ClassInfo, Member};
use slpc_ir::{Diagnostic, ErrorCode, IdMap, Symbol};

use super::resolver::Resolver;

type Subclasses = ArenaMap<ClassId, Vec<ClassId>>;
type Parents = ArenaMap<ClassId, ClassId>;

impl Resolver<'_, '_> {
    /// Builds the hierarchy, and tells whether every class is in it. A class is left out if one of
    /// its ancestors is undeclared, is part of a cycle, or is too deep.
    pub(super) fn build_hierarchy(&mut self) -> bool {
        for (id, class) in self.ast.classes.iter() {
            let first = *self.classes.entry(class.name.symbol).or_insert(id);
            if first != id {
                self.cx.report(self.declared_twice(class.name, Binding::Class(first)));
            }
        }
        let mut roots = Vec::new();
        let mut subclasses = Subclasses::new();
        let mut parents = Parents::new();
        for (id, class) in self.ast.classes.iter() {
            let Some(parent_name) = class.parent else {
                roots.push(id);
                continue;
            };
            if let Some(parent) = self.bind_earlier_class(parent_name) {
                subclasses.entry(parent).or_default().push(id);
                parents.insert(id, parent);
            }
        }
        let mut classes_added = 0;
        for root in roots {
            classes_added = self.add_subtree(root, None, classes_added, 0, &subclasses);
        }
        self.report_cycles(&parents);
        classes_added as usize == self.ast.classes.len()
    }

    /// Adds a class and all its descendants to the hierarchy. It numbers them in preorder, starting
    /// at `number`, and gives the next unused number.
    fn add_subtree(
        &mut self,
        id: ClassId,
        parent: Option<ClassId>,
        number: u32,
        depth: usize,
        subclasses: &Subclasses,
    ) -> u32 {
        if depth > TREE_DEPTH {
            let message = format!("inheritance is more than {TREE_DEPTH} deep");
            let error = Diagnostic::new(ErrorCode::TREE_TOO_DEEP, message);
            self.cx.report(error.at(self.ast.classes[id].name.span, "the limit is passed here"));
            return number;
        }
        // A class starts with a copy of its parent's tables, and adds its own members to them.
        let mut info = match parent {
            Some(parent) => self.resolution.hierarchy.classes[parent].clone(),
            None => ClassInfo::default(),
        };
        info.parent = parent;
        self.add_fields(id, &mut info);
        self.add_methods(id, &mut info);
        self.resolution.hierarchy.classes.insert(id, info);

        let mut next_number = number + 1;
        for &subclass in subclasses.get(id).into_iter().flatten() {
            next_number = self.add_subtree(subclass, Some(id), next_number, depth + 1, subclasses);
        }
        self.resolution.hierarchy.classes[id].family = number..next_number;
        next_number
    }

    fn add_fields(&mut self, class: ClassId, info: &mut ClassInfo) {
        for &(field, _) in &self.ast.classes[class].fields {
            let name = self.ast.vars[field].name;
            if let Some(&method) = info.methods.get(name.symbol.key()) {
                self.check_field_and_method_clash(name, Binding::Function(method));
            }
            let all_fields = &mut self.resolution.hierarchy.fields;
            let overridden =
                add_member(&mut info.fields, &mut info.field_count, all_fields, name.symbol, field);
            let Some(overridden) = overridden else { continue };
            if self.ast.vars[overridden].kind == VarKind::Field(class) {
                self.cx.report(self.declared_twice(name, Binding::Var(overridden)));
            } else if !self.ast.rules.field_overriding {
                let error = self.declared_twice(name, Binding::Var(overridden));
                self.cx.report(error.note("an inherited field cannot be redeclared"));
            }
        }
    }

    fn add_methods(&mut self, class: ClassId, info: &mut ClassInfo) {
        for &method in &self.ast.classes[class].methods {
            let name = self.ast.functions[method].name;
            if let Some(&field) = info.fields.get(name.symbol.key()) {
                self.check_field_and_method_clash(name, Binding::Var(field));
            }
            let all_methods = &mut self.resolution.hierarchy.methods;
            let count = &mut info.method_count;
            let overridden = add_member(&mut info.methods, count, all_methods, name.symbol, method);
            if let Some(overridden) = overridden
                && self.ast.functions[overridden].class == Some(class)
            {
                self.cx.report(self.declared_twice(name, Binding::Function(overridden)));
            }
        }
    }

    /// A field and a method of one class have the same name, which not every dialect allows.
    fn check_field_and_method_clash(&mut self, name: Name, other: Binding) {
        if self.ast.rules.one_name_space {
            let note = "a class's fields and methods share their names, inherited ones included";
            self.cx.report(self.declared_twice(name, other).note(note));
        }
    }

    /// Follows the parents up from each class, and marks the classes on the way. A walk that comes
    /// back to its own mark has found a cycle. One that meets an earlier walk's mark can stop.
    fn report_cycles(&mut self, parents: &Parents) {
        let mut marked_by = ArenaMap::new();
        for (start, _) in self.ast.classes.iter() {
            let mut next = Some(start);
            while let Some(class) = next {
                if let Some(&walk) = marked_by.get(class) {
                    if walk == start {
                        self.cx.report(self.cycle_error(class, parents));
                    }
                    break;
                }
                marked_by.insert(class, start);
                next = parents.get(class).copied();
            }
        }
    }

    fn cycle_error(&self, first: ClassId, parents: &Parents) -> Diagnostic {
        const PLACES_SHOWN: usize = 5;
        let name = |class: ClassId| self.ast.spell(self.ast.classes[class].name);
        let message = format!("the class `{}` inherits from itself", name(first));
        let mut error = Diagnostic::new(ErrorCode::INHERITANCE_CYCLE, message);
        let mut class = first;
        for _ in 0..PLACES_SHOWN {
            let remark = format!("`{}` inherits from `{}`", name(class), name(parents[class]));
            error = error.at(self.ast.classes[class].name.span, remark);
            class = parents[class];
            if class == first {
                break;
            }
        }
        error
    }
}

/// Adds a field or a method to its class's `table`, which has `count` positions. If the table has a
/// member of that name, the new one overrides it and takes its position, and the old one is given
/// back. Otherwise the new one gets the next position.
fn add_member<T>(
    table: &mut IdMap<Idx<T>>,
    count: &mut u32,
    members: &mut ArenaMap<Idx<T>, Member<Idx<T>>>,
    name: Symbol,
    member: Idx<T>,
) -> Option<Idx<T>> {
    let overrides = table.get(name.key()).copied();
    let position = match overrides {
        Some(overridden) => members[overridden].position,
        None => {
            *count += 1;
            *count - 1
        }
    };
    table.insert(name.key(), member);
    members.insert(member, Member { position, overrides });
    overrides
}
