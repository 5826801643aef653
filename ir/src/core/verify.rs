//! The invariants of the core language:
//!
//! - a body is a `Seq`, and its own variables are declared before any `Return` or `Repeat`;
//! - a statement never stands where a value is needed, and a declaration stands directly in a scope;
//! - each variable, function and block appears once, and is used only where it is in scope;
//! - a call has one argument for each parameter, and a dispatch names a method;
//! - `New` gives every field a value, and `Repeat` sets only its own function's parameters;
//! - only an address is dereferenced, only objects are counted, and a field's object is a place.

use la_arena::ArenaMap;
use rustc_hash::FxHashSet;

use super::program::{Cleanup, Core, Expr, ExprId, FunId, Place, VarId};
use crate::BinaryOp;
use crate::base::representation::ensure;
use crate::frame::Storage;
use crate::limits::with_deep_stack;

type Verdict = Result<(), String>;

pub(super) fn program(core: &Core) -> Verdict {
    let (vars, functions, blocks) = Default::default();
    let mut verifier = Verifier { core, vars, functions, blocks, function: None, has_left: false };
    with_deep_stack(|| verifier.body(core.main, &[]))?;
    for &method in core.records.values().flat_map(|record| &record.methods) {
        ensure!(
            verifier.functions.contains_idx(method),
            "the method `{}` is not defined",
            verifier.name(method)
        );
    }
    Ok(())
}

struct Verifier<'c> {
    core: &'c Core,
    /// What has been declared, and whether it is still in scope.
    vars: ArenaMap<VarId, bool>,
    functions: ArenaMap<FunId, bool>,
    blocks: FxHashSet<ExprId>,
    function: Option<FunId>,
    /// Whether the current body has had a `Return` or a `Repeat`.
    has_left: bool,
}

