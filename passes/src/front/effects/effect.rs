//! The effect of a piece of program, and how effects compose.
//!
//! A list of actions grows with every call, but this does not. It keeps only what is used, what is
//! deleted, and which touches may follow which deletions. That order matters only for `var`
//! parameters, since only they can turn out to be the same object as another.

use slpc_ir::checked::{Object, Site};
use slpc_ir::{IdMap, Span};

use crate::front::work::Sets;

/// Objects, each with a place where it is touched.
pub(super) type Sites = IdMap<Site>;

/// An object that is touched after it has been deleted.
pub(super) struct Conflict {
    pub(super) object: Object,
    pub(super) deleted: Site,
    pub(super) touched: Site,
}

/// The default is the effect of code that never returns and does nothing: where recursion starts.
#[derive(Clone, Default)]
pub(super) struct Effect {
    /// What is read, assigned or called, on any path.
    pub(super) uses: Sites,
    /// What is deleted, on any path.
    pub(super) deletes: Sites,
    /// What is gone when the end is reached.
    pub(super) gone: Sites,
    /// Whether the end can be reached.
    pub(super) returns: bool,
    /// For a `var` parameter: what may be touched after it is deleted.
    touched_after: IdMap<Order>,
    /// For a `var` parameter: what may be deleted before it is touched.
    deleted_before: IdMap<Order>,
}

/// Where a parameter is deleted or touched, and the objects on the other side of that moment.
#[derive(Clone)]
struct Order {
    own: Site,
    others: Sites,
}

impl Effect {
    pub(super) fn nothing() -> Effect {
        Effect { returns: true, ..Effect::default() }
    }

    pub(super) fn using(object: Object, span: Span) -> Effect {
        Effect {
            uses: IdMap::single(object.key(), Site { span, is_delete: false }),
            ..Effect::nothing()
        }
    }

    pub(super) fn deleting(object: Object, span: Span) -> Effect {
        let deletes = IdMap::single(object.key(), Site { span, is_delete: true });
        Effect { gone: deletes.clone(), deletes, ..Effect::nothing() }
    }

    /// Whatever `next` touches that is gone after this effect.
    pub(super) fn clashes(&self, next: &Effect, sets: &Sets<Site>) -> Sites {
        let [used, deleted] =
            [&next.uses, &next.deletes].map(|it| sets.intersection(it, &self.gone));
        sets.union(&used, &deleted)
    }

    /// This effect and then `next`.
    pub(super) fn then(&mut self, next: &Effect, sets: &Sets<Site>) {
        if !self.gone.is_empty() {
            let touched = sets.union(&next.uses, &next.deletes);
            for (param, &own) in by_param(&self.gone, sets) {
                record(&mut self.touched_after, param, own, &touched, sets);
            }
            for (param, &own) in by_param(&touched, sets) {
                record(&mut self.deleted_before, param, own, &self.gone, sets);
            }
        }
        self.include(next, sets);
        sets.absorb(&mut self.gone, &next.gone);
        self.returns &= next.returns;
    }

    /// This effect or else `other`. A path that never returns leaves nothing gone.
    pub(super) fn or(mut self, other: &Effect, sets: &Sets<Site>) -> Effect {
        self.include(other, sets);
        if !self.returns {
            self.gone = Sites::default();
        }
        if other.returns {
            sets.absorb(&mut self.gone, &other.gone);
        }
        self.returns |= other.returns;
        self
    }

    fn include(&mut self, other: &Effect, sets: &Sets<Site>) {
        sets.absorb(&mut self.uses, &other.uses);
        sets.absorb(&mut self.deletes, &other.deletes);
        for (mine, theirs) in [
            (&mut self.touched_after, &other.touched_after),
            (&mut self.deleted_before, &other.deleted_before),
        ] {
            for (param, order) in by_param(theirs, sets) {
                record(mine, param, order.own, &order.others, sets);
            }
        }
    }

    /// Cleaning: the effect as it is seen outside the scope that declares `own`.
    pub(super) fn without(&self, own: &Sites, sets: &Sets<Site>) -> Effect {
        self.map(|sites| sets.difference(sites, own), |param| param, sets)
    }

