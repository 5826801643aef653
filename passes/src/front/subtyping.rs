//! When a value of one type may stand in for another.

use rustc_hash::{FxHashMap, FxHashSet};
use slpc_ir::ast::{ClassId, FunId};
use slpc_ir::resolved::Resolved;
use slpc_ir::rules::Subtyping;
use slpc_ir::typed::Type;

pub(super) struct Subtypes<'a> {
    program: &'a Resolved,
    /// The answers so far under structural subtyping.
    settled: FxHashMap<(ClassId, ClassId), bool>,
}

impl<'a> Subtypes<'a> {
    pub(super) fn new(program: &'a Resolved) -> Self {
        Subtypes { program, settled: FxHashMap::default() }
    }

    /// Whether `sub <: sup`.
    #[inline]
    pub(super) fn holds(&mut self, sub: Type, sup: Type) -> bool {
        match (sub, sup) {
            (Type::Class(sub), Type::Class(sup)) => {
                self.program.hierarchy().inherits(sub, sup)
                    || (self.program.rules.subtyping == Subtyping::Structural
                        && self.same_shape(sub, sup))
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
            _ => inherited.or_else(|| self.shared_shape(a, b)),
        }
    }

    /// A class whose shape both types have, and that no other such class is below.
    fn shared_shape(&mut self, a: Type, b: Type) -> Option<Type> {
        let is_structural = self.program.rules.subtyping == Subtyping::Structural;
        let classes = self.program.classes.iter().take_while(|_| is_structural);
        classes.map(|(class, _)| Type::Class(class)).fold(None, |nearest, class| {
            let is_common = self.holds(a, class) && self.holds(b, class);
            let is_nearer = is_common && nearest.is_none_or(|it| self.holds(class, it));
            if is_nearer { Some(class) } else { nearest }
        })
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

    /// Classes may mention each other, so a pair is assumed to fit while its members are compared.
    /// It does fit if no pair that it leads to fails.
    fn same_shape(&mut self, sub: ClassId, sup: ClassId) -> bool {
        let (mut assumed, mut waiting) =
            (FxHashSet::default(), vec![(Type::Class(sub), Type::Class(sup))]);
        while let Some(pair) = waiting.pop() {
            let fits = match pair {
                (Type::Class(a), Type::Class(b)) => match self.settled.get(&(a, b)) {
                    Some(&answer) => answer,
                    None if self.program.hierarchy().inherits(a, b) || !assumed.insert((a, b)) => {
                        true
                    }
                    None => self.compare_members(a, b, &mut waiting),
                },
                (a, b) => self.holds(a, b),
            };
            if !fits {
                self.settled.insert((sub, sup), false);
                return false;
            }
        }
        self.settled.extend(assumed.into_iter().map(|pair| (pair, true)));
        true
    }

    /// Checks the counts, and adds to `waiting` each pair of types that must fit too.
    fn compare_members(&self, sub: ClassId, sup: ClassId, waiting: &mut Vec<(Type, Type)>) -> bool {
        let (program, hierarchy) = (self.program, self.program.hierarchy());
        let (a, b) = (&hierarchy.classes[sub], &hierarchy.classes[sup]);
        if a.field_count < b.field_count || a.method_count < b.method_count {
            return false;
        }
        let fields = hierarchy.fields_of(sub).into_iter().zip(hierarchy.fields_of(sup));
        waiting
            .extend(fields.map(|(mine, theirs)| {
                (Type::of_var(mine, program), Type::of_var(theirs, program))
            }));
        let params = |method: FunId| {
            program.functions[method].params.iter().map(|&param| Type::of_var(param, program))
        };
        hierarchy.methods_of(sub).into_iter().zip(hierarchy.methods_of(sup)).all(
            |(mine, theirs)| {
                waiting.push((Type::of_result(mine, program), Type::of_result(theirs, program)));
                waiting.extend(params(theirs).zip(params(mine)));
                params(mine).len() == params(theirs).len()
            },
        )
    }
}
