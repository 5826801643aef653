//! Structural subtyping: a class is a subtype of another if its fields and methods are subtypes of
//! the other's, position by position. It may have more of them, and their names do not matter.
//!
//! Classes can mention each other, so comparing a pair may lead back to the same pair. The standard
//! answer is coinduction: assume that the pair is related while comparing its members. The
//! assumption stands unless some pair that it leads to fails.

use rustc_hash::FxHashMap;
use slpc_ir::ast::{ClassId, FunId};
use slpc_ir::resolved::Resolved;
use slpc_ir::typed::Type;

use crate::front::budget::Budget;

/// A question about two classes: whether the first is a subtype of the second.
type Pair = (ClassId, ClassId);

/// Whether `sub <: sup` for types that are not both classes, where structure plays no part.
#[inline]
pub(super) fn is_basic_subtype(sub: Type, sup: Type, program: &Resolved) -> bool {
    match (sub, sup) {
        (Type::Null, Type::Class(_)) => true,
        (Type::Bool, Type::Int) => program.rules.bool_is_int,
        _ => sub == sup,
    }
}

/// Compares classes by structure, and remembers the answers.
pub(super) struct Comparer<'a> {
    program: &'a Resolved,
    answers: FxHashMap<Pair, bool>,
    /// Once this is exhausted every answer is yes, so that no false type errors follow.
    pub(super) budget: Budget,
}

/// Something that must still be shown: that `sub <: sup`, because the pair `needed_by` needs it.
struct Obligation {
    sub: Type,
    sup: Type,
    needed_by: Option<Pair>,
}

impl<'a> Comparer<'a> {
    pub(super) fn new(program: &'a Resolved) -> Self {
        Comparer { program, answers: FxHashMap::default(), budget: Budget::for_program(program) }
    }

    pub(super) fn is_subtype(&mut self, sub: ClassId, sup: ClassId) -> bool {
        // The pairs that are assumed to be related, each with the pair that needed it.
        let mut assumed = FxHashMap::<Pair, Option<Pair>>::default();
        let mut worklist =
            vec![Obligation { sub: Type::Class(sub), sup: Type::Class(sup), needed_by: None }];
        while let Some(Obligation { sub, sup, needed_by }) = worklist.pop()
            && self.budget.spend(1)
        {
            let mut depends_on_this = needed_by;
            let holds = if let (Type::Class(sub), Type::Class(sup)) = (sub, sup) {
                let pair = (sub, sup);
                if let Some(&answer) = self.answers.get(&pair) {
                    answer
                } else if self.program.hierarchy().inherits(sub, sup) || assumed.contains_key(&pair)
                {
                    true
                } else {
                    assumed.insert(pair, needed_by);
                    depends_on_this = Some(pair);
                    self.compare_members(pair, &mut worklist)
                }
            } else {
                is_basic_subtype(sub, sup, self.program)
            };
            if !holds {
                // Every pair on the way here fails too. Nothing is known of the other assumptions.
                while let Some(pair) = depends_on_this {
                    self.answers.insert(pair, false);
                    depends_on_this = assumed[&pair];
                }
                return false;
            }
        }
        self.answers.extend(assumed.into_keys().map(|pair| (pair, true)));
        true
    }

    /// Tells whether the two classes have suitable numbers of members and parameters, and adds an
    /// obligation for each pair of types in those members.
    fn compare_members(&self, pair: Pair, worklist: &mut Vec<Obligation>) -> bool {
        let program = self.program;
        let hierarchy = program.hierarchy();
        let (sub, sup) = pair;
        let sub_info = &hierarchy.classes[sub];
        let sup_info = &hierarchy.classes[sup];
        if sub_info.field_count < sup_info.field_count
            || sub_info.method_count < sup_info.method_count
        {
            return false;
        }
        self.budget.spend((sub_info.field_count + sub_info.method_count) as usize);

        let mut require = |sub, sup| worklist.push(Obligation { sub, sup, needed_by: Some(pair) });
        for (mine, theirs) in hierarchy.fields_of(sub).into_iter().zip(hierarchy.fields_of(sup)) {
            require(Type::of_var(mine, program), Type::of_var(theirs, program));
        }
        let param_types = |method: FunId| {
            program.functions[method].params.iter().map(|&param| Type::of_var(param, program))
        };
        for (mine, theirs) in hierarchy.methods_of(sub).into_iter().zip(hierarchy.methods_of(sup)) {
            self.budget.spend(param_types(mine).len());
            if param_types(mine).len() != param_types(theirs).len() {
                return false;
            }
            // Results are covariant, and parameters are contravariant.
            require(Type::of_result(mine, program), Type::of_result(theirs, program));
            for (my_param, their_param) in param_types(mine).zip(param_types(theirs)) {
                require(their_param, my_param);
            }
        }
        true
    }
}
