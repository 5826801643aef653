//! Binds the names of core text to what they mean.
//!
//! A function can be called before its definition. So a call is first built without its callee,
//! and is backpatched when the scope that defines that name ends.

use la_arena::Idx;
use rustc_hash::FxHashMap;
use slpc_ir::core::{Core, Expr, ExprId, Field, FunId, Function, Record, RecordId, Var};
use slpc_ir::{Diagnostic, ErrorCode, Names, Span, Symbol};

use crate::kit::symbol_table::SymbolTable;
use crate::spelling::suggestion;

/// A name as it is written, such as `n#2.home`.
#[derive(Clone, Copy)]
pub(super) struct Name {
    pub(super) symbol: Symbol,
    /// The number after `#`, which tells apart things of the same name. It is 1 if there is none.
    pub(super) tag: u32,
    pub(super) is_home: bool,
    pub(super) span: Span,
}

/// All of a [`Name`] but its place.
type Spelling = (Symbol, u32, bool);

impl Name {
    fn spelling(self) -> Spelling {
        (self.symbol, self.tag, self.is_home)
    }

    fn text(self, names: &Names) -> String {
        let tag = if self.tag == 1 { String::new() } else { format!("#{}", self.tag) };
        format!("{}{tag}{}", &names[self.symbol], if self.is_home { ".home" } else { "" })
    }
}

/// The symbol table for one kind of thing: variables, functions, records or fields.
pub(super) struct Table<T> {
    /// The number that stands for each spelling in `declared`.
    keys: FxHashMap<Spelling, usize>,
    declared: SymbolTable<(Name, Idx<T>)>,
}

impl<T> Default for Table<T> {
    fn default() -> Self {
        Table { keys: FxHashMap::default(), declared: SymbolTable::new() }
    }
}

impl<T> Table<T> {
    /// Declares a name in the innermost scope, or gives the error that it is there already.
    pub(super) fn declare(&mut self, name: Name, id: Idx<T>, names: &Names) -> Option<Diagnostic> {
        let unused_key = self.keys.len();
        let key = *self.keys.entry(name.spelling()).or_insert(unused_key);
        if let Some(earlier) = self.declared.lookup_local(key) {
            let (first, _) = earlier.meaning;
            let message = format!("`{}` is declared twice", name.text(names));
            let error = Diagnostic::new(ErrorCode::DECLARED_TWICE, message)
                .at(name.span, "")
                .at(first.span, "the first is here")
                .help("tell them apart with a tag, as in `x#2`");
            return Some(error);
        }
        self.declared.declare(key, (name, id));
        None
    }

    pub(super) fn get(&self, name: Name) -> Option<Idx<T>> {
        let key = *self.keys.get(&name.spelling())?;
        let (_, id) = self.declared.lookup(key)?.meaning;
        Some(id)
    }

    /// The names in the open scopes, innermost first.
    pub(super) fn symbols(&self) -> impl Iterator<Item = Symbol> {
        self.declared.meanings().map(|(name, _)| name.symbol)
    }
}

/// A call whose callee has not been filled in.
struct PendingCall {
    /// How many calls come before it in the text.
    number: usize,
    call: ExprId,
    callee: Name,
}

#[derive(Default)]
pub(super) struct Scopes {
    pub(super) vars: Table<Var>,
    pub(super) functions: Table<Function>,
    pub(super) records: Table<Record>,
    pub(super) fields: Table<Field>,
    /// The methods that each record names, in order.
    pub(super) methods: Vec<(RecordId, Name)>,
    /// For each callee's name, its pending calls in the order of the text.
    pending: FxHashMap<Spelling, Vec<PendingCall>>,
    /// How many calls have been read.
    calls: usize,
    /// For each open scope, how many calls had been read when it began.
    calls_before_scope: Vec<usize>,
}

impl Scopes {
    /// How many scopes are open.
    pub(super) fn depth(&self) -> usize {
        self.calls_before_scope.len()
    }

    pub(super) fn enter(&mut self) {
        self.calls_before_scope.push(self.calls);
        self.vars.declared.enter_scope();
        self.functions.declared.enter_scope();
    }

    pub(super) fn leave(&mut self, core: &mut Core) {
        self.backpatch_calls(core);
        self.calls_before_scope.pop();
        self.vars.declared.leave_scope();
        self.functions.declared.leave_scope();
    }

    /// Fills in the calls, inside the innermost scope, of the functions that it defines.
    pub(super) fn backpatch_calls(&mut self, core: &mut Core) {
        let first_inside = self.calls_before_scope.last().copied().unwrap_or(0);
        for &(name, function) in self.functions.declared.local_meanings() {
            let Some(calls) = self.pending.get_mut(&name.spelling()) else { continue };
            while let Some(pending) = calls.pop_if(|last| last.number >= first_inside) {
                set_callee(&mut core.exprs[pending.call], function);
            }
        }
    }

    /// Remembers a call, to give it its callee when the scope that defines that name ends.
    pub(super) fn await_callee(&mut self, call: ExprId, callee: Name) {
        let pending = PendingCall { number: self.calls, call, callee };
        self.pending.entry(callee.spelling()).or_default().push(pending);
        self.calls += 1;
    }

    /// The names that were called and never defined, in order.
    pub(super) fn unknown_callees(&self) -> Vec<Name> {
        let mut names: Vec<_> = self.pending.values().flatten().map(|call| call.callee).collect();
        names.sort_by_key(|name| name.span);
        names
    }
}

fn set_callee(call: &mut Expr, function: FunId) {
    if let Expr::Call(callee, _) | Expr::Dispatch(callee, _) = call {
        *callee = function;
    }
}

/// The error for an undeclared name of this `kind`, with the most similar of the `known` names.
pub(super) fn undeclared(
    kind: &str,
    name: Name,
    known: impl Iterator<Item = Symbol>,
    names: &Names,
    errors_so_far: usize,
) -> Diagnostic {
    let message = format!("there is no {kind} `{}` here", name.text(names));
    let error = Diagnostic::new(ErrorCode::UNDECLARED, message).at(name.span, "");
    let others = known.filter(|&other| other != name.symbol).map(|other| &names[other]);
    match suggestion(&names[name.symbol], others, errors_so_far) {
        Some(similar) => error.help(format!("did you mean `{similar}`?")),
        None => error,
    }
}
