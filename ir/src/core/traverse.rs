//! The default traversals, so that a pass spells out only the cases that it cares about.

use super::program::{Core, Expr, ExprId, FunId, Place};
use crate::List;
use crate::limits::with_deep_stack;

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
        let old = self.exprs[id];
        let new = match old {
            Expr::Nothing | Expr::Int(_) | Expr::Null | Expr::AddressOf(_) => return id,
            Expr::Define(function) => {
                self.functions[function].body = map(self, self.functions[function].body);
                return id;
            }
            Expr::Get(place) => Expr::Get(self.map_place(place, map)),
            Expr::Unary(op, a) => Expr::Unary(op, map(self, a)),
            Expr::Binary(op, a, b) => Expr::Binary(op, map(self, a), map(self, b)),
            Expr::ShortCircuit(op, a, b) => Expr::ShortCircuit(op, map(self, a), map(self, b)),
            Expr::If(a, b, c) => Expr::If(map(self, a), map(self, b), map(self, c)),
            Expr::Branch(a, b, c) => Expr::Branch(map(self, a), map(self, b), map(self, c)),
            Expr::Call(callee, args) => Expr::Call(callee, self.map_list(args, map)),
            Expr::Dispatch(method, args) => Expr::Dispatch(method, self.map_list(args, map)),
            Expr::Print(a) => Expr::Print(map(self, a)),
            Expr::New(record, inits) => Expr::New(record, self.map_list(inits, map)),
            Expr::Init(field, a) => Expr::Init(field, map(self, a)),
            Expr::NotNull(a) => Expr::NotNull(map(self, a)),
            Expr::Retain(a) => Expr::Retain(map(self, a)),
            Expr::Swap(place, a) => Expr::Swap(self.map_place(place, map), map(self, a)),
            Expr::Same(a, b) => Expr::Same(map(self, a), map(self, b)),
            Expr::Seq(items) => Expr::Seq(self.map_list(items, map)),
            Expr::Block(items) => Expr::Block(self.map_list(items, map)),
            Expr::Let(var, a) => Expr::Let(var, map(self, a)),
            Expr::Set(place, a) => Expr::Set(self.map_place(place, map), map(self, a)),
            Expr::Release(a) => Expr::Release(map(self, a)),
            Expr::Return(a) => Expr::Return(map(self, a)),
            Expr::Repeat(sets) => Expr::Repeat(self.map_list(sets, map)),
            Expr::While(a, b) => Expr::While(map(self, a), map(self, b)),
            Expr::Do(items, a) => Expr::Do(self.map_list(items, map), map(self, a)),
            Expr::Inlined(function, args) => {
                let args = self.map_list(args, map);
                self.functions[function].body = map(self, self.functions[function].body);
                Expr::Inlined(function, args)
            }
        };
        if new == old { id } else { self.derive(id, new) }
    }

    fn map_place(
        &mut self,
        place: Place,
        map: &mut impl FnMut(&mut Core, ExprId) -> ExprId,
    ) -> Place {
        match place {
            Place::Field(object, field) => Place::Field(map(self, object), field),
            Place::Element(array, index) => Place::Element(array, map(self, index)),
            Place::Var(_) | Place::Deref(_) => place,
        }
    }

    fn map_list(
        &mut self,
        list: List<Expr>,
        map: &mut impl FnMut(&mut Core, ExprId) -> ExprId,
    ) -> List<Expr> {
        let mut copy: Option<Vec<ExprId>> = None;
        for at in 0..list.len() {
            let old = self.exprs[list][at];
            let new = map(self, old);
            if new != old {
                copy.get_or_insert_with(|| self.exprs[list].to_vec())[at] = new;
            }
        }
        copy.map_or(list, |items| self.exprs.list(items))
    }

    /// The nodes directly inside one, in written order. A function's body is not inside its `Define`,
    /// but it is inside an `Inlined`.
    pub fn children(&self, id: ExprId) -> impl Iterator<Item = ExprId> {
        use Expr::*;
        let part = |place| match place {
            Place::Field(part, _) | Place::Element(_, part) => Some(part),
            Place::Var(_) | Place::Deref(_) => None,
        };
        let (list, fixed) = match self.exprs[id] {
            Nothing | Int(_) | Null | AddressOf(_) | Define(_) => (List::EMPTY, [None; 3]),
            Get(place) => (List::EMPTY, [part(place), None, None]),
            Set(place, a) | Swap(place, a) => (List::EMPTY, [part(place), Some(a), None]),
            Unary(_, a)
            | Print(a)
            | Init(_, a)
            | NotNull(a)
            | Retain(a)
            | Let(_, a)
            | Release(a)
            | Return(a) => (List::EMPTY, [Some(a), None, None]),
            Binary(_, a, b) | ShortCircuit(_, a, b) | Same(a, b) | While(a, b) => {
                (List::EMPTY, [Some(a), Some(b), None])
            }
            If(a, b, c) | Branch(a, b, c) => (List::EMPTY, [Some(a), Some(b), Some(c)]),
            Call(_, list)
            | Dispatch(_, list)
            | New(_, list)
            | Seq(list)
            | Block(list)
            | Repeat(list) => (list, [None; 3]),
            Do(list, a) => (list, [Some(a), None, None]),
            Inlined(function, list) => (list, [Some(self.functions[function].body), None, None]),
        };
        self.exprs[list].iter().copied().chain(fixed.into_iter().flatten())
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
