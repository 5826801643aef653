//! What each name is declared as. After `resolve`, no two declarations share a symbol.

use std::collections::HashMap;
use std::ops::Index;

use slpc_ir::ast::Name;
use slpc_ir::frame::ValueType;
use slpc_ir::tree::{Facts, Id, Tree};
use slpc_ir::{Names, Span, Symbol};

use crate::syntax::Syntax;

/// The declaration of every name in the tree.
#[derive(Clone, Debug, Default)]
pub struct Symbols(HashMap<Symbol, Declaration>);

/// What a name is declared as.
#[derive(Clone, Debug)]
pub struct Declaration {
    /// Its name as the source spells it.
    pub(crate) name: Name,
    /// Of an array, the elements' type; of a function, the result's.
    pub(crate) ty: ValueType,
    pub(crate) kind: Kind,
    /// A function's parameters.
    pub(crate) params: Vec<Name>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Variable,
    Constant,
    Parameter,
    /// The `i` of a `mapred`.
    Counter,
    Array,
    Function,
}

impl Symbols {
    /// The declarations of a tree whose names are unique already.
    pub(crate) fn declared_in(tree: &mut Tree<Syntax>) -> Symbols {
        let mut nodes = Vec::new();
        tree.walk(|id| nodes.push(tree[id]));
        let mut symbols = Symbols::default();
        for node in nodes {
            let (ty, name, kind) = match node {
                Syntax::Var(ty, name, _) => (ty, name, Kind::Variable),
                Syntax::Const(ty, name, _) => (ty, name, Kind::Constant),
                Syntax::Array(ty, name, _) => (ty, name, Kind::Array),
                Syntax::Function(ty, name, ..) => (ty, name, Kind::Function),
                Syntax::Param(ty, name) => (ty, name, Kind::Parameter),
                Syntax::Mapred(name, ..) => (ValueType::Int, name, Kind::Counter),
                _ => continue,
            };
            let mut params = Vec::new();
            if let Syntax::Function(_, _, list, _) = node {
                params.extend(tree[list].iter().filter_map(|&param| tree[param].name()));
            }
            let unique = &tree.names[name.symbol];
            let spelling = unique.rsplit_once(':').map_or(unique, |(stem, _)| stem).to_owned();
            let in_source = Name { symbol: tree.names.intern(&spelling), ..name };
            symbols.0.insert(name.symbol, Declaration { name: in_source, ty, kind, params });
        }
        symbols
    }

    /// How many declarations there are.
    pub(crate) fn count(&self) -> usize {
        self.0.len()
    }

    /// Adds a declaration, and gives it a name of its own: `x` becomes `x:1`.
    pub(crate) fn declare(
        &mut self,
        names: &mut Names,
        name: Name,
        ty: ValueType,
        kind: Kind,
    ) -> Name {
        // A program that was read from a file may have taken the next number.
        let mut spellings = (self.count() + 1..).map(|it| format!("{}:{it}", &names[name.symbol]));
        let spelling = spellings.find(|it| names.find(it).is_none()).unwrap_or_default();
        let symbol = names.intern(&spelling);
        self.0.insert(symbol, Declaration { name, ty, kind, params: Vec::new() });
        Name { symbol, ..name }
    }

    /// Adds a variable that a pass needs. Its spelling should be one that no program can use.
    pub(crate) fn invent(
        &mut self,
        names: &mut Names,
        spelling: &str,
        ty: ValueType,
        span: Span,
    ) -> Name {
        let name = Name { symbol: names.intern(spelling), span };
        self.declare(names, name, ty, Kind::Constant)
    }

    pub(crate) fn set_params(&mut self, function: Name, params: Vec<Name>) {
        self.0.entry(function.symbol).and_modify(|declaration| declaration.params = params);
    }

    /// How the source spells a name.
    pub(crate) fn spell<'t>(&self, tree: &'t Tree<Syntax>, name: Name) -> &'t str {
        &tree.names[self[name].name.symbol]
    }
}

impl Index<Name> for Symbols {
    type Output = Declaration;

    fn index(&self, name: Name) -> &Declaration {
        &self.0[&name.symbol]
    }
}

impl Facts for Symbols {
    type Node = Syntax;
    const NAME: &str = "hpc-resolved";

    fn verify(&self, tree: &Tree<Syntax>, id: Id<Syntax>) -> Result<(), String> {
        match tree[id].name().filter(|name| !self.0.contains_key(&name.symbol)) {
            Some(name) => Err(format!("`{}` has no declaration", &tree.names[name.symbol])),
            None => Ok(()),
        }
    }
}
