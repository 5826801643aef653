//! The *effect* of a piece of program, and how effects combine.
//!
//! An effect summarises a list of actions. The list would double in length whenever a function
//! calls another twice, but the summary only holds sets: which objects are used, and which are
//! deleted. To *access* an object means to use it or to delete it.
//!
//! Sets forget the order of the actions, and for `var` parameters the order still matters:
//!
//! ```text
//! f(var int a, var int b) { delete a; print b; }      f(x, y) is fine, but f(x, x) is an error
//! ```
//!
//! So for each `var` parameter, an effect also records what is accessed after it is deleted, and
//! what is deleted before it is accessed.

use slpc_ir::checked::{Object, Site};
use slpc_ir::{IdMap, Span};

use crate::front::budget::SetOperations;

/// A set of objects. With each goes one place where it is accessed, for the error messages.
pub(super) type Objects = IdMap<Site>;

pub(super) type Sets = SetOperations<Site>;

/// Adds an object to a set whose places are never shown.
pub(super) fn add_without_place(objects: &mut Objects, object: Object) {
    objects.insert(object.key(), Site { span: Span::default(), is_delete: false });
}

/// An object that is accessed after it has been deleted.
pub(super) struct Conflict {
    pub(super) object: Object,
    pub(super) deleted: Site,
    pub(super) accessed: Site,
}

#[derive(Clone, Default)]
pub(super) struct Effect {
    /// What is read, assigned or called, on any path.
    pub(super) uses: Objects,
    /// What is deleted, on any path.
    pub(super) deletes: Objects,
    /// What has been deleted when the end is reached. It leaves out the paths that never get there.
    pub(super) dead_at_end: Objects,
    /// Whether the end can be reached.
    pub(super) returns: bool,
    /// For each `var` parameter that is deleted, what may be accessed after that.
    accessed_after: IdMap<Order>,
    /// For each `var` parameter that is accessed, what may be deleted before that.
    deleted_before: IdMap<Order>,
}

/// One `var` parameter's entry in `accessed_after` or `deleted_before`.
#[derive(Clone)]
struct Order {
    /// Where the parameter itself is deleted, or accessed.
    param_site: Site,
    /// The objects that are accessed after that place, or deleted before it.
    others: Objects,
}

impl Effect {
    /// The least effect: that of code which does nothing and never returns.
    pub(super) fn never_returns() -> Effect {
        Effect::default()
    }

    /// The effect of code that does nothing and returns.
    pub(super) fn nothing() -> Effect {
        Effect { returns: true, ..Effect::default() }
    }

    pub(super) fn using(object: Object, span: Span) -> Effect {
        let uses = IdMap::single(object.key(), Site { span, is_delete: false });
        Effect { uses, ..Effect::nothing() }
    }

    pub(super) fn deleting(object: Object, span: Span) -> Effect {
        let deletes = IdMap::single(object.key(), Site { span, is_delete: true });
        Effect { dead_at_end: deletes.clone(), deletes, ..Effect::nothing() }
    }

    /// The objects that are dead after this effect and that `next` accesses, with where it does.
    pub(super) fn dead_objects_accessed_by(&self, next: &Effect, sets: &Sets) -> Objects {
        let used = sets.intersection(&next.uses, &self.dead_at_end);
        let deleted = sets.intersection(&next.deletes, &self.dead_at_end);
        sets.union(&used, &deleted)
    }

    /// Sequential composition: this becomes the effect of itself followed by `next`.
    pub(super) fn append(&mut self, next: &Effect, sets: &Sets) {
        if !self.dead_at_end.is_empty() {
            let accessed = sets.union(&next.uses, &next.deletes);
            for (param, &site) in var_params_in(&self.dead_at_end, sets) {
                record_order(&mut self.accessed_after, param, site, &accessed, sets);
            }
            for (param, &site) in var_params_in(&accessed, sets) {
                record_order(&mut self.deleted_before, param, site, &self.dead_at_end, sets);
            }
        }
        self.add_accesses_of(next, sets);
        sets.add_all(&mut self.dead_at_end, &next.dead_at_end);
        self.returns &= next.returns;
    }

    /// The least upper bound: the effect of doing either this or `other`, as an `if` does.
    pub(super) fn join(mut self, other: &Effect, sets: &Sets) -> Effect {
        self.add_accesses_of(other, sets);
        // What a path deletes cannot harm the code after it if the path never returns.
        if !self.returns {
            self.dead_at_end = Objects::default();
        }
        if other.returns {
            sets.add_all(&mut self.dead_at_end, &other.dead_at_end);
        }
        self.returns |= other.returns;
        self
    }

    /// Adds all that `other` does on any path.
    fn add_accesses_of(&mut self, other: &Effect, sets: &Sets) {
        sets.add_all(&mut self.uses, &other.uses);
        sets.add_all(&mut self.deletes, &other.deletes);
        for (param, order) in var_params_in(&other.accessed_after, sets) {
            record_order(&mut self.accessed_after, param, order.param_site, &order.others, sets);
        }
        for (param, order) in var_params_in(&other.deleted_before, sets) {
            record_order(&mut self.deleted_before, param, order.param_site, &order.others, sets);
        }
    }

    /// The effect as it is seen from outside the scope that declares `locals`.
    pub(super) fn without(&self, locals: &Objects, sets: &Sets) -> Effect {
        self.map(|objects| sets.difference(objects, locals), |param| param, sets)
    }

    /// The effect on the `wanted` objects alone.
    pub(super) fn restricted_to(&self, wanted: &Objects, sets: &Sets) -> Effect {
        self.map(|objects| sets.intersection(objects, wanted), |param| param, sets)
    }

