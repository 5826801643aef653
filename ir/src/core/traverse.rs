//! The default traversals, so that a pass spells out only the cases that it cares about.
//!
//! They build on those of [`tree`], and add one thing: a function's body is not a field of any
//! node, but an entry in the table of functions.

use super::program::{Core, Expr, ExprId, FunId};
use crate::limits::with_deep_stack;
use crate::tree::{self, Link, Part};
use crate::{List, Nodes};

impl AsMut<Nodes<Expr>> for Core {
    fn as_mut(&mut self) -> &mut Nodes<Expr> {
        &mut self.exprs
    }
}

impl Core {
    /// Rewrites the whole program from the leaves up. `rule` is given each node after its children
    /// have been rewritten, and gives the node to put in its place: the same one, to keep it.
    pub fn rewrite(&mut self, mut rule: impl FnMut(&mut Core, ExprId) -> ExprId) {
        fn bottom_up(
            core: &mut Core,
            id: ExprId,
            rule: &mut impl FnMut(&mut Core, ExprId) -> ExprId,
        ) -> ExprId {
            let id = core.map_children(id, &mut |core, child| bottom_up(core, child, rule));
            rule(core, id)
        }
        self.main = with_deep_stack(|| bottom_up(self, self.main, &mut rule));
    }

    /// A node like `id`, with each child replaced by what `map` gives: the one step from which a
    /// pass can build a traversal of its own. A `Define`'s child is its function's body, and an
    /// `Inlined` has its body after its arguments.
    pub fn map_children(
        &mut self,
        id: ExprId,
        map: &mut impl FnMut(&mut Core, ExprId) -> ExprId,
    ) -> ExprId {
        let new = tree::map_children(self, id, map);
        if let Expr::Define(function) | Expr::Inlined(function, _) = self.exprs[id] {
            self.functions[function].body = map(self, self.functions[function].body);
        }
        new
    }

    /// The nodes directly inside one, in written order. A function's body is not inside its `Define`,
    /// but it is inside an `Inlined`.
    pub fn children(&self, id: ExprId) -> impl Iterator<Item = ExprId> {
        // No node has more than one list, or three other children, and a list comes first.
        // So they fit in these, and a walk allocates nothing.
        let mut list = List::EMPTY;
        let mut others = [id; 3];
        let mut count = 0;
        let mut add = |link| match link {
            Link::Many(children) => list = children,
            Link::One(child) => {
                others[count] = child;
                count += 1;
            }
        };
        self.exprs[id].links(&mut add);
        if let Expr::Inlined(function, _) = self.exprs[id] {
            add(Link::One(self.functions[function].body));
        }
        self.exprs[list].iter().copied().chain(others.into_iter().take(count))
    }

    /// Visits a node and all those inside it, but not the bodies of the functions that it defines.
    pub fn walk(&self, id: ExprId, visit: &mut impl FnMut(ExprId)) {
        visit(id);
        self.children(id).for_each(|child| self.walk(child, visit));
    }

    /// Visits every node of the program.
    pub fn walk_all(&self, mut visit: impl FnMut(ExprId)) {
        let bodies =
            self.defined_functions().into_iter().map(|function| self.functions[function].body);
        with_deep_stack(|| {
            std::iter::once(self.main).chain(bodies).for_each(|body| self.walk(body, &mut visit))
        });
    }

    /// The functions that the program defines, and then those that it has inlined.
    pub fn all_functions(&self) -> Vec<FunId> {
        let mut found = self.defined_functions();
        self.walk_all(|id| {
            if let Expr::Inlined(function, _) = self.exprs[id] {
                found.push(function);
            }
        });
        found
    }

    /// The functions that the program defines, each before those that it defines.
    pub fn defined_functions(&self) -> Vec<FunId> {
        let (mut found, mut waiting) = (Vec::new(), vec![self.main]);
        while let Some(id) = waiting.pop() {
            match self.exprs[id] {
                Expr::Define(function) => {
                    found.push(function);
                    waiting.push(self.functions[function].body);
                }
                Expr::If(_, then, otherwise) | Expr::Branch(_, then, otherwise) => {
                    waiting.extend([otherwise, then])
                }
                Expr::While(_, body) => waiting.push(body),
                _ => waiting.extend(self.statements(id).iter().rev()),
            }
        }
        found
    }
}
