//! Where the parts of a program are in its text, with the punctuation that belongs to them.

use std::ops::Range;

use slpc_ir::ast::{Ast, Expr, ExprId, Name, NameId, Stmt, StmtId};
use slpc_ir::{List, Span};

use super::edit::{Edit, Place};
use super::tokens::{Lexicon, Tokens};

/// A program's syntax tree together with its tokens.
pub(crate) struct Outline<'a> {
    pub(crate) ast: &'a Ast,
    pub(crate) tokens: Tokens<'a>,
}

/// A class, a method, a declaration or a statement: something that stands in a list.
pub(crate) struct Item {
    /// Its text, without a `;` that the grammar puts after it.
    pub(crate) place: Place,
    /// The name that it declares.
    pub(crate) name: Option<Name>,
}

impl<'a> Outline<'a> {
    pub(crate) fn new(text: &'a str, ast: &'a Ast) -> Outline<'a> {
        Outline { ast, tokens: Tokens::new(text, Lexicon::of(Some(ast.rules.dialect))) }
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

    pub(crate) fn name_use(&self, name: NameId) -> Place {
        self.ast.uses[name].span.range()
    }

    /// If an expression is a call or a `new`: the name before its arguments, and the arguments.
    pub(crate) fn call(&self, id: ExprId) -> Option<(NameId, &'a [ExprId])> {
        match self.ast.exprs[id] {
            Expr::Call(name, args) | Expr::MethodCall(_, name, args) | Expr::New(name, args) => {
                Some((name, &self.ast.exprs[args]))
            }
            _ => None,
        }
    }

    /// The expressions that contain a span, from the outermost to the innermost.
    pub(crate) fn exprs_around(&self, span: Span) -> Vec<ExprId> {
        let ast = self.ast;
        let contains = |&id: &ExprId| ast.exprs.span(id).contains(span);
        let outermost = ast.stmts.iter().flat_map(|(_, stmt)| stmt.exprs()).find(contains);
        std::iter::successors(outermost, |&id| ast.operands(id).find(contains)).collect()
    }

    /// Every list of items: the classes, each class's methods, and each block's statements.
    pub(crate) fn lists(&self) -> Vec<Vec<Item>> {
        let ast = self.ast;
        let declaration = |span: Span, name| Item { place: span.range(), name: Some(name) };
        let classes = ast.classes.values().map(|class| declaration(class.span, class.name));
        let mut lists = vec![classes.collect()];
        for class in ast.classes.values() {
            let methods = class.methods.iter().map(|&method| &ast.functions[method]);
            lists.push(methods.map(|method| declaration(method.span, method.name)).collect());
        }
        let blocks = ast.stmts.iter().filter_map(|(_, stmt)| match *stmt {
            Stmt::Block(inner) | Stmt::Group(inner) => Some(inner),
            _ => None,
        });
        lists.extend(ast.bodies().chain(blocks).map(|body| self.items_of(body)));
        lists
    }

    fn items_of(&self, body: List<Stmt>) -> Vec<Item> {
        let ast = self.ast;
        let item = |&id: &StmtId| {
            let name = match ast.stmts[id] {
                Stmt::Var(var, _) => Some(ast.vars[var].name),
                Stmt::Function(function) => Some(ast.functions[function].name),
                // The expression after `in` cannot be left out, so it is no item.
                _ if ast.rules.ends_in_value => return None,
                _ => None,
            };
            Some(Item { place: self.stmt(id), name })
        };
        ast.stmts[body].iter().filter_map(item).collect()
    }

    /// A place and the `;` after it, if there is one.
    pub(crate) fn with_semicolon(&self, place: Place) -> Place {
        let next = self.tokens.indices_in(&place).end;
        if self.tokens.word(next) == ";" {
            place.start..self.tokens.places[next].end
        } else {
            place
        }
    }

    /// Removes the items in a place with their `;`, and a `let` and `in` that would be left empty.
    pub(crate) fn removal(&self, items: Place) -> Edit {
        let place = self.with_semicolon(items);
        let Range { start, end } = self.tokens.indices_in(&place);
        if self.tokens.word_before(start) == "let" && self.tokens.word(end) == "in" {
            Edit::remove(self.tokens.place(start - 1..end + 1))
        } else {
            Edit::remove(place)
        }
    }

    /// The ways to remove the items in a place. In FOOL the `;` after an item may end the construct
    /// around it instead, and then it must stay.
    pub(crate) fn removals(&self, items: Place) -> Vec<Edit> {
        let with_punctuation = self.removal(items.clone());
        if with_punctuation.place == items {
            vec![with_punctuation]
        } else {
            vec![with_punctuation, Edit::remove(items)]
        }
    }

    /// Removes the argument, parameter or field that `part` belongs to, and one comma beside it.
    pub(crate) fn removal_from_list(&self, part: Place) -> Edit {
        let tokens = &self.tokens;
        let mut start = tokens.indices_in(&part).start;
        while !matches!(tokens.word_before(start), "(" | "," | ")" | "") {
            start -= 1;
        }
        let ends_element = |&end: &usize| matches!(tokens.word(end), "," | ")");
        let end = tokens.balanced_ends(start).find(ends_element).unwrap_or(start + 1);
        let removed = match (tokens.word_before(start), tokens.word(end)) {
            (_, ",") => start..end + 1,
            (",", _) => start - 1..end,
            _ => start..end,
        };
        Edit::remove(tokens.place(removed))
    }

    /// Where the type of a variable, or the result of a function, is written: in `int x` it is
    /// before the name, and in `x:int` after it.
    pub(crate) fn type_of(&self, declared: Name) -> Place {
        let name = self.tokens.indices_in(&declared.span.range()).start;
        let ty = if self.tokens.word(name + 1) == ":" { name + 2 } else { name.saturating_sub(1) };
        self.tokens.place(ty..ty + 1)
    }
}
