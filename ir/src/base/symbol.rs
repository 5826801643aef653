//! Interned names: each spelling is stored once, and a name is a small number that stands for it.

use std::hash::BuildHasher;
use std::ops::Index;

use hashbrown::HashTable;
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
pub struct Names {
    /// All the spellings, one after another. One string is much faster than a string for each.
    text: String,
    /// For each symbol, the offset in `text` at which its spelling ends.
    ends: Vec<u32>,
    /// Each symbol with its hash. Keeping the hash saves reading the text when the table grows, and
    /// when a lookup meets another name.
    table: HashTable<(Symbol, u32)>,
}

impl Names {
    /// The symbol for this spelling, new or not.
    pub fn intern(&mut self, name: &str) -> Symbol {
        self.find(name).unwrap_or_else(|| {
            let symbol = Symbol(self.ends.len() as u32);
            let hash = hash(name);
            self.text.push_str(name);
            self.ends.push(self.text.len() as u32);
            self.table.insert_unique(widen(hash), (symbol, hash), |&(_, hash)| widen(hash));
            symbol
        })
    }

    /// The symbol for this spelling, if there is one.
    #[inline]
    pub fn find(&self, name: &str) -> Option<Symbol> {
        let hash = hash(name);
        let found =
            self.table.find(widen(hash), |&(symbol, known)| known == hash && self[symbol] == *name);
        found.map(|&(symbol, _)| symbol)
    }

    /// How many symbols there are.
    pub fn count(&self) -> usize {
        self.ends.len()
    }
}

impl Index<Symbol> for Names {
    type Output = str;

    fn index(&self, symbol: Symbol) -> &str {
        let start = symbol.index().checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start as usize..self.ends[symbol.index()] as usize]
    }
}

fn hash(name: &str) -> u32 {
    FxBuildHasher.hash_one(name) as u32
}

/// The table uses both the lowest and the highest bits of a 64-bit hash, so both halves are filled.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
