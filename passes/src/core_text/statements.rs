//! Statements and scopes.

use slpc_ir::List;
use slpc_ir::core::{Expr, ExprId};

use super::lexer::Kind;
use super::parser::Parser;
use crate::kit::Parsed;

/// One of the things between a pair of braces.
enum Item {
    Statement(ExprId),
    /// An expression with no `;` after it. Only a `do` may end in one, as its value.
    Value(ExprId),
    /// A record, a field or a method's signature. It goes into a table, and not into the code.
    Table,
}

impl Parser<'_> {
    /// `program = {record | field | statement}`
    pub(super) fn program(&mut self) {
        self.scopes.enter();
        let items = self.body();
        if self.tokens.peek().kind != Kind::End {
            let error = self.unexpected_token("a statement");
            self.tokens.give_up(error);
        }
        // The outermost scope stays open, since the method tables are looked up in it.
        self.scopes.backpatch_calls(&mut self.core);
        self.find_methods();
        for name in self.scopes.unknown_callees() {
            self.no_such_function(name);
        }
        self.core.exprs[self.core.main] = Expr::Seq(items.unwrap_or(List::EMPTY));
    }

    /// The statements of a function or of the program.
    ///
    /// In the IR, a function's outermost scope may declare no variable after a `return`, a `repeat`
    /// or a tail call. The text may, so such a declaration and all that follows it are put in an
    /// inner scope.
    pub(super) fn body(&mut self) -> Parsed<List<Expr>> {
        let outer_has_left = std::mem::take(&mut self.has_left);
        let mut items = Vec::new();
        let mut late = Vec::new();
        while !["}", "on", ""].contains(&self.tokens.peek().text) {
            let has_left = self.has_left;
            let Some(id) = self.next_statement()? else { continue };
            let is_late = match self.core.exprs[id] {
                Expr::Let(..) => has_left,
                Expr::Define(function) if self.core.functions[function].is_closed => false,
                _ => !late.is_empty(),
            };
            if is_late {
                late.push(id);
            } else {
                items.push(id);
            }
        }
        self.has_left = outer_has_left;
        if let Some(start) = late.first().map(|&first| self.core.exprs.span(first)) {
            let late = self.core.exprs.list(late);
            items.push(self.node(Expr::Seq(late), start)?);
        }
        Ok(self.core.exprs.list(items))
    }

    /// `do = "do" "{" {statement} exp "}"`
    pub(super) fn valued_scope(&mut self) -> Parsed<Expr> {
        self.expect("{")?;
        let errors = self.tokens.reported();
        let mut items = Vec::new();
        let value = self.scope(|p| {
            while p.tokens.peek().text != "}" {
                match p.recovering(Self::item)? {
                    Some(Item::Value(value)) => return Ok(value),
                    Some(Item::Statement(id)) => items.push(id),
                    _ => {}
                }
            }
            if p.tokens.reported() == errors {
                p.unexpected("the value of this `do`");
            }
            p.nothing()
        })?;
        self.expect("}")?;
        Ok(Expr::Do(self.core.exprs.list(items), value))
    }

    fn next_statement(&mut self) -> Parsed<Option<ExprId>> {
        let statement = self.recovering(|p| match p.item()? {
            Item::Statement(id) => Ok(Some(id)),
            Item::Value(_) => Err(p.unexpected("`;`")),
            Item::Table => Ok(None),
        });
        statement.map(Option::flatten)
    }

    /// ```text
    /// statement = function | braces | "block" braces | "while" exp braces | conditional | simple ";"
    /// ```
    fn item(&mut self) -> Parsed<Item> {
        let start = self.tokens.here();
        let is_outermost = self.scopes.depth() == 1;
        let node = match self.tokens.peek().text {
            "record" if is_outermost => return self.skip().record().map(|()| Item::Table),
            "field" if is_outermost => return self.skip().lone_field().map(|()| Item::Table),
            "function" => {
                return Ok(self.skip().function(start)?.map_or(Item::Table, Item::Statement));
            }
            "if" | "branch" => return self.conditional(),
            "{" => Expr::Seq(self.braces()?),
            "block" => Expr::Block(self.skip().framed(Self::braces)?),
            "while" => Expr::While(self.skip().expression()?, self.branch()?),
            _ => return self.simple().and_then(|id| self.ended(id)),
        };
        self.node(node, start).map(Item::Statement)
    }

    /// ```text
    /// simple = variable ["=" exp] | place "=" exp | "return" [exp] | "release" "(" exp ")"
    ///        | "repeat" "(" [name "=" exp {"," name "=" exp}] ")" | "tail" exp | exp
    /// ```
    fn simple(&mut self) -> Parsed<ExprId> {
        let start = self.tokens.here();
        self.has_left |= ["return", "repeat"].contains(&self.tokens.peek().text);
        let node = if let Some(ty) = self.value_type() {
            let variable = self.variable(ty)?;
            let value = if self.tokens.eat("=") { self.expression() } else { self.nothing() };
            // It is declared even if its value has an error, so that its uses cause no more.
            self.declare(variable);
            Expr::Let(variable.1, value?)
        } else if self.tokens.eat("return") {
            let value = if self.tokens.at(";") { self.nothing()? } else { self.expression()? };
            Expr::Return(value)
        } else if self.tokens.eat("release") {
            Expr::Release(self.parenthesised()?)
        } else if self.tokens.eat("repeat") {
            let sets = self.list(Self::assignment)?;
            Expr::Repeat(self.core.exprs.list(sets))
        } else if self.is_at_tail_call() {
            self.has_left = true;
            Expr::TailCall(self.skip().expression()?)
        } else {
            return self.assignment();
        };
        self.node(node, start)
    }

    /// `tail` is no reserved word: it begins a tail call only where a name follows it.
    fn is_at_tail_call(&self) -> bool {
        let mut ahead = self.tokens.fork();
        ahead.eat("tail") && matches!(ahead.peek().kind, Kind::Word | Kind::Quoted)
    }

    fn assignment(&mut self) -> Parsed<ExprId> {
        let start = self.tokens.here();
        let left = self.expression()?;
        match self.core.exprs[left] {
            Expr::Get(place) if self.tokens.eat("=") => {
                let value = self.expression()?;
                self.node(Expr::Set(place, value), start)
            }
            _ => Ok(left),
        }
    }

    /// Reads the `;` that makes an expression a statement, unless the braces close here.
    fn ended(&mut self, id: ExprId) -> Parsed<Item> {
        if self.tokens.peek().text == "}" {
            return Ok(Item::Value(id));
        }
        self.expect(";")?;
        Ok(Item::Statement(id))
    }

    /// `conditional = ("if" | "branch") exp braces ["else" (braces | conditional)]`
    fn conditional(&mut self) -> Parsed<Item> {
        let start = self.tokens.here();
        let make = self.conditional_keyword();
        let test = self.expression()?;
        if self.tokens.peek().text == "then" {
            let value = self.valued_branches(make, test)?;
            return self.node(value, start).and_then(|id| self.ended(id));
        }
        let then = self.branch()?;
        let otherwise = match (self.tokens.eat("else"), self.tokens.peek().text) {
            (false, _) => self.nothing()?,
            (true, "if" | "branch") => match self.nested(Self::conditional)? {
                Item::Statement(id) => id,
                _ => return Err(self.unexpected("`;`")),
            },
            (true, _) => self.branch()?,
        };
        self.node(make(test, then, otherwise), start).map(Item::Statement)
    }

    /// Braces around one plain statement stand for that statement.
    fn branch(&mut self) -> Parsed<ExprId> {
        use Expr::*;
        let start = self.tokens.here();
        let items = self.braces()?;
        match self.core.exprs[items] {
            [only] if !matches!(self.core.exprs[only], Let(..) | Define(_) | Seq(_) | Nothing) => {
                Ok(only)
            }
            _ => self.node(Seq(items), start),
        }
    }

    /// `braces = "{" {statement} "}"`
    fn braces(&mut self) -> Parsed<List<Expr>> {
        self.expect("{")?;
        let mut items = Vec::new();
        self.scope(|p| {
            while !p.tokens.eat("}") {
                items.extend(p.next_statement()?);
            }
            Ok(p.core.exprs.list(items))
        })
    }

    fn nothing(&mut self) -> Parsed<ExprId> {
        self.node(Expr::Nothing, self.tokens.previous().span)
    }

    pub(super) fn scope<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.scopes.enter();
        let result = self.nested(parse);
        self.scopes.leave(&mut self.core);
        result
    }
}
