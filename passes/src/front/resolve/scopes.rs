//! The symbol table: a stack of scopes in which a lookup takes constant time.

use slpc_ir::Symbol;
use slpc_ir::resolved::Binding;

/// A name can mean one thing in each of these.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Space {
    Variables,
    Functions,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) binding: Binding,
    /// How many scopes were open when it was declared.
    pub(super) depth: usize,
    symbol: Symbol,
    space: Space,
    /// The entry that it hides.
    hidden: Option<u32>,
}

pub(super) struct Scopes {
    /// Every declaration in the open scopes, oldest first.
    entries: Vec<Entry>,
    /// For each symbol and space, the entry that it means now.
    visible: Vec<[Option<u32>; 2]>,
    depth: usize,
}

impl Scopes {
    pub(super) fn new(symbols: usize) -> Scopes {
        Scopes { entries: Vec::new(), visible: vec![[None; 2]; symbols], depth: 0 }
    }

    pub(super) fn depth(&self) -> usize {
        self.depth
    }

    pub(super) fn open(&mut self) {
        self.depth += 1;
    }

    pub(super) fn close(&mut self) {
        while let Some(entry) = self.entries.pop_if(|entry| entry.depth == self.depth) {
            self.visible[entry.symbol.index()][entry.space as usize] = entry.hidden;
        }
        self.depth -= 1;
    }

    pub(super) fn declare(&mut self, space: Space, symbol: Symbol, binding: Binding) {
        let hidden =
            self.visible[symbol.index()][space as usize].replace(self.entries.len() as u32);
        self.entries.push(Entry { binding, depth: self.depth, symbol, space, hidden });
    }

    pub(super) fn find(&self, space: Space, symbol: Symbol) -> Option<Entry> {
        self.visible[symbol.index()][space as usize].map(|index| self.entries[index as usize])
    }

    /// Every declaration in the open scopes, innermost first.
    pub(super) fn all(&self) -> impl Iterator<Item = Binding> {
        self.entries.iter().rev().map(|entry| entry.binding)
    }
}

impl Space {
    pub(super) fn other(self) -> Space {
        match self {
            Space::Variables => Space::Functions,
            Space::Functions => Space::Variables,
        }
    }
}
