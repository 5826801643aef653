//! When a value of one type may stand in for another.

mod shapes;
mod structure;

use std::rc::Rc;

use rustc_hash::FxHashMap;
use slpc_ir::Diagnostic;
use slpc_ir::ast::ClassId;
use slpc_ir::resolved::Resolved;
use slpc_ir::rules::Subtyping;
use slpc_ir::typed::Type;

use self::shapes::Shapes;
use super::work::Work;

pub(super) struct Subtypes<'a> {
    program: &'a Resolved,
    /// The answers so far under structural subtyping.
    settled: FxHashMap<(ClassId, ClassId), bool>,
    /// Made for the first search among all classes.
    shapes: Option<Rc<Shapes>>,
    /// What each such search found, for a pair of shapes.
    found: FxHashMap<(usize, usize, Goal), Option<Type>>,
    /// Once this is over, every class fits every other, so that no false errors follow.
    work: Work,
}

/// Which common supertype a search is for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Goal {
    Nearest,
    Any,
}

impl<'a> Subtypes<'a> {
    pub(super) fn new(program: &'a Resolved) -> Self {
        let (settled, found) = Default::default();
        Subtypes { program, settled, shapes: None, found, work: Work::for_program(program) }
    }

    /// The error to report at the end, if the answers took too much work to be right.
    pub(super) fn error(&self) -> Option<Diagnostic> {
        let error = self.work.error("comparing this program's classes by structure")?;
        Some(error.help("let related classes implement a common one"))
    }

    /// Whether `sub <: sup`.
    #[inline]
    pub(super) fn holds(&mut self, sub: Type, sup: Type) -> bool {
        match (sub, sup) {
            (Type::Class(sub), Type::Class(sup)) => {
                self.program.hierarchy().inherits(sub, sup)
                    || (self.is_structural() && self.fits_by_structure(sub, sup))
            }
            (Type::Null, Type::Class(_)) => true,
            (Type::Bool, Type::Int) => self.program.rules.bool_is_int,
            _ => sub == sup,
        }
    }

    /// The nearest common supertype. By structure that may be a class which neither inherits from,
    /// and there may be several. `wanted` then decides; searching every class is the last resort.
    pub(super) fn join(&mut self, a: Type, b: Type, wanted: Option<Type>) -> Option<Type> {
        let inherited = self.inherited_join(a, b);
        match wanted.filter(|&wanted| self.holds(a, wanted) && self.holds(b, wanted)) {
            Some(wanted) if inherited.is_none_or(|it| !self.holds(it, wanted)) => Some(wanted),
            _ => inherited.or_else(|| self.search(a, b, Goal::Nearest)),
        }
    }

    /// Some common supertype, which is all that a comparison needs.
    pub(super) fn any_common(&mut self, a: Type, b: Type) -> Option<Type> {
        self.inherited_join(a, b).or_else(|| self.search(a, b, Goal::Any))
    }

    fn is_structural(&self) -> bool {
        self.program.rules.subtyping == Subtyping::Structural
    }

    /// The nearest common supertype among the two types and the classes that they inherit from.
    fn inherited_join(&mut self, a: Type, b: Type) -> Option<Type> {
        match (a, b) {
            _ if self.holds(b, a) => Some(a),
            _ if self.holds(a, b) => Some(b),
            (Type::Class(first), Type::Class(second)) => {
                let hierarchy = self.program.hierarchy();
                let mut above = |class, other| {
                    hierarchy.ancestry(class).map(Type::Class).find(|&it| self.holds(other, it))
                };
                above(first, b).or_else(|| above(second, a))
            }
            _ => None,
        }
    }

    /// A class that both types fit by structure. The nearest has no other such class below it.
    fn search(&mut self, a: Type, b: Type, goal: Goal) -> Option<Type> {
        let (Type::Class(first), Type::Class(second), true) = (a, b, self.is_structural()) else {
            return None;
        };
        let shapes = self.shapes.get_or_insert_with(|| Shapes::new(self.program).into()).clone();
        let key = (shapes.of[first], shapes.of[second], goal);
        if let Some(&known) = self.found.get(&key) {
            return known;
        }
        let found = match goal {
            Goal::Any => {
                let mut classes = shapes.simplest_first.iter().map(|&class| Type::Class(class));
                classes.find(|&class| self.holds(a, class) && self.holds(b, class))
            }
            Goal::Nearest => shapes.samples.iter().fold(None, |nearest, &class| {
                let class = Type::Class(class);
                let is_common = self.holds(a, class) && self.holds(b, class);
                let is_nearer = is_common && nearest.is_none_or(|it| self.holds(class, it));
                if is_nearer { Some(class) } else { nearest }
            }),
        };
        self.found.insert(key, found);
        found
    }
}

#[cfg(test)]
mod tests {
    use slpc_ir::{ErrorCode, Source, id_of};

    use super::*;
    use crate::{Options, Pipeline, Watch};

    #[test]
    fn past_its_work_it_admits_that_its_answers_mean_nothing() {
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
        assert!(subtypes.holds(a, b) && !subtypes.holds(b, a) && subtypes.error().is_none());
        let mut subtypes = Subtypes { work: Work::of(1), ..Subtypes::new(&program) };
        assert!(subtypes.holds(b, a));
        assert_eq!(subtypes.error().map(|error| error.code), Some(ErrorCode::TOO_COSTLY));
    }
}