    /// The effect on these objects alone.
    pub(super) fn only(&self, objects: &Sites, sets: &Sets<Site>) -> Effect {
        self.map(|sites| sets.intersection(sites, objects), |param| param, sets)
    }

    /// The effect of a call. Also gives the conflicts that appear because two objects became one.
    pub(super) fn substituted(
        &self,
        arguments: &[(Object, Object)],
        sets: &Sets<Site>,
    ) -> (Effect, Vec<Conflict>) {
        if arguments.is_empty() {
            return (self.clone(), Vec::new());
        }
        let orders = self.touched_after.iter().chain(self.deleted_before.iter()).count();
        if !sets.work.spend((orders + 1) * arguments.len()) {
            return Default::default();
        }
        let substitute = |sites: &Sites| substitute(sites, arguments);
        let mut conflicts = Vec::<Conflict>::new();
        for (orders, own_is_deleted) in [(&self.touched_after, true), (&self.deleted_before, false)]
        {
            for (param, order) in by_param(orders, sets) {
                let object = param.substituted(arguments);
                let other = substitute(&order.others).get(object.key()).copied();
                if let Some(other) =
                    other.filter(|_| conflicts.iter().all(|known| known.object != object))
                {
                    let (deleted, touched) =
                        if own_is_deleted { (order.own, other) } else { (other, order.own) };
                    conflicts.push(Conflict { object, deleted, touched });
                }
            }
        }
        (self.map(substitute, |param| param.substituted(arguments), sets), conflicts)
    }

    fn map(
        &self,
        sites: impl Fn(&Sites) -> Sites,
        object: impl Fn(Object) -> Object,
        sets: &Sets<Site>,
    ) -> Effect {
        let orders = |orders: &IdMap<Order>| {
            let mut mapped = IdMap::default();
            for (param, order) in by_param(orders, sets) {
                record(&mut mapped, object(param), order.own, &sites(&order.others), sets);
            }
            mapped
        };
        Effect {
            uses: sites(&self.uses),
            deletes: sites(&self.deletes),
            gone: sites(&self.gone),
            returns: self.returns,
            touched_after: orders(&self.touched_after),
            deleted_before: orders(&self.deleted_before),
        }
    }

    /// Whether `other` says nothing that this effect does not.
    pub(super) fn covers(&self, other: &Effect, sets: &Sets<Site>) -> bool {
        let sites = |mine: &Sites, theirs: &Sites| sets.difference(theirs, mine).is_empty();
        let orders = |mine: &IdMap<Order>, theirs: &IdMap<Order>| {
            theirs.iter().all(|(key, order)| {
                mine.get(key).is_some_and(|known| sites(&known.others, &order.others))
            })
        };
        (!other.returns || (self.returns && sites(&self.gone, &other.gone)))
            && sites(&self.uses, &other.uses)
            && sites(&self.deletes, &other.deletes)
            && orders(&self.touched_after, &other.touched_after)
            && orders(&self.deleted_before, &other.deleted_before)
    }
}

/// The entries for `var` parameters, as long as the work allows.
fn by_param<'a, V: Clone>(
    map: &'a IdMap<V>,
    sets: &'a Sets<Site>,
) -> impl Iterator<Item = (Object, &'a V)> {
    let entries = map.iter().map(|(key, value)| (Object::from_key(key), value));
    entries.take_while(|(object, _)| object.is_var_param() && sets.work.spend(1))
}

fn record(orders: &mut IdMap<Order>, param: Object, own: Site, others: &Sites, sets: &Sets<Site>) {
    if param.is_var_param() && !others.is_empty() {
        let mut others = orders
            .get(param.key())
            .map_or_else(|| others.clone(), |known| sets.union(&known.others, others));
        // An object in conflict with itself has been reported; it need not be at every call too.
        others.remove(param.key());
        orders.insert(param.key(), Order { own, others });
    }
}

/// All parameters are replaced at once, since a recursive call may pass one for another.
fn substitute(sites: &Sites, arguments: &[(Object, Object)]) -> Sites {
    let mut sites = sites.clone();
    let moved: Vec<_> = arguments
        .iter()
        .filter_map(|(param, argument)| Some((argument, sites.remove(param.key())?)))
        .collect();
    for (argument, site) in moved {
        sites.absorb(&IdMap::single(argument.key(), site));
    }
    sites
}
