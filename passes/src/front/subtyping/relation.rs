//! The subtype relation, and common supertypes.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use slpc_ir::Diagnostic;
use slpc_ir::ast::ClassId;
use slpc_ir::resolved::Resolved;
use slpc_ir::rules::Subtyping;
use slpc_ir::typed::Type;

use super::shapes::Shapes;
use super::structure::{Comparer, is_basic_subtype};

/// Answers questions about the subtypes of one program.
pub(in crate::front) struct Subtypes<'a> {
    program: &'a Resolved,
    by_structure: Comparer<'a>,
    /// These are computed at the first search among all classes.
    shapes: Option<Rc<Shapes>>,
    /// The result of each such search, for the shapes of its two classes.
    searches: FxHashMap<(usize, usize, Goal), Option<Type>>,
}

/// Which common supertype a search is for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Goal {
    Nearest,
    Any,
}

impl<'a> Subtypes<'a> {
    pub(in crate::front) fn new(program: &'a Resolved) -> Self {
        let by_structure = Comparer::new(program);
        Subtypes { program, by_structure, shapes: None, searches: FxHashMap::default() }
    }

    /// The error to report at the end if the budget ran out, so that some answers may be wrong.
    pub(in crate::front) fn budget_error(&self) -> Option<Diagnostic> {
        let activity = "comparing this program's classes by structure";
        let error = self.by_structure.budget.error(activity)?;
        Some(error.help("let related classes implement a common one"))
    }

    /// Whether `sub <: sup`.
    #[inline]
    pub(in crate::front) fn is_subtype(&mut self, sub: Type, sup: Type) -> bool {
        let (Type::Class(sub), Type::Class(sup)) = (sub, sup) else {
            return is_basic_subtype(sub, sup, self.program);
        };
        self.program.hierarchy().inherits(sub, sup)
            || (self.is_structural() && self.by_structure.is_subtype(sub, sup))
    }

    /// The nearest common supertype, which is the type of an `if` with branches `a` and `b`.
    ///
    /// Under structural subtyping there may be several, including classes that neither type
    /// inherits from. The choice is then, in order: an inherited one that suits `wanted`, which is
    /// the type that the context requires; `wanted` itself; any inherited one; any class at all.
    pub(in crate::front) fn join(
        &mut self,
        a: Type,
        b: Type,
        wanted: Option<Type>,
    ) -> Option<Type> {
        let inherited = self.inherited_join(a, b);
        if let Some(wanted) = wanted
            && self.is_common_supertype(wanted, a, b)
            && inherited.is_none_or(|inherited| !self.is_subtype(inherited, wanted))
        {
            return Some(wanted);
        }
        inherited.or_else(|| self.search(a, b, Goal::Nearest))
    }

    /// Some common supertype, not necessarily the nearest. A comparison needs no more than that.
    pub(in crate::front) fn any_common_supertype(&mut self, a: Type, b: Type) -> Option<Type> {
        self.inherited_join(a, b).or_else(|| self.search(a, b, Goal::Any))
    }

    fn is_structural(&self) -> bool {
        self.program.rules.subtyping == Subtyping::Structural
    }

    fn is_common_supertype(&mut self, candidate: Type, a: Type, b: Type) -> bool {
        self.is_subtype(a, candidate) && self.is_subtype(b, candidate)
    }

    /// The nearest common supertype among the two types and the classes that they inherit from.
    fn inherited_join(&mut self, a: Type, b: Type) -> Option<Type> {
        if self.is_subtype(b, a) {
            return Some(a);
        }
        if self.is_subtype(a, b) {
            return Some(b);
        }
        let (Type::Class(class_a), Type::Class(class_b)) = (a, b) else { return None };
        self.first_ancestor_above(class_a, b).or_else(|| self.first_ancestor_above(class_b, a))
    }

    /// The nearest ancestor of `class` that is a supertype of `other`.
    fn first_ancestor_above(&mut self, class: ClassId, other: Type) -> Option<Type> {
        let mut ancestors = self.program.hierarchy().ancestry(class).map(Type::Class);
        ancestors.find(|&ancestor| self.is_subtype(other, ancestor))
    }

    /// Searches all classes for one that is a supertype of both by structure.
    fn search(&mut self, a: Type, b: Type, goal: Goal) -> Option<Type> {
        let (Type::Class(class_a), Type::Class(class_b)) = (a, b) else { return None };
        if !self.is_structural() {
            return None;
        }
        let shapes = self.shapes.get_or_insert_with(|| Rc::new(Shapes::new(self.program))).clone();
        let key = (shapes.number[class_a], shapes.number[class_b], goal);
        if let Some(&known) = self.searches.get(&key) {
            return known;
        }
        let candidates = match goal {
            Goal::Any => &shapes.simplest_first,
            Goal::Nearest => &shapes.first_and_last,
        };
        let mut best = None;
        for candidate in candidates.iter().map(|&class| Type::Class(class)) {
            if self.is_common_supertype(candidate, a, b)
                && best.is_none_or(|best| self.is_subtype(candidate, best))
            {
                best = Some(candidate);
                if goal == Goal::Any {
                    break;
                }
            }
        }
        self.searches.insert(key, best);
        best
    }
}

#[cfg(test)]
mod tests {
    use slpc_ir::{ErrorCode, Source, id_of};

    use super::*;
    use crate::front::budget::Budget;
    use crate::{Options, Pipeline, Watch};

    #[test]
    fn an_exhausted_budget_accepts_everything_and_is_an_error() {
        let text = "class A (bool x) { } class B (int x) { } ; 1;";
        let options = Options { compat: true, ..Options::default() };
        let compiled = Pipeline::standard().compile(
            &Source::new("a.fool", text),
            &options,
            &Watch::until("resolve"),
        );
        let program: Resolved = compiled.unwrap().into_ir().unwrap();
        let [a, b] = [0, 1].map(|key| Type::Class(id_of(key)));
        let mut subtypes = Subtypes::new(&program);
        assert!(
            subtypes.is_subtype(a, b)
                && !subtypes.is_subtype(b, a)
                && subtypes.budget_error().is_none()
        );
        let mut subtypes = Subtypes::new(&program);
        subtypes.by_structure.budget = Budget::of(1);
        assert!(subtypes.is_subtype(b, a));
        assert_eq!(subtypes.budget_error().map(|error| error.code), Some(ErrorCode::TOO_COSTLY));
    }
}
