//! Builds the class hierarchy and each class's tables of members.
//!
//! This comes first, because a method sees inherited members by their bare names.

use la_arena::{ArenaMap, Idx};
use slpc_ir::ast::{ClassId, Name, VarKind};
use slpc_ir::limits::TREE_DEPTH;
use slpc_ir::resolved::{Binding, ClassInfo, Member};
use slpc_ir::{Diagnostic, ErrorCode, IdMap, Symbol};

use super::resolver::Resolver;

type Children = ArenaMap<ClassId, Vec<ClassId>>;

impl Resolver<'_, '_> {
    /// Tells whether every class found its place.
    pub(super) fn build_hierarchy(&mut self) -> bool {
        for (id, class) in self.ast.classes.iter() {
            let first = *self.classes.entry(class.name.symbol).or_insert(id);
            if first != id {
                self.cx.report(self.declared_twice(class.name, Binding::Class(first)));
            }
        }
        let (mut roots, mut children, mut parents) = (Vec::new(), Children::new(), ArenaMap::new());
        for (id, class) in self.ast.classes.iter() {
            match class.parent.map(|name| self.bind_earlier_class(name)) {
                None => roots.push(id),
                Some(Some(parent)) => {
                    children.entry(parent).or_default().push(id);
                    parents.insert(id, parent);
                }
                Some(None) => {}
            }
        }
        let placed =
            roots.into_iter().fold(0, |next, root| self.place(root, None, next, 0, &children));
        self.report_cycles(&parents);
        placed as usize == self.ast.classes.len()
    }

    /// Gives a class and its descendants their tables, and the places from `first` on in the list
    /// of all classes. Gives the next free place.
    fn place(
        &mut self,
        id: ClassId,
        parent: Option<ClassId>,
        first: u32,
        depth: usize,
        children: &Children,
    ) -> u32 {
        if depth > TREE_DEPTH {
            let error = Diagnostic::new(
                ErrorCode::TREE_TOO_DEEP,
                format!("inheritance is more than {TREE_DEPTH} deep"),
            );
            self.cx.report(error.at(self.ast.classes[id].name.span, "the limit is passed here"));
            return first;
        }
        let mut info =
            parent.map(|parent| self.found.hierarchy.classes[parent].clone()).unwrap_or_default();
        info.parent = parent;
        self.add_fields(id, &mut info);
        self.add_methods(id, &mut info);
        self.found.hierarchy.classes.insert(id, info);
        let below = children.get(id).into_iter().flatten();
        let next = below
            .fold(first + 1, |next, &child| self.place(child, Some(id), next, depth + 1, children));
        self.found.hierarchy.classes[id].family = first..next;
        next
    }

    fn add_fields(&mut self, class: ClassId, info: &mut ClassInfo) {
        for &(field, _) in &self.ast.classes[class].fields {
            let name = self.ast.vars[field].name;
            self.check_rival(
                name,
                info.methods.get(name.symbol.key()).copied().map(Binding::Function),
            );
            let earlier = add(
                &mut info.fields,
                &mut info.field_count,
                &mut self.found.hierarchy.fields,
                name.symbol,
                field,
            );
            let Some(earlier) = earlier else { continue };
            if self.ast.vars[earlier].kind == VarKind::Field(class) {
                self.cx.report(self.declared_twice(name, Binding::Var(earlier)));
            } else if !self.ast.rules.field_overriding {
                self.cx.report(
                    self.declared_twice(name, Binding::Var(earlier))
                        .note("an inherited field cannot be redeclared"),
                );
            }
        }
    }

    fn add_methods(&mut self, class: ClassId, info: &mut ClassInfo) {
        for &method in &self.ast.classes[class].methods {
            let name = self.ast.functions[method].name;
            self.check_rival(name, info.fields.get(name.symbol.key()).copied().map(Binding::Var));
            let earlier = add(
                &mut info.methods,
                &mut info.method_count,
                &mut self.found.hierarchy.methods,
                name.symbol,
                method,
            );
            if let Some(earlier) =
                earlier.filter(|&earlier| self.ast.functions[earlier].class == Some(class))
            {
                self.cx.report(self.declared_twice(name, Binding::Function(earlier)));
            }
        }
    }

    /// `rival` is the member of the other kind that has this name.
    fn check_rival(&mut self, name: Name, rival: Option<Binding>) {
        if let Some(rival) = rival.filter(|_| self.ast.rules.one_name_space) {
            let note = "a class's fields and methods share their names, inherited ones included";
            self.cx.report(self.declared_twice(name, rival).note(note));
        }
    }

    /// Follows the parents from each class, and reports each cycle when a walk meets its own trail.
    fn report_cycles(&mut self, parents: &ArenaMap<ClassId, ClassId>) {
        let (ast, mut walked_from) = (self.ast, ArenaMap::new());
        for (start, _) in ast.classes.iter() {
            let mut ancestry =
                std::iter::successors(Some(start), |&class| parents.get(class).copied());
            let met = ancestry.find(|&class| {
                let is_new = !walked_from.contains_idx(class);
                walked_from.entry(class).or_insert(start);
                !is_new
            });
            let Some(class) = met.filter(|&class| walked_from[class] == start) else { continue };
            let message =
                format!("the class `{}` inherits from itself", ast.spell(ast.classes[class].name));
            let cycle = std::iter::successors(Some(class), |&at| {
                Some(parents[at]).filter(|&next| next != class)
            });
            let error = cycle.take(5).fold(
                Diagnostic::new(ErrorCode::INHERITANCE_CYCLE, message),
                |error, at| {
                    let (name, parent) = (ast.classes[at].name, ast.classes[parents[at]].name);
                    error.at(
                        name.span,
                        format!("`{}` inherits from `{}`", ast.spell(name), ast.spell(parent)),
                    )
                },
            );
            self.cx.report(error);
        }
    }
}

/// Enters a member: in the place of the one with its name, which it gives, or else at the end.
fn add<T>(
    table: &mut IdMap<Idx<T>>,
    count: &mut u32,
    members: &mut ArenaMap<Idx<T>, Member<Idx<T>>>,
    name: Symbol,
    member: Idx<T>,
) -> Option<Idx<T>> {
    let overrides = table.get(name.key()).copied();
    let position = overrides.map_or(*count, |earlier| members[earlier].position);
    *count = (*count).max(position + 1);
    table.insert(name.key(), member);
    members.insert(member, Member { position, overrides });
    overrides
}
