//! Where the parts of a program are in its text, with the punctuation that belongs to them.

use slpc_ir::ast::{Ast, Expr, ExprId, Name, NameId, Stmt, StmtId};
use slpc_ir::{Dialect, List};

use super::edit::{Edit, Place};
use super::tokens::Tokens;

pub(crate) struct Outline<'a> {
    pub(crate) ast: &'a Ast,
    pub(crate) tokens: Tokens<'a>,
}

/// A class, a method, a declaration or a statement: something that stands in a list.
pub(crate) struct Item {
    /// Without a `;` that the grammar puts after it.
    pub(crate) place: Place,
    /// What it declares.
    pub(crate) name: Option<Name>,
}

impl<'a> Outline<'a> {
    pub(crate) fn new(text: &'a str, ast: &'a Ast) -> Outline<'a> {
        Outline { ast, tokens: Tokens::new(text, ast.rules.dialect != Dialect::Lcmc) }
    }

    pub(crate) fn text(&self, place: Place) -> &'a str {
        &self.tokens.text[place]
    }

    pub(crate) fn expr(&self, id: ExprId) -> Place {
        self.ast.exprs.span(id).range()
    }

    pub(crate) fn stmt(&self, id: StmtId) -> Place {
        self.ast.stmts.span(id).range()
    }

    pub(crate) fn used(&self, name: NameId) -> Place {
        self.ast.uses[name].span.range()
    }

    /// The arguments of a call or a `new`, and the name before them.
    pub(crate) fn call(&self, id: ExprId) -> Option<(NameId, &'a [ExprId])> {
        match self.ast.exprs[id] {
            Expr::Call(name, args) | Expr::MethodCall(_, name, args) | Expr::New(name, args) => {
                Some((name, &self.ast.exprs[args]))
            }
            _ => None,
        }
    }

    /// Every list of items: the classes, each class's methods, and each block's statements.
    pub(crate) fn lists(&self) -> Vec<Vec<Item>> {
        let ast = self.ast;
        let named = |place, name| Item { place, name: Some(name) };
        let mut lists =
            vec![ast.classes.values().map(|it| named(it.span.range(), it.name)).collect()];
        for class in ast.classes.values() {
            let methods = class.methods.iter().map(|&method| &ast.functions[method]);
            lists.push(methods.map(|it| named(it.span.range(), it.name)).collect());
        }
        let blocks = ast.stmts.iter().filter_map(|(_, stmt)| match *stmt {
            Stmt::Block(inner) | Stmt::Group(inner) => Some(inner),
            _ => None,
        });
        lists.extend(ast.bodies().chain(blocks).map(|body| self.statements(body)));
        lists
    }

    fn statements(&self, body: List<Stmt>) -> Vec<Item> {
        let ast = self.ast;
        let item = |&id: &StmtId| {
            let name = match ast.stmts[id] {
                Stmt::Var(var, _) => Some(ast.vars[var].name),
                Stmt::Function(function) => Some(ast.functions[function].name),
                // The value of a `let` is part of it, and no item.
                _ if ast.rules.ends_in_value => return None,
                _ => None,
            };
            Some(Item { place: self.stmt(id), name })
        };
        ast.stmts[body].iter().filter_map(item).collect()
    }

    /// A place and the `;` after it, if there is one.
    pub(crate) fn with_semicolon(&self, place: Place) -> Place {
        let next = self.tokens.within(&place).end;
        if self.tokens.word(next) == ";" {
            place.start..self.tokens.places[next].end
        } else {
            place
        }
    }

    /// Removes items with their `;`, and a `let` that would be left empty.
    pub(crate) fn removal(&self, place: Place) -> Edit {
        let place = self.with_semicolon(place);
        let Place { start, end } = self.tokens.within(&place);
        let is_all =
            self.tokens.word(start.wrapping_sub(1)) == "let" && self.tokens.word(end) == "in";
        Edit::remove(if is_all { self.tokens.place(start - 1..end + 1) } else { place })
    }

    /// The ways to remove items. In FOOL a `;` after them may instead end what they are part of.
    pub(crate) fn removals(&self, place: Place) -> Vec<Edit> {
        let whole = self.removal(place.clone());
        if whole.place == place { vec![whole] } else { vec![whole, Edit::remove(place)] }
    }

    /// Removes the argument, parameter or field that starts at or has `inside` in it, and a comma.
    pub(crate) fn removal_from_list(&self, inside: Place) -> Edit {
        let tokens = &self.tokens;
        let is_edge = |index: usize| matches!(tokens.word(index), "(" | "," | ")" | "");
        let mut start = tokens.within(&inside).start;
        while !is_edge(start.wrapping_sub(1)) {
            start -= 1;
        }
        let is_last = |&end: &usize| matches!(tokens.word(end), "," | ")");
        let end = tokens.balanced_ends(start).find(is_last).unwrap_or(start + 1);
        Edit::remove(tokens.place(match (tokens.word(start.wrapping_sub(1)), tokens.word(end)) {
            (_, ",") => start..end + 1,
            (",", _) => start - 1..end,
            _ => start..end,
        }))
    }

    /// Where the type of a variable, or the result of a function, is written.
    pub(crate) fn type_of(&self, name: Name) -> Place {
        let at = self.tokens.within(&name.span.range()).start;
        let at = if self.tokens.word(at + 1) == ":" { at + 2 } else { at.saturating_sub(1) };
        self.tokens.place(at..at + 1)
    }
}
