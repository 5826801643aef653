//! Flow-sensitive narrowing: after an assignment, a variable is known to hold the value's class.
//!
//! ```text
//! Shape s = new Circle();  s.radius()      accepted in fool18, though only Circle has `radius`
//! ```

use slpc_ir::ast::{ClassId, VarId};
use slpc_ir::resolved::Hierarchy;
use slpc_ir::{IdMap, key_of};

/// The variables that are known to hold a subclass of their declared class, at one point in a body.
#[derive(Default)]
pub(super) struct KnownClasses {
    classes: IdMap<ClassId>,
    /// A log of the variables whose class has changed. After an `if`, only the variables that its
    /// branches logged need to be joined.
    changed: Vec<VarId>,
}

/// What was known at an earlier point.
pub(super) struct Snapshot {
    classes: IdMap<ClassId>,
    /// How long the log of changes was before the `if`.
    log_length: usize,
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

    pub(super) fn snapshot(&self) -> Snapshot {
        Snapshot { classes: self.classes.clone(), log_length: self.changed.len() }
    }

    /// Goes back to what was known `before` an `if`, in order to check its `else` branch. Gives
    /// what was known at the end of its `then` branch.
    pub(super) fn rewind(&mut self, before: Snapshot) -> Snapshot {
        let after_then = std::mem::replace(&mut self.classes, before.classes);
        Snapshot { classes: after_then, log_length: before.log_length }
    }

    /// Ends an `if`. Each variable gets the nearest common superclass of its classes at the ends
    /// of the two branches.
    pub(super) fn join(&mut self, after_then: &Snapshot, hierarchy: &Hierarchy) {
        let mut changed = self.changed.split_off(after_then.log_length);
        changed.sort();
        changed.dedup();
        for var in changed {
            let common = match (after_then.classes.get(key_of(var)), self.get(var)) {
                (Some(&in_then), Some(in_else)) => {
                    hierarchy.ancestry(in_else).find(|&above| hierarchy.inherits(in_then, above))
                }
                _ => None,
            };
            self.set(var, common);
            // An `if` around this one must join the variable too.
            self.changed.push(var);
        }
    }
}
