//! The resolver's scopes: the kit's symbol table, with separate name spaces for variables and
//! functions.

use slpc_ir::Symbol;
use slpc_ir::resolved::Binding;

use crate::kit::symbol_table::SymbolTable;

/// A name space. In some dialects one name can mean a variable and a function at once.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Space {
    Variables,
    Functions,
}

/// A visible declaration.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) binding: Binding,
    /// How many scopes were open when it was declared.
    pub(super) depth: usize,
}

pub(super) struct Scopes(SymbolTable<Binding>);

impl Scopes {
    /// No scope is open yet. `symbols` is how many different names the program has.
    pub(super) fn new(symbols: usize) -> Scopes {
        Scopes(SymbolTable::with_keys(2 * symbols))
    }

    /// How many scopes are open.
    pub(super) fn depth(&self) -> usize {
        self.0.depth()
    }

    pub(super) fn enter(&mut self) {
        self.0.enter_scope();
    }

    pub(super) fn leave(&mut self) {
        self.0.leave_scope();
    }

    pub(super) fn declare(&mut self, space: Space, symbol: Symbol, binding: Binding) {
        self.0.declare(space.key(symbol), binding);
    }

    pub(super) fn find(&self, space: Space, symbol: Symbol) -> Option<Entry> {
        let declaration = self.0.lookup(space.key(symbol))?;
        Some(Entry { binding: declaration.meaning, depth: declaration.depth })
    }

    /// Every declaration in the open scopes, innermost first.
    pub(super) fn all(&self) -> impl Iterator<Item = Binding> {
        self.0.meanings().copied()
    }
}

impl Space {
    pub(super) fn of(binding: Binding) -> Space {
        if matches!(binding, Binding::Var(_)) { Space::Variables } else { Space::Functions }
    }

    /// Each symbol has two keys in the symbol table, one for each name space.
    fn key(self, symbol: Symbol) -> usize {
        2 * symbol.index() + self as usize
    }

    pub(super) fn other(self) -> Space {
        match self {
            Space::Variables => Space::Functions,
            Space::Functions => Space::Variables,
        }
    }
}
