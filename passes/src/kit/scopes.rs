//! A symbol table that reports its own errors.

use rustc_hash::{FxHashMap, FxHashSet};
use slpc_ir::ast::Name;
use slpc_ir::limits::DIAGNOSTICS_SHOWN;
use slpc_ir::{Diagnostic, ErrorCode, Span, Symbol};

use super::lexer::Lexicon;
use crate::pipeline::pass::Context;
use crate::spelling::nearest;

/// Nested scopes with one name space, in which each name means a `T`.
#[derive(Clone, Debug)]
pub struct Scopes<T> {
    /// The names declared in each open scope, outermost first.
    open: Vec<Vec<Name>>,
    /// For each name its declarations in the open scopes, with their depths, innermost last.
    meanings: FxHashMap<Symbol, Vec<(usize, Span, T)>>,
    foreseen: FxHashMap<Symbol, Span>,
    /// A name that is missing is reported once.
    missing: FxHashSet<Symbol>,
    lexicon: Option<Lexicon>,
}

impl<T: Copy> Scopes<T> {
    /// A table with one empty scope.
    pub fn new() -> Scopes<T> {
        let (meanings, foreseen, missing) = Default::default();
        Scopes { open: vec![Vec::new()], meanings, foreseen, missing, lexicon: None }
    }

    /// The same, where a missing name that is another language's word gets the lexicon's advice.
    pub fn advised_by(lexicon: Lexicon) -> Scopes<T> {
        Scopes { lexicon: Some(lexicon), ..Scopes::new() }
    }

    /// Opens a scope.
    pub fn enter(&mut self) {
        self.open.push(Vec::new());
    }

    /// Closes the innermost scope, and uncovers the names that it hid.
    pub fn leave(&mut self) {
        for name in self.open.pop().into_iter().flatten() {
            self.meanings.get_mut(&name.symbol).and_then(Vec::pop);
        }
    }

    /// Notes a declaration anywhere in the program, so that a use out of its reach can point to it.
    pub fn foresee(&mut self, name: Name) {
        self.foreseen.entry(name.symbol).or_insert(name.span);
    }

    /// Gives a name a meaning in the innermost scope. It is an error if it has one there already.
    pub fn declare(&mut self, name: Name, meaning: T, cx: &mut Context<'_>) {
        let (depth, meanings) = (self.open.len(), self.meanings.entry(name.symbol).or_default());
        if let Some(&(_, first, _)) = meanings.last().filter(|(its_depth, ..)| *its_depth == depth)
        {
            let message = format!("`{}` is declared twice", cx.source.slice(name.span));
            let error = Diagnostic::new(ErrorCode::DECLARED_TWICE, message).at(name.span, "");
            cx.report(error.at(first, "first declared here").help("rename one of them"));
        }
        meanings.push((depth, name.span, meaning));
        self.open.last_mut().into_iter().for_each(|scope| scope.push(name));
    }

    /// What a name means here. If it means nothing, that is reported, with the likely cause.
    pub fn find(&mut self, name: Name, cx: &mut Context<'_>) -> Option<T> {
        let found = self.meanings.get(&name.symbol).and_then(|meanings| meanings.last());
        if found.is_none() && self.missing.insert(name.symbol) {
            cx.report(self.undeclared(name, cx));
        }
        found.map(|&(_, _, meaning)| meaning)
    }

    fn undeclared(&self, name: Name, cx: &Context<'_>) -> Diagnostic {
        let spelling = cx.source.slice(name.span);
        let error = Diagnostic::new(ErrorCode::UNDECLARED, format!("`{spelling}` is not declared"));
        let error = error.at(name.span, "");
        let advice = self.lexicon.and_then(|lexicon| lexicon.advice_on(spelling));
        let visible = self.open.iter().flatten().rev().map(|known| cx.source.slice(known.span));
        // A search takes time, so only an error that is likely to be shown gets one.
        let near = (cx.reported() < DIAGNOSTICS_SHOWN).then(|| nearest(spelling, visible));
        match (self.foreseen.get(&name.symbol), near.flatten()) {
            (Some(&later), _) if later > name.span => {
                error.at(later, "it is declared only later, here")
            }
            (Some(&earlier), _) => error.at(earlier, "this declaration does not reach that far"),
            (None, _) if let Some(advice) = advice => error.help(advice),
            (None, Some(near)) => error.help(format!("did you mean `{near}`?")),
            (None, None) => error,
        }
    }
}

impl<T: Copy> Default for Scopes<T> {
    fn default() -> Self {
        Scopes::new()
    }
}
