//! Narrowing: the class that a variable is known to hold, from what was last assigned to it.

use slpc_ir::ast::{ClassId, VarId};
use slpc_ir::resolved::Hierarchy;
use slpc_ir::{IdMap, key_of};

#[derive(Default)]
pub(super) struct KnownClasses {
    classes: IdMap<ClassId>,
    /// The variables whose class has changed, so that a join need not look at all the others.
    changed: Vec<VarId>,
}

/// What was known at some point.
pub(super) struct Point {
    classes: IdMap<ClassId>,
    changes: usize,
}

impl KnownClasses {
    pub(super) fn get(&self, var: VarId) -> Option<ClassId> {
        self.classes.get(key_of(var)).copied()
    }

    /// `None` forgets what was known.
    pub(super) fn set(&mut self, var: VarId, class: Option<ClassId>) {
        if self.get(var) != class {
            self.changed.push(var);
            match class {
                Some(class) => self.classes.insert(key_of(var), class),
                None => _ = self.classes.remove(key_of(var)),
            }
        }
    }

    pub(super) fn point(&self) -> Point {
        Point { classes: self.classes.clone(), changes: self.changed.len() }
    }

    /// Goes back to before an `if`, for its second branch. Gives what the first branch ended with.
    pub(super) fn rewind(&mut self, before: Point) -> Point {
        Point {
            classes: std::mem::replace(&mut self.classes, before.classes),
            changes: before.changes,
        }
    }

    /// After the second branch: each variable has the common superclass of what the two left in it.
    pub(super) fn join(&mut self, first: &Point, hierarchy: &Hierarchy) {
        let mut changed = self.changed.split_off(first.changes);
        changed.sort();
        changed.dedup();
        for var in changed {
            let both = self.get(var).zip(first.classes.get(key_of(var)));
            self.set(
                var,
                both.and_then(|(a, &b)| {
                    hierarchy.ancestry(a).find(|&above| hierarchy.inherits(b, above))
                }),
            );
            self.changed.push(var);
        }
    }
}