    /// The effect of calling a function that has this effect. `arguments` pairs each `var`
    /// parameter with its argument. Also gives the conflicts that arise from aliasing.
    pub(super) fn at_call(
        &self,
        arguments: &[(Object, Object)],
        sets: &Sets,
    ) -> (Effect, Vec<Conflict>) {
        if arguments.is_empty() {
            return (self.clone(), Vec::new());
        }
        let orders = self.accessed_after.iter().count() + self.deleted_before.iter().count();
        if !sets.budget.spend((orders + 1) * arguments.len()) {
            return (Effect::never_returns(), Vec::new());
        }
        let conflicts = self.alias_conflicts(arguments, sets);
        let effect = self.map(
            |objects| substitute(objects, arguments),
            |param| param.substituted(arguments),
            sets,
        );
        (effect, conflicts)
    }

    /// The conflicts that a call causes by making one object of two, where the function deletes
    /// one and then accesses the other. There is at most one for each object.
    fn alias_conflicts(&self, arguments: &[(Object, Object)], sets: &Sets) -> Vec<Conflict> {
        // The parameter's argument, if that is also one of the others, and where it is as such.
        let alias = |param: Object, order: &Order| {
            let object = param.substituted(arguments);
            let site = *substitute(&order.others, arguments).get(object.key())?;
            Some((object, site))
        };
        let mut conflicts: Vec<Conflict> = Vec::new();
        let mut add = |new: Conflict| {
            if conflicts.iter().all(|known| known.object != new.object) {
                conflicts.push(new);
            }
        };
        for (param, order) in var_params_in(&self.accessed_after, sets) {
            if let Some((object, accessed)) = alias(param, order) {
                add(Conflict { object, deleted: order.param_site, accessed });
            }
        }
        for (param, order) in var_params_in(&self.deleted_before, sets) {
            if let Some((object, deleted)) = alias(param, order) {
                add(Conflict { object, deleted, accessed: order.param_site });
            }
        }
        conflicts
    }

    /// Applies `map_set` to every set in the effect, and `map_param` to the parameters whose order
    /// it records.
    fn map(
        &self,
        map_set: impl Fn(&Objects) -> Objects,
        map_param: impl Fn(Object) -> Object,
        sets: &Sets,
    ) -> Effect {
        let map_orders = |orders: &IdMap<Order>| {
            let mut mapped = IdMap::default();
            for (param, order) in var_params_in(orders, sets) {
                let others = map_set(&order.others);
                record_order(&mut mapped, map_param(param), order.param_site, &others, sets);
            }
            mapped
        };
        Effect {
            uses: map_set(&self.uses),
            deletes: map_set(&self.deletes),
            dead_at_end: map_set(&self.dead_at_end),
            returns: self.returns,
            accessed_after: map_orders(&self.accessed_after),
            deleted_before: map_orders(&self.deleted_before),
        }
    }

    /// The partial order on effects: whether joining `other` to this one would add nothing.
    pub(super) fn includes(&self, other: &Effect, sets: &Sets) -> bool {
        let has_all = |mine: &Objects, theirs: &Objects| sets.difference(theirs, mine).is_empty();
        let has_all_orders = |mine: &IdMap<Order>, theirs: &IdMap<Order>| {
            theirs.iter().all(|(param, order)| {
                mine.get(param).is_some_and(|known| has_all(&known.others, &order.others))
            })
        };
        if other.returns && !(self.returns && has_all(&self.dead_at_end, &other.dead_at_end)) {
            return false;
        }
        has_all(&self.uses, &other.uses)
            && has_all(&self.deletes, &other.deletes)
            && has_all_orders(&self.accessed_after, &other.accessed_after)
            && has_all_orders(&self.deleted_before, &other.deleted_before)
    }
}

/// The entries of a map whose keys are `var` parameters. Those have the lowest keys, so they come
/// first. Each is charged to the budget.
fn var_params_in<'a, V: Clone>(
    map: &'a IdMap<V>,
    sets: &'a Sets,
) -> impl Iterator<Item = (Object, &'a V)> {
    let entries = map.iter().map(|(key, value)| (Object::from_key(key), value));
    entries.take_while(|(object, _)| object.is_var_param() && sets.budget.spend(1))
}

/// Adds `others` to the entry of `param` in `orders`. Any other kind of object cannot turn out to
/// be an alias, so it needs no entry.
fn record_order(
    orders: &mut IdMap<Order>,
    param: Object,
    param_site: Site,
    others: &Objects,
    sets: &Sets,
) {
    if !param.is_var_param() || others.is_empty() {
        return;
    }
    let mut others = match orders.get(param.key()) {
        Some(known) => sets.union(&known.others, others),
        None => others.clone(),
    };
    // If the parameter is accessed after its own deletion, that is an error in the function. It
    // has been reported there, and must not be reported again at every call.
    others.remove(param.key());
    orders.insert(param.key(), Order { param_site, others });
}

/// Replaces each parameter in a set by its argument. The substitution is simultaneous, because a
/// recursive call may swap parameters, as in `f(b, a)`.
fn substitute(objects: &Objects, arguments: &[(Object, Object)]) -> Objects {
    let mut objects = objects.clone();
    let mut replacements = Vec::new();
    for &(param, argument) in arguments {
        if let Some(site) = objects.remove(param.key()) {
            replacements.push((argument, site));
        }
    }
    for (argument, site) in replacements {
        if !objects.contains(argument.key()) {
            objects.insert(argument.key(), site);
        }
    }
    objects
}
