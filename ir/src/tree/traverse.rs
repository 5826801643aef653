//! Walking and rewriting for any node type, so that a pass spells out only the cases that matter.

use la_arena::Idx;

use super::part::{Link, LinkMut, Part};
use crate::limits::with_deep_stack;
use crate::{List, Nodes};

impl<N: Part + 'static> Nodes<N> {
    /// Visits the nodes directly inside one, in written order.
    #[inline]
    pub fn each_child(&self, id: Idx<N>, mut visit: impl FnMut(Idx<N>)) {
        self[id].links(&mut |link| match link {
            Link::One(child) => visit(child),
            Link::Many(children) => self[children].iter().copied().for_each(&mut visit),
        });
    }

    /// The nodes directly inside one, in written order.
    pub fn children(&self, id: Idx<N>) -> Vec<Idx<N>> {
        let mut children = Vec::new();
        self.each_child(id, |child| children.push(child));
        children
    }

    /// Visits a node, and then all those inside it.
    pub fn walk(&self, id: Idx<N>, visit: &mut impl FnMut(Idx<N>)) {
        visit(id);
        self.each_child(id, |child| self.walk(child, visit));
    }
}

/// Rewrites the nodes under `root` from the leaves up, and gives the new root. `rule` is given each
/// node after its children, and gives the node to put in its place: the same one, to keep it.
pub fn rewrite<Owner: AsMut<Nodes<N>>, N: Part + Clone + 'static>(
    owner: &mut Owner,
    root: Idx<N>,
    mut rule: impl FnMut(&mut Owner, Idx<N>) -> Idx<N>,
) -> Idx<N> {
    fn bottom_up<Owner: AsMut<Nodes<N>>, N: Part + Clone + 'static>(
        owner: &mut Owner,
        id: Idx<N>,
        rule: &mut impl FnMut(&mut Owner, Idx<N>) -> Idx<N>,
    ) -> Idx<N> {
        let id = map_children(owner, id, &mut |owner, child| bottom_up(owner, child, rule));
        rule(owner, id)
    }
    with_deep_stack(|| bottom_up(owner, root, &mut rule))
}

/// A node like `id`, with each child replaced by what `map` gives: the one step from which a pass
/// can build a traversal of its own. The old node stays as it is, and is reused if nothing changes.
#[inline]
pub fn map_children<Owner: AsMut<Nodes<N>>, N: Part + Clone + 'static>(
    owner: &mut Owner,
    id: Idx<N>,
    map: &mut impl FnMut(&mut Owner, Idx<N>) -> Idx<N>,
) -> Idx<N> {
    let mut node = owner.as_mut()[id].clone();
    let mut is_changed = false;
    node.links_mut(&mut |link| match link {
        LinkMut::One(child) => is_changed |= update(child, map(owner, *child)),
        LinkMut::Many(children) => is_changed |= update(children, map_list(owner, *children, map)),
    });
    let nodes = owner.as_mut();
    if is_changed { nodes.alloc(node, nodes.span(id)) } else { id }
}

/// Stores a value, and says whether it differs from the old one.
fn update<T: PartialEq + Copy>(place: &mut T, new: T) -> bool {
    std::mem::replace(place, new) != new
}

/// The list is copied only when one of its items changes.
fn map_list<Owner: AsMut<Nodes<N>>, N>(
    owner: &mut Owner,
    list: List<N>,
    map: &mut impl FnMut(&mut Owner, Idx<N>) -> Idx<N>,
) -> List<N> {
    let mut copy: Option<Vec<Idx<N>>> = None;
    for at in 0..list.len() {
        let old = owner.as_mut()[list][at];
        let new = map(owner, old);
        if new != old {
            copy.get_or_insert_with(|| owner.as_mut()[list].to_vec())[at] = new;
        }
    }
    copy.map_or(list, |items| owner.as_mut().list(items))
}

impl<N> AsMut<Nodes<N>> for Nodes<N> {
    fn as_mut(&mut self) -> &mut Nodes<N> {
        self
    }
}
