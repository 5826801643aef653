//! Structural subtyping: a class fits another if its members do, position by position.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use slpc_ir::ast::{ClassId, FunId};
use slpc_ir::typed::Type;

use super::Subtypes;

impl Subtypes<'_> {
    /// Classes may mention each other, so a pair is assumed to fit while its members are compared.
    /// It does fit if no pair that it leads to fails.
    pub(super) fn fits_by_structure(&mut self, sub: ClassId, sup: ClassId) -> bool {
        // Each pair comes with the one that led to it.
        let mut assumed = FxHashMap::default();
        let mut waiting = vec![((Type::Class(sub), Type::Class(sup)), None)];
        while let Some((pair, cause)) = waiting.pop().filter(|_| self.work.spend(1)) {
            let mut failed = cause;
            let fits = match pair {
                (Type::Class(a), Type::Class(b)) => {
                    match (self.settled.get(&(a, b)), assumed.entry((a, b))) {
                        (Some(&answer), _) => answer,
                        _ if self.program.hierarchy().inherits(a, b) => true,
                        (None, Entry::Occupied(_)) => true,
                        (None, Entry::Vacant(new)) => {
                            new.insert(cause);
                            failed = Some((a, b));
                            self.compare_members(a, b, |it| waiting.push((it, Some((a, b)))))
                        }
                    }
                }
                (a, b) => self.holds(a, b),
            };
            if !fits {
                let causes = std::iter::successors(failed, |pair| assumed[pair]);
                self.settled.extend(causes.map(|pair| (pair, false)));
                return false;
            }
        }
        self.settled.extend(assumed.into_keys().map(|pair| (pair, true)));
        true
    }

    /// Checks the counts, and passes on each pair of types that must fit too.
    fn compare_members(
        &self,
        sub: ClassId,
        sup: ClassId,
        mut require: impl FnMut((Type, Type)),
    ) -> bool {
        let (program, hierarchy) = (self.program, self.program.hierarchy());
        let (a, b) = (&hierarchy.classes[sub], &hierarchy.classes[sup]);
        if a.field_count < b.field_count || a.method_count < b.method_count {
            return false;
        }
        self.work.spend((a.field_count + a.method_count) as usize);
        for (mine, theirs) in hierarchy.fields_of(sub).into_iter().zip(hierarchy.fields_of(sup)) {
            require((Type::of_var(mine, program), Type::of_var(theirs, program)));
        }
        let params = |method: FunId| {
            program.functions[method].params.iter().map(|&param| Type::of_var(param, program))
        };
        let mut methods = hierarchy.methods_of(sub).into_iter().zip(hierarchy.methods_of(sup));
        methods.all(|(mine, theirs)| {
            self.work.spend(params(mine).len());
            require((Type::of_result(mine, program), Type::of_result(theirs, program)));
            params(theirs).zip(params(mine)).for_each(&mut require);
            params(mine).len() == params(theirs).len()
        })
    }
}
