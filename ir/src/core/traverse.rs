//! The default traversals, so that a pass spells out only the cases that it cares about.

use super::program::{Core, Expr, ExprId, FunId, Place};
use crate::limits::with_deep_stack;
use crate::{BinaryOp, List};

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
    /// pass can build a traversal of its own. A `Define`'s child is its function's body.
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
        };
        if new == old { id } else { self.derive(id, new) }
    }

    fn map_place(
        &mut self,
        place: Place,
        map: &mut impl FnMut(&mut Core, ExprId) -> ExprId,
    ) -> Place {
        if let Place::Field(object, field) = place {
            Place::Field(map(self, object), field)
        } else {
            place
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

    /// The nodes directly inside one, in written order. A function's body is not inside its `Define`.
    pub fn children(&self, id: ExprId) -> impl Iterator<Item = ExprId> {
        use Expr::*;
        let object = |place| if let Place::Field(object, _) = place { Some(object) } else { None };
        let (fixed, list) = match self.exprs[id] {
            Nothing | Int(_) | Null | AddressOf(_) | Define(_) => ([None; 3], List::EMPTY),
            Get(place) => ([object(place), None, None], List::EMPTY),
            Set(place, a) | Swap(place, a) => ([object(place), Some(a), None], List::EMPTY),
            Unary(_, a)
            | Print(a)
            | Init(_, a)
            | NotNull(a)
            | Retain(a)
            | Let(_, a)
            | Release(a)
            | Return(a) => ([Some(a), None, None], List::EMPTY),
            Binary(_, a, b) | ShortCircuit(_, a, b) | Same(a, b) => {
                ([Some(a), Some(b), None], List::EMPTY)
            }
            If(a, b, c) | Branch(a, b, c) => ([Some(a), Some(b), Some(c)], List::EMPTY),
            Call(_, list)
            | Dispatch(_, list)
            | New(_, list)
            | Seq(list)
            | Block(list)
            | Repeat(list) => ([None; 3], list),
        };
        fixed.into_iter().flatten().chain(self.exprs[list].iter().copied())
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

    /// The functions that are part of the program, each before those that it defines.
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
                _ => waiting.extend(self.statements(id).iter().rev()),
            }
        }
        found
    }

    /// Whether a node only computes a value: it cannot print, store, call or fail. It can then be
    /// dropped, or run twice.
    pub fn is_pure(&self, id: ExprId) -> bool {
        let is_harmless = match self.exprs[id] {
            Expr::Binary(BinaryOp::Div, _, divisor) => {
                matches!(self.exprs[divisor], Expr::Int(n) if n != 0)
            }
            Expr::Nothing
            | Expr::Int(_)
            | Expr::Null
            | Expr::Get(_)
            | Expr::AddressOf(_)
            | Expr::Unary(..) => true,
            Expr::Binary(..) | Expr::ShortCircuit(..) | Expr::If(..) | Expr::Branch(..) => true,
            _ => false,
        };
        is_harmless && self.children(id).all(|child| self.is_pure(child))
    }
}
