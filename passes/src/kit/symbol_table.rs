//! The symbol table that every front end in slpc uses: nested scopes, with lookup in constant time.
//!
//! It is the textbook's "table of lists". The declarations of all open scopes are kept on one
//! stack. For each name an array points to its innermost declaration, and that points to the
//! declaration which it shadows.

/// Nested scopes, in which a name means a `T`.
///
/// A name is given as a small number, its *key*, such as [`Symbol::index`](slpc_ir::Symbol::index).
#[derive(Clone, Debug)]
pub(crate) struct SymbolTable<T> {
    /// Every declaration in the open scopes, oldest first.
    declarations: Vec<Declaration<T>>,
    /// For each key, the position of its innermost declaration in `declarations`.
    innermost: Vec<Option<u32>>,
    depth: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Declaration<T> {
    pub(crate) meaning: T,
    /// How many scopes were open when it was declared.
    pub(crate) depth: usize,
    key: u32,
    /// The position of the outer declaration that this one shadows.
    shadowed: Option<u32>,
}

impl<T> SymbolTable<T> {
    /// A table in which no scope is open.
    pub(crate) fn new() -> Self {
        SymbolTable::with_keys(0)
    }

    /// The same, with room for the keys below `count`. Larger keys still work.
    pub(crate) fn with_keys(count: usize) -> Self {
        SymbolTable { declarations: Vec::new(), innermost: vec![None; count], depth: 0 }
    }

    /// How many scopes are open.
    pub(crate) fn depth(&self) -> usize {
        self.depth
    }

    pub(crate) fn enter_scope(&mut self) {
        self.depth += 1;
    }

    /// Closes the innermost scope, so that the names it shadowed are visible again.
    pub(crate) fn leave_scope(&mut self) {
        while let Some(ended) = self.declarations.pop_if(|last| last.depth == self.depth) {
            self.innermost[ended.key as usize] = ended.shadowed;
        }
        self.depth = self.depth.saturating_sub(1);
    }

    /// Declares a name in the innermost scope. It shadows any earlier declaration, even one in the
    /// same scope: whether that is an error is for each language to say.
    pub(crate) fn declare(&mut self, key: usize, meaning: T) {
        if key >= self.innermost.len() {
            self.innermost.resize(key + 1, None);
        }
        let shadowed = self.innermost[key].replace(self.declarations.len() as u32);
        let declaration = Declaration { meaning, depth: self.depth, key: key as u32, shadowed };
        self.declarations.push(declaration);
    }

    /// The innermost declaration of a name.
    pub(crate) fn lookup(&self, key: usize) -> Option<&Declaration<T>> {
        let position = (*self.innermost.get(key)?)?;
        Some(&self.declarations[position as usize])
    }

    /// The declaration of a name in the innermost scope only.
    pub(crate) fn lookup_local(&self, key: usize) -> Option<&Declaration<T>> {
        self.lookup(key).filter(|declaration| declaration.depth == self.depth)
    }

    /// What each declaration in the open scopes means, newest first. Shadowed ones are included.
    pub(crate) fn meanings(&self) -> impl Iterator<Item = &T> {
        self.declarations.iter().rev().map(|declaration| &declaration.meaning)
    }

    /// What each declaration in the innermost scope means, newest first.
    pub(crate) fn local_meanings(&self) -> impl Iterator<Item = &T> {
        let newest_first = self.declarations.iter().rev();
        let local = newest_first.take_while(|declaration| declaration.depth == self.depth);
        local.map(|declaration| &declaration.meaning)
    }
}

#[cfg(test)]
mod tests {
    use super::SymbolTable;

    #[test]
    fn leaving_a_scope_uncovers_what_it_shadowed() {
        let meaning = |table: &SymbolTable<_>, key| table.lookup(key).map(|found| found.meaning);
        let mut table = SymbolTable::new();
        table.enter_scope();
        table.declare(7, "outer");
        table.enter_scope();
        assert!(table.lookup_local(7).is_none());
        table.declare(7, "inner");
        table.declare(7, "inner again");
        table.declare(2, "other");
        assert_eq!(meaning(&table, 7), Some("inner again"));
        assert_eq!(Vec::from_iter(table.local_meanings()), [&"other", &"inner again", &"inner"]);

        table.leave_scope();
        assert_eq!([7, 2, 99].map(|key| meaning(&table, key)), [Some("outer"), None, None]);
        assert_eq!(Vec::from_iter(table.meanings()), [&"outer"]);
    }
}
