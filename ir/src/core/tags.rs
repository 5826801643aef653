//! Tells apart, in dumps, things that have the same name: the second `x` in scope is `x#2`.

use la_arena::ArenaMap;
use rustc_hash::FxHashMap;

use super::program::{Core, Expr, ExprId, FunId, VarId};
use crate::Symbol;
use crate::frame::Storage;

pub(super) struct Tags<'c> {
    core: &'c Core,
    vars: ArenaMap<VarId, u32>,
    functions: ArenaMap<FunId, u32>,
    /// How many variables (`true`) or functions (`false`) of each name are in scope.
    in_scope: FxHashMap<(Symbol, bool), u32>,
}

impl<'c> Tags<'c> {
    pub(super) fn new(core: &'c Core) -> Self {
        let mut tags = Tags {
            core,
            vars: ArenaMap::new(),
            functions: ArenaMap::new(),
            in_scope: FxHashMap::default(),
        };
        tags.scope(core.main, &[]);
        tags
    }

    pub(super) fn var(&self, id: VarId) -> String {
        let variable = self.core.vars[id].variable;
        let name = self.tagged(variable.name, self.vars.get(id));
        if variable.storage == Storage::Home { name + ".home" } else { name }
    }

    pub(super) fn function(&self, id: FunId) -> String {
        self.tagged(self.core.functions[id].name, self.functions.get(id))
    }

    fn tagged(&self, name: Symbol, number: Option<&u32>) -> String {
        match number {
            Some(number @ 2..) => format!("{}#{number}", &self.core.names[name]),
            _ => self.core.names[name].to_owned(),
        }
    }

    fn scope(&mut self, id: ExprId, params: &[VarId]) {
        let (core, mut declared) = (self.core, Vec::new());
        if let Expr::If(_, then, otherwise) | Expr::Branch(_, then, otherwise) = core.exprs[id] {
            self.scope(then, &[]);
            self.scope(otherwise, &[]);
        }
        params.iter().for_each(|&param| self.declare(param, &mut declared));
        for &item in core.statements(id) {
            match core.exprs[item] {
                Expr::Let(var, _) => self.declare(var, &mut declared),
                Expr::Define(function) => {
                    let number = self.count((core.functions[function].name, false), &mut declared);
                    self.functions.insert(function, number);
                    self.scope(core.functions[function].body, &core.functions[function].params);
                }
                _ => self.scope(item, &[]),
            }
        }
        for key in declared {
            self.in_scope.entry(key).and_modify(|count| *count -= 1);
        }
    }

    fn declare(&mut self, var: VarId, declared: &mut Vec<(Symbol, bool)>) {
        let variable = self.core.vars[var].variable;
        let key = (variable.name, true);
        // A home follows its parameter, and shares its number.
        let is_home = variable.storage == Storage::Home;
        let number = if is_home {
            self.in_scope.get(&key).copied().unwrap_or(1)
        } else {
            self.count(key, declared)
        };
        self.vars.insert(var, number);
    }

    fn count(&mut self, key: (Symbol, bool), declared: &mut Vec<(Symbol, bool)>) -> u32 {
        declared.push(key);
        *self.in_scope.entry(key).and_modify(|count| *count += 1).or_insert(1)
    }
}
