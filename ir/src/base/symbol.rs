use std::ops::Index;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

/// A name, stored once in [`Names`] and compared as a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(u32);

impl Symbol {
    /// Symbols are numbered from 0 without gaps, so this can index a table.
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The same number, as the key of an [`IdMap`](crate::IdMap).
    pub fn key(self) -> u32 {
        self.0
    }
}

/// The spelling of every [`Symbol`] of one program: `&names[symbol]`.
#[derive(Clone, Debug, Default)]
pub struct Names(IndexSet<Box<str>, FxBuildHasher>);

impl Names {
    /// The symbol for this spelling, new or not.
    pub fn intern(&mut self, name: &str) -> Symbol {
        self.find(name).unwrap_or_else(|| Symbol(self.0.insert_full(name.into()).0 as u32))
    }

    /// The symbol for this spelling, if there is one.
    pub fn find(&self, name: &str) -> Option<Symbol> {
        self.0.get_index_of(name).map(|index| Symbol(index as u32))
    }

    /// How many symbols there are.
    pub fn count(&self) -> usize {
        self.0.len()
    }
}

impl Index<Symbol> for Names {
    type Output = str;

    fn index(&self, symbol: Symbol) -> &str {
        &self.0[symbol.index()]
    }
}
