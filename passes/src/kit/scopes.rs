//! A symbol table that reports its own errors: a name declared twice, or not declared at all.

use rustc_hash::{FxHashMap, FxHashSet};
use slpc_ir::ast::Name;
use slpc_ir::{Diagnostic, ErrorCode, Span, Symbol};

use super::lexer::Lexicon;
use super::symbol_table::SymbolTable;
use crate::pipeline::pass::Context;
use crate::spelling::suggestion;

/// Nested scopes with one name space, in which each name means a `T`.
#[derive(Clone, Debug)]
pub struct Scopes<T> {
    /// For each visible name, where it is declared and what it means.
    table: SymbolTable<(Span, T)>,
    /// The first declaration of each name anywhere in the program, as told to `foresee`.
    declared_anywhere: FxHashMap<Symbol, Span>,
    /// The undeclared names that have been reported. Each is reported only once.
    reported: FxHashSet<Symbol>,
    lexicon: Option<Lexicon>,
}

impl<T: Copy> Scopes<T> {
    /// A table with one empty scope.
    pub fn new() -> Scopes<T> {
        let mut table = SymbolTable::new();
        table.enter_scope();
        Scopes {
            table,
            declared_anywhere: FxHashMap::default(),
            reported: FxHashSet::default(),
            lexicon: None,
        }
    }

    /// Like [`new`](Self::new), but an undeclared name for which the lexicon has
    /// [advice](Lexicon::with_advice), such as another language's keyword, gets that advice.
    pub fn advised_by(lexicon: Lexicon) -> Scopes<T> {
        Scopes { lexicon: Some(lexicon), ..Scopes::new() }
    }

    /// Opens a scope.
    pub fn enter(&mut self) {
        self.table.enter_scope();
    }

    /// Closes the innermost scope, so that the names it shadowed are visible again.
    pub fn leave(&mut self) {
        self.table.leave_scope();
    }

    /// Records that a name is declared somewhere in the program, without declaring it. If the name
    /// is then used outside that declaration's scope, the error points to the declaration.
    pub fn foresee(&mut self, name: Name) {
        self.declared_anywhere.entry(name.symbol).or_insert(name.span);
    }

    /// Gives a name a meaning in the innermost scope. It is an error if it has one there already.
    pub fn declare(&mut self, name: Name, meaning: T, cx: &mut Context<'_>) {
        if let Some(earlier) = self.table.lookup_local(name.symbol.index()) {
            let (earlier_span, _) = earlier.meaning;
            let message = format!("`{}` is declared twice", cx.source.slice(name.span));
            let error = Diagnostic::new(ErrorCode::DECLARED_TWICE, message)
                .at(name.span, "")
                .at(earlier_span, "first declared here")
                .help("rename one of them");
            cx.report(error);
        }
        self.table.declare(name.symbol.index(), (name.span, meaning));
    }

    /// What a name means here. If it is not declared, that is reported, with the likely cause.
    pub fn find(&mut self, name: Name, cx: &mut Context<'_>) -> Option<T> {
        if let Some(declaration) = self.table.lookup(name.symbol.index()) {
            let (_, meaning) = declaration.meaning;
            return Some(meaning);
        }
        if self.reported.insert(name.symbol) {
            cx.report(self.undeclared(name, cx));
        }
        None
    }

    fn undeclared(&self, name: Name, cx: &Context<'_>) -> Diagnostic {
        let spelling = cx.source.slice(name.span);
        let message = format!("`{spelling}` is not declared");
        let error = Diagnostic::new(ErrorCode::UNDECLARED, message).at(name.span, "");
        if let Some(&declaration) = self.declared_anywhere.get(&name.symbol) {
            let remark = if declaration > name.span {
                "it is declared only later, here"
            } else {
                "this declaration does not reach that far"
            };
            return error.at(declaration, remark);
        }
        if let Some(advice) = self.lexicon.and_then(|lexicon| lexicon.advice_on(spelling)) {
            return error.help(advice);
        }
        let visible = self.table.meanings().map(|&(span, _)| cx.source.slice(span));
        match suggestion(spelling, visible, cx.reported()) {
            Some(similar) => error.help(format!("did you mean `{similar}`?")),
            None => error,
        }
    }
}

impl<T: Copy> Default for Scopes<T> {
    fn default() -> Self {
        Scopes::new()
    }
}
