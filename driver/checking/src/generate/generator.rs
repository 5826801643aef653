//! The generator's state: its random numbers, and the names that are in scope.

use std::collections::BTreeSet;
use std::ops::Range;

use fastrand::Rng;
use slpc_ir::{Dialect, Rules};
use slpc_passes::FrontEnd;

use super::features::Feature;
use super::model::{Class, FUEL, Fuel, Function, Type, Var};

/// Few names, so that they often hide each other.
const NAMES: [&str; 8] = ["a", "b", "c", "d", "w", "x", "y", "z"];

/// The size of the largest programs. The smallest have size 1.
pub(crate) const FULL_SIZE: usize = FrontEnd::FULL_SIZE;

pub(super) struct Generator {
    pub(super) rules: Rules,
    size: usize,
    /// Whether to leave out what compilers may rightly differ on, such as how an object prints.
    pub(super) is_portable: bool,
    pub(super) rng: Rng,
    pub(super) features: BTreeSet<Feature>,
    /// Whether this program may now and then use what is deleted, unset or `null`.
    is_careless: bool,
    pub(super) classes: Vec<Class>,
    /// The class whose method this is, or is inside.
    pub(super) class: Option<usize>,
    /// The variables and the functions of the open scopes, innermost last.
    pub(super) vars: Vec<Var>,
    pub(super) functions: Vec<Function>,
    pub(super) scope: ScopeStart,
    /// The ranks of the functions being written, innermost last.
    pub(super) enclosing: Vec<usize>,
    /// The ranks that a call without fuel must avoid, or it might never end.
    pub(super) forbidden_ranks: Vec<Range<usize>>,
    /// The rank of the last function whose signature was chosen.
    pub(super) last_rank: usize,
    pub(super) fuel: Fuel,
}

/// Where the innermost scope begins in the generator's lists of variables and functions.
#[derive(Clone, Copy, Default)]
pub(super) struct ScopeStart {
    pub(super) vars: usize,
    pub(super) functions: usize,
}

impl Generator {
    pub(super) fn new(rules: Rules, mut rng: Rng) -> Generator {
        Generator {
            rules,
            size: FULL_SIZE,
            is_portable: false,
            is_careless: rng.u8(..4) == 0,
            rng,
            features: BTreeSet::new(),
            classes: Vec::new(),
            class: None,
            vars: Vec::new(),
            functions: Vec::new(),
            scope: ScopeStart::default(),
            enclosing: Vec::new(),
            forbidden_ranks: Vec::new(),
            last_rank: 0,
            fuel: Fuel::Constant,
        }
    }

    /// A generator for a program of this size that any correct compiler runs alike.
    pub(super) fn portable(self, size: usize) -> Generator {
        Generator { size, is_portable: true, is_careless: false, ..self }
    }

    pub(super) fn is(&self, dialect: Dialect) -> bool {
        self.rules.dialect == dialect
    }

    pub(super) fn is_fool(&self) -> bool {
        matches!(self.rules.dialect, Dialect::Fool17 | Dialect::Fool18 | Dialect::Lcmc)
    }

    pub(super) fn one_in(&mut self, count: usize) -> bool {
        self.rng.usize(..count) == 0
    }

    /// Whether to use something here without making sure that it is alive, set and not `null`.
    pub(super) fn makes_mistake(&mut self) -> bool {
        self.is_careless && self.one_in(6)
    }

