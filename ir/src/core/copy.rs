//! Copies a piece of core, as inlining does.
//!
//! Every variable and function is declared exactly once. So the copy gets a new one for each that
//! the original declares, and its uses are renamed to match.

use rustc_hash::FxHashMap;

use super::program::{Cleanup, Core, Expr, ExprId, FunId, Place, VarId};
use crate::limits::with_deep_stack;

impl Core {
    /// A copy of a node, in which all that it declares is fresh. What it uses from outside stays.
    pub fn copy(&mut self, id: ExprId) -> ExprId {
        with_deep_stack(|| Renaming::default().copy(self, id))
    }

    /// A copy of a function, with fresh parameters and variables. A call of itself still calls the
    /// original. A `Define` or an `Inlined` must make the copy part of the program.
    pub fn copy_function(&mut self, function: FunId) -> FunId {
        let copy = self.functions.alloc(self.functions[function].clone());
        with_deep_stack(|| Renaming::default().rename_inside(self, copy));
        copy
    }
}

/// Maps each variable and function that the original declares to its counterpart in the copy.
#[derive(Default)]
struct Renaming {
    vars: FxHashMap<VarId, VarId>,
    functions: FxHashMap<FunId, FunId>,
}

impl Renaming {
    /// Finishes a function that has just been cloned, and still shares its parameters, body and
    /// cleanup with the original.
    fn rename_inside(&mut self, core: &mut Core, id: FunId) {
        let params = std::mem::take(&mut core.functions[id].params);
        core.functions[id].params =
            params.into_iter().map(|param| self.declare(core, param)).collect();
        core.functions[id].body = self.copy(core, core.functions[id].body);
        for step in &mut core.functions[id].cleanup {
            *step = match *step {
                Cleanup::Release(var) => Cleanup::Release(self.var(var)),
                Cleanup::CopyBack(var, home) => Cleanup::CopyBack(self.var(var), self.var(home)),
            };
        }
    }

    fn copy(&mut self, core: &mut Core, id: ExprId) -> ExprId {
        // A function can be called before its definition, so all those of a scope are renamed
        // first.
        for item in core.statements(id).to_vec() {
            if let Expr::Define(function) = core.exprs[item] {
                self.clone_function(core, function);
            }
        }
        // `map_children` would overwrite the original function's body, so the two nodes that hold a
        // function are copied by hand.
        let id = match core.exprs[id] {
            Expr::Define(function) => {
                let known = self.functions.get(&function).copied();
                let copy = known.unwrap_or_else(|| self.clone_function(core, function));
                self.rename_inside(core, copy);
                return core.derive(id, Expr::Define(copy));
            }
            Expr::Inlined(function, args) => {
                let args = core.exprs[args].to_vec();
                let args: Vec<_> = args.into_iter().map(|arg| self.copy(core, arg)).collect();
                let copy = self.clone_function(core, function);
                let args = core.exprs.list(args);
                self.rename_inside(core, copy);
                return core.derive(id, Expr::Inlined(copy, args));
            }
            _ => core.map_children(id, &mut |core, child| self.copy(core, child)),
        };
        let renamed = match core.exprs[id] {
            Expr::Let(var, value) => Expr::Let(self.declare(core, var), value),
            Expr::Get(place) => Expr::Get(self.place(place)),
            Expr::Set(place, value) => Expr::Set(self.place(place), value),
            Expr::Swap(place, value) => Expr::Swap(self.place(place), value),
            Expr::AddressOf(var) => Expr::AddressOf(self.var(var)),
            Expr::Call(callee, args) => {
                Expr::Call(self.functions.get(&callee).copied().unwrap_or(callee), args)
            }
            // `layout` finds a block's frame by the id of its node, so even an unchanged block
            // needs a new node.
            block @ Expr::Block(_) => block,
            _ => return id,
        };
        core.derive(id, renamed)
    }

    fn clone_function(&mut self, core: &mut Core, function: FunId) -> FunId {
        let clone = core.functions.alloc(core.functions[function].clone());
        self.functions.insert(function, clone);
        clone
    }

    fn declare(&mut self, core: &mut Core, id: VarId) -> VarId {
        let var = core.vars[id];
        let fresh = match core.length(id) {
            Some(length) => core.new_array(var.variable.name, var.variable.ty, length, var.span),
            None => core.vars.alloc(var),
        };
        self.vars.insert(id, fresh);
        fresh
    }

    fn var(&self, var: VarId) -> VarId {
        self.vars.get(&var).copied().unwrap_or(var)
    }

    fn place(&self, place: Place) -> Place {
        match place {
            Place::Var(var) => Place::Var(self.var(var)),
            Place::Deref(var) => Place::Deref(self.var(var)),
            Place::Element(array, index) => Place::Element(self.var(array), index),
            Place::Field(..) => place,
        }
    }
}
