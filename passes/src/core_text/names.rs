//! What each name means. A function can be called before its definition, so a call waits until the
//! scope that defines its name has ended.

use std::collections::hash_map::Entry;

use la_arena::Idx;
use rustc_hash::FxHashMap;
use slpc_ir::core::{Core, Expr, ExprId, Field, FunId, Function, Record, RecordId, Var, VarId};
use slpc_ir::limits::DIAGNOSTICS_SHOWN;
use slpc_ir::{Diagnostic, ErrorCode, Names, Span, Symbol};

use crate::spelling::nearest;

/// A name as it is written, such as `n#2.home`.
#[derive(Clone, Copy)]
pub(super) struct Name {
    pub(super) symbol: Symbol,
    pub(super) tag: u32,
    pub(super) is_home: bool,
    pub(super) span: Span,
}

type Key = (Symbol, u32, bool);

impl Name {
    fn key(self) -> Key {
        (self.symbol, self.tag, self.is_home)
    }

    fn text(self, names: &Names) -> String {
        let tag = if self.tag == 1 { String::new() } else { format!("#{}", self.tag) };
        format!("{}{tag}{}", &names[self.symbol], if self.is_home { ".home" } else { "" })
    }
}

/// The things of one kind that one scope declares.
pub(super) struct Table<T>(FxHashMap<Key, (Idx<T>, Span)>);

impl<T> Default for Table<T> {
    fn default() -> Self {
        Table(FxHashMap::default())
    }
}

impl<T> Table<T> {
    pub(super) fn declare(&mut self, name: Name, id: Idx<T>, names: &Names) -> Option<Diagnostic> {
        match self.0.entry(name.key()) {
            Entry::Vacant(entry) => _ = entry.insert((id, name.span)),
            Entry::Occupied(first) => {
                let message = format!("`{}` is declared twice", name.text(names));
                let error = Diagnostic::new(ErrorCode::DECLARED_TWICE, message).at(name.span, "");
                let help = "tell them apart with a tag, as in `x#2`";
                return Some(error.at(first.get().1, "the first is here").help(help));
            }
        }
        None
    }

    pub(super) fn get(&self, name: Name) -> Option<Idx<T>> {
        self.0.get(&name.key()).map(|&(id, _)| id)
    }

    pub(super) fn symbols(&self) -> impl Iterator<Item = Symbol> {
        self.0.keys().map(|key| key.0)
    }
}

#[derive(Default)]
pub(super) struct Scope {
    vars: Table<Var>,
    pub(super) functions: Table<Function>,
    /// How many calls came before it.
    first_call: usize,
}

#[derive(Default)]
pub(super) struct Scopes {
    pub(super) open: Vec<Scope>,
    /// The variables in scope, for each name the innermost last.
    vars: FxHashMap<Key, Vec<VarId>>,
    /// The calls that wait for each name, and the number of each.
    waiting: FxHashMap<Key, Vec<(usize, ExprId, Name)>>,
    calls: usize,
    pub(super) records: Table<Record>,
    pub(super) fields: Table<Field>,
    /// The methods that each record names, in order.
    pub(super) methods: Vec<(RecordId, Name)>,
}

impl Scopes {
    pub(super) fn enter(&mut self) {
        self.open.push(Scope { first_call: self.calls, ..Scope::default() });
    }

    /// Ends the innermost scope, and gives the calls in it their functions.
    pub(super) fn leave(&mut self, core: &mut Core) -> Scope {
        let scope = self.open.pop().unwrap_or_default();
        scope.vars.0.keys().for_each(|key| _ = self.vars.entry(*key).or_default().pop());
        for (key, &(function, _)) in &scope.functions.0 {
            let calls = self.waiting.entry(*key).or_default();
            while let Some((_, call, _)) = calls.pop_if(|call| call.0 >= scope.first_call) {
                if let Expr::Call(callee, _) | Expr::Dispatch(callee, _) = &mut core.exprs[call] {
                    *callee = function;
                }
            }
        }
        scope
    }

    pub(super) fn declare(&mut self, name: Name, var: VarId, names: &Names) -> Option<Diagnostic> {
        let error = self.open.last_mut()?.vars.declare(name, var, names);
        if error.is_none() {
            self.vars.entry(name.key()).or_default().push(var);
        }
        error
    }

    pub(super) fn define(&mut self, name: Name, id: FunId, names: &Names) -> Option<Diagnostic> {
        self.open.last_mut()?.functions.declare(name, id, names)
    }

    pub(super) fn var(&self, name: Name) -> Option<VarId> {
        self.vars.get(&name.key())?.last().copied()
    }

    pub(super) fn var_symbols(&self) -> impl Iterator<Item = Symbol> {
        self.open.iter().rev().flat_map(|scope| scope.vars.symbols())
    }

    pub(super) fn await_callee(&mut self, call: ExprId, name: Name) {
        self.waiting.entry(name.key()).or_default().push((self.calls, call, name));
        self.calls += 1;
    }

    /// The names that were called and never defined, in order.
    pub(super) fn unknown_callees(&self) -> Vec<Name> {
        let mut names: Vec<_> = self.waiting.values().flatten().map(|call| call.2).collect();
        names.sort_by_key(|name| name.span);
        names
    }
}

/// The error for a name that means nothing, after so many other errors.
pub(super) fn undeclared(
    kind: &str,
    name: Name,
    known: impl Iterator<Item = Symbol>,
    names: &Names,
    earlier: usize,
) -> Diagnostic {
    let message = format!("there is no {kind} `{}` here", name.text(names));
    let error = Diagnostic::new(ErrorCode::UNDECLARED, message).at(name.span, "");
    let others = known.filter(|&it| it != name.symbol).map(|it| &names[it]);
    match (earlier < DIAGNOSTICS_SHOWN).then(|| nearest(&names[name.symbol], others)).flatten() {
        Some(near) => error.help(format!("did you mean `{near}`?")),
        None => error,
    }
}