impl Verifier<'_> {
    fn function(&mut self, id: FunId) -> Verdict {
        let function = &self.core.functions[id];
        let outer = (self.function.replace(id), std::mem::take(&mut self.has_left));
        function.params.iter().try_for_each(|&param| self.declare(param))?;
        self.body(function.body, &function.cleanup)?;
        function.params.iter().for_each(|&param| self.vars[param] = false);
        (self.function, self.has_left) = outer;
        Ok(())
    }

    fn body(&mut self, id: ExprId, cleanup: &[Cleanup]) -> Verdict {
        ensure!(
            self.core.exprs.contains(id) && matches!(self.core.exprs[id], Expr::Seq(_)),
            "a body is not a sequence"
        );
        self.scope(id, Some(cleanup))
    }

    fn scope(&mut self, id: ExprId, cleanup: Option<&[Cleanup]>) -> Verdict {
        let (core, items) = (self.core, self.core.statements(id));
        ensure!(
            items.iter().all(|&item| core.exprs.contains(item)),
            "a node is not in this program's arena"
        );
        for &item in items {
            if let Expr::Define(function) = core.exprs[item] {
                ensure!(
                    self.functions.insert(function, true).is_none(),
                    "`{}` is defined twice",
                    self.name(function)
                );
            }
        }
        for &item in items {
            match core.exprs[item] {
                Expr::Define(function) => self.function(function)?,
                Expr::Let(var, value) => {
                    ensure!(
                        cleanup.is_none() || !self.has_left,
                        "a body declares a variable after a way out"
                    );
                    self.value(value)?;
                    self.declare(var)?;
                }
                _ => self.statement(item)?,
            }
        }
        for &step in cleanup.unwrap_or_default() {
            match step {
                Cleanup::Release(var) => self.var(var)?,
                Cleanup::CopyBack(var, home) => {
                    self.var(var).and(self.place(Place::Deref(home)))?
                }
            }
        }
        for &item in items {
            match core.exprs[item] {
                Expr::Define(function) => self.functions[function] = false,
                Expr::Let(var, _) => self.vars[var] = false,
                _ => {}
            }
        }
        Ok(())
    }

    fn statement(&mut self, id: ExprId) -> Verdict {
        let core = self.core;
        ensure!(core.exprs.contains(id), "a node is not in this program's arena");
        match core.exprs[id] {
            Expr::Block(_) if !self.blocks.insert(id) => Err("a block stands at two places".into()),
            Expr::Seq(_) | Expr::Block(_) => self.scope(id, None),
            Expr::If(test, then, otherwise) | Expr::Branch(test, then, otherwise) => {
                self.value(test)?;
                self.statement(then)?;
                self.statement(otherwise)
            }
            Expr::Set(place, value) => self.value(value).and_then(|()| self.place(place)),
            Expr::Release(value) => self.object(value),
            Expr::Return(value) => {
                self.has_left = true;
                self.value(value)
            }
            Expr::Repeat(sets) => {
                self.has_left = true;
                let params =
                    &core.functions[self.function.ok_or("the program itself repeats")?].params;
                let params: FxHashSet<_> = params.iter().collect();
                core.exprs[sets].iter().try_for_each(|&set| match core.exprs[set] {
                    Expr::Set(Place::Var(var), value) if params.contains(&var) => self.value(value),
                    _ => Err("a repeat does something other than set a parameter".into()),
                })
            }
            _ => self.value(id),
        }
    }

    fn value(&mut self, id: ExprId) -> Verdict {
        use Expr::*;
        let core = self.core;
        ensure!(core.exprs.contains(id), "a node is not in this program's arena");
        match core.exprs[id] {
            Seq(_) | Block(_) | Set(..) | Release(_) | Return(_) | Repeat(_) | Init(..) => {
                return Err("a statement stands where a value is needed".into());
            }
            Let(..) | Define(_) => {
                return Err("a declaration does not stand directly in a scope".into());
            }
            Get(place) => return self.place(place),
            Swap(place, value) => return self.object(value).and_then(|()| self.place(place)),
            AddressOf(var) => self.var(var)?,
            ShortCircuit(op, ..) => ensure!(
                matches!(op, BinaryOp::And | BinaryOp::Or),
                "`{}` cannot short-circuit",
                op.symbol()
            ),
            NotNull(_) | Retain(_) | Same(..) => {
                return core.children(id).try_for_each(|child| self.object(child));
            }
            Call(callee, args) => {
                ensure!(
                    self.functions.get(callee) == Some(&true),
                    "`{}` is called out of its scope",
                    self.name(callee)
                );
                self.arity(callee, args.len())?;
            }
            Dispatch(callee, args) => {
                ensure!(
                    core.functions[callee].method.is_some(),
                    "`{}` is dispatched, but is no method",
                    self.name(callee)
                );
                self.arity(callee, args.len())?;
            }
            New(record, inits) => {
                ensure!(
                    inits.len() == core.records[record].fields.len(),
                    "a new object lacks a value for some field"
                );
                return core.exprs[inits].iter().try_for_each(|&init| match core.exprs[init] {
                    Init(_, value) => self.value(value),
                    _ => Err("a new object is given something other than a field".into()),
                });
            }
            Nothing | Int(_) | Null | Unary(..) | Binary(..) | If(..) | Branch(..) | Print(_) => {}
        }
        core.children(id).try_for_each(|child| self.value(child))
    }

    fn object(&mut self, id: ExprId) -> Verdict {
        self.value(id)?;
        ensure!(self.core.is_object(id), "something that is no object is treated as one");
        Ok(())
    }

    fn place(&mut self, place: Place) -> Verdict {
        let core = self.core;
        match place {
            Place::Var(var) => self.var(var),
            Place::Deref(var) => {
                ensure!(
                    core.vars[var].variable.storage != Storage::Value,
                    "`{}` holds no address",
                    self.var_name(var)
                );
                self.var(var)
            }
            Place::Field(object, _) => {
                let inner =
                    if let Expr::NotNull(inner) = core.exprs[object] { inner } else { object };
                ensure!(
                    matches!(core.exprs[inner], Expr::Get(_)),
                    "the object of a field is not a place"
                );
                self.object(object)
            }
        }
    }

    fn declare(&mut self, var: VarId) -> Verdict {
        ensure!(
            self.vars.insert(var, true).is_none(),
            "`{}` is declared twice",
            self.var_name(var)
        );
        Ok(())
    }

    fn var(&self, var: VarId) -> Verdict {
        ensure!(
            self.vars.get(var) == Some(&true),
            "`{}` is used out of its scope",
            self.var_name(var)
        );
        Ok(())
    }

    fn arity(&self, callee: FunId, given: usize) -> Verdict {
        ensure!(
            given == self.core.functions[callee].params.len(),
            "a call of `{}` has the wrong number of arguments",
            self.name(callee)
        );
        Ok(())
    }

    fn name(&self, function: FunId) -> &str {
        &self.core.names[self.core.functions[function].name]
    }

    fn var_name(&self, var: VarId) -> &str {
        &self.core.names[self.core.vars[var].variable.name]
    }
}