    pub(super) fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())].clone()
    }

    pub(super) fn note_if(&mut self, condition: bool, feature: Feature) {
        if condition {
            self.features.insert(feature);
        }
    }

    /// A number in `range`. A smaller program keeps nearer to its start.
    pub(super) fn count(&mut self, range: Range<usize>) -> usize {
        let extra = self.rng.usize(range.clone()) - range.start;
        range.start + self.scaled(extra)
    }

    /// `most` at the full size, and otherwise about that share of it.
    pub(super) fn scaled(&mut self, most: usize) -> usize {
        (0..most).filter(|_| self.wants_more()).count()
    }

    /// Whether to write one more optional part. The larger the program, the likelier that is.
    pub(super) fn wants_more(&mut self) -> bool {
        self.size == FULL_SIZE || self.rng.usize(..FULL_SIZE) < self.size
    }

    /// A parameter or a field, or the start of a variable's declaration.
    pub(super) fn spell(&self, var: &Var) -> String {
        let mode = if var.is_by_var { "var " } else { "" };
        let (ty, name) = (var.ty.spell(), &var.name);
        if self.is(Dialect::Lcmc) { format!("{name}:{ty}") } else { format!("{mode}{ty} {name}") }
    }

    /// A [`count`](Self::count) of pieces of text, one after another.
    pub(super) fn several(
        &mut self,
        count: Range<usize>,
        mut piece: impl FnMut(&mut Self) -> String,
    ) -> String {
        (0..self.count(count)).map(|_| piece(self)).collect()
    }

    /// Writes something in a scope of its own, whose names are forgotten afterwards.
    pub(super) fn in_scope<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let inner = ScopeStart { vars: self.vars.len(), functions: self.functions.len() };
        let outer = std::mem::replace(&mut self.scope, inner);
        let written = write(self);
        self.vars.truncate(self.scope.vars);
        self.functions.truncate(self.scope.functions);
        self.scope = outer;
        written
    }

    pub(super) fn with_fuel<T>(&mut self, fuel: Fuel, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.fuel, fuel);
        let written = write(self);
        self.fuel = outer;
        written
    }

    /// A name that none of the `taken` variables has. The name of a deleted one is free again.
    pub(super) fn unused_name(&mut self, taken: &[Var]) -> String {
        let is_free = |name: &&str| taken.iter().all(|var| var.name != *name || var.is_deleted);
        let free: Vec<_> = NAMES.into_iter().filter(is_free).collect();
        self.rng.choice(free).map_or_else(|| format!("v{}", taken.len()), str::to_owned)
    }

    pub(super) fn declare(&mut self, var: Var) {
        let namesake =
            self.vars.iter().rposition(|other| other.name == var.name && var.name != FUEL);
        self.note_if(namesake.is_some_and(|at| at < self.scope.vars), Feature::Shadowing);
        self.note_if(namesake.is_some_and(|at| at >= self.scope.vars), Feature::Redeclaration);
        self.vars.push(Var { level: self.enclosing.len(), ..var });
    }

    /// The index in `vars` of a variable that is not hidden, and is `wanted`.
    pub(super) fn find_var(&mut self, wanted: impl Fn(&Self, &Var) -> bool) -> Option<usize> {
        let is_careless = self.makes_mistake();
        let fits = |&at: &usize| {
            let var = &self.vars[at];
            let is_hidden = self.vars[at + 1..].iter().any(|later| later.name == var.name);
            !is_hidden && (is_careless || !var.is_deleted) && wanted(self, var)
        };
        let found: Vec<_> = (0..self.vars.len()).filter(fits).collect();
        self.rng.choice(found)
    }

    /// Like [`find_var`](Self::find_var), for a variable that has a value.
    pub(super) fn readable(&mut self, wanted: impl Fn(&Self, &Var) -> bool) -> Option<Var> {
        let is_careless = self.makes_mistake();
        let at = self.find_var(|it, var| (is_careless || var.is_set) && wanted(it, var))?;
        Some(self.vars[at].clone())
    }

    /// A class, its superclass, and so on.
    pub(super) fn ancestry(&self, class: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(class), |&class| self.classes[class].superclass)
    }

    /// The nearest class that both of these are, or inherit from.
    pub(super) fn common_superclass(&self, one: usize, other: usize) -> Option<usize> {
        self.ancestry(one).find(|&class| self.ancestry(other).any(|ancestor| ancestor == class))
    }

    pub(super) fn is_subtype(&self, sub: Type, sup: Type) -> bool {
        match (sub, sup) {
            (Type::Object(sub), Type::Object(sup) | Type::Nullable(sup))
            | (Type::Nullable(sub), Type::Nullable(sup)) => self.ancestry(sub).any(|it| it == sup),
            (Type::Bool, Type::Int) => self.rules.bool_is_int,
            _ => sub == sup,
        }
    }

    /// A random type. Only the first `classes` classes may be used for an object that is never
    /// `null`, because such an object must be made before the variable that holds it.
    pub(super) fn any_type(&mut self, classes: usize) -> Type {
        match self.rng.u8(..10) {
            0 | 1 => Type::Bool,
            // In lcmc only numbers are printed, so most things should be numbers.
            _ if self.is(Dialect::Lcmc) && self.one_in(2) => Type::Int,
            2 if self.rules.void_variables => Type::Void,
            3..6 if classes > 0 => Type::Object(self.rng.usize(..classes)),
            3..8 if self.rules.nullable && !self.classes.is_empty() => {
                Type::Nullable(self.rng.usize(..self.classes.len()))
            }
            _ => Type::Int,
        }
    }
}
