//! Expressions.

use slpc_ir::core::{Expr, ExprId, FunId, Place, VarId};
use slpc_ir::{BinaryOp, List, Span, UnaryOp, id_of};

use super::lexer::Kind;
use super::names::{Name, undeclared};
use super::parser::Parser;
use crate::kit::Parsed;

/// `Expr::If` or `Expr::Branch`.
pub(super) type Conditional = fn(ExprId, ExprId, ExprId) -> Expr;

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed<ExprId> {
        self.operation(0)
    }

    /// Operands joined, from the left, by operators that bind at least so tightly.
    fn operation(&mut self, loosest: u8) -> Parsed<ExprId> {
        let (start, mut left) = (self.tokens.here(), self.operand()?);
        while let Some((op, level)) = operator(self.tokens.peek().text).filter(|it| it.1 >= loosest)
        {
            let is_lazy = matches!(self.tokens.take().text, "&&" | "||");
            let right = self.operation(level + 1)?;
            let make = if is_lazy { Expr::ShortCircuit } else { Expr::Binary };
            left = self.node(make(op, left, right), start)?;
        }
        Ok(left)
    }

    /// `operand = atom {"." name}`
    fn operand(&mut self) -> Parsed<ExprId> {
        let (start, mut id) = (self.tokens.here(), self.nested(Self::atom)?);
        while self.tokens.eat(".") {
            let field = self.known_field()?;
            id = self.node(Expr::Get(Place::Field(id, field)), start)?;
        }
        Ok(id)
    }

    fn atom(&mut self) -> Parsed<ExprId> {
        let start = self.tokens.here();
        let node = match self.tokens.peek().text {
            "(" => return self.parenthesised(),
            "dispatch" => return self.skip().call(Expr::Dispatch, start),
            _ if self.is_at_call() => return self.call(Expr::Call, start),
            "if" | "branch" => {
                let (make, test) = (self.conditional_keyword(), self.expression()?);
                self.valued_branches(make, test)?
            }
            "do" => self.skip().valued_scope()?,
            "inline" => self.skip().inlined(start)?,
            _ => self.plain_atom()?,
        };
        self.node(node, start)
    }

    fn plain_atom(&mut self) -> Parsed<Expr> {
        let constants = [
            ("nothing", Expr::Nothing),
            ("null", Expr::Null),
            ("false", Expr::Int(0)),
            ("true", Expr::Int(1)),
        ];
        if let Some((_, constant)) = constants.into_iter().find(|it| self.tokens.eat(it.0)) {
            return Ok(constant);
        }
        match self.tokens.peek().text {
            _ if self.tokens.peek().kind == Kind::Number => self.number("").map(Expr::Int),
            _ if self.is_at_name() => self.named_place().map(Expr::Get),
            "-" => match self.skip().tokens.peek().kind {
                Kind::Number => self.number("-").map(Expr::Int),
                _ => self.operand().map(|it| Expr::Unary(UnaryOp::Neg, it)),
            },
            "not" => self.skip().operand().map(|it| Expr::Unary(UnaryOp::Not, it)),
            "*" => self.skip().known_var().map(|var| Expr::Get(Place::Deref(var))),
            "&" => self.skip().known_var().map(Expr::AddressOf),
            "print" => self.skip().parenthesised().map(Expr::Print),
            "nonnull" => self.skip().parenthesised().map(Expr::NotNull),
            "retain" => self.skip().parenthesised().map(Expr::Retain),
            "same" => self.skip().pair(Self::expression).map(|(a, b)| Expr::Same(a, b)),
            "swap" => self.skip().pair(Self::place).map(|(place, new)| Expr::Swap(place, new)),
            "new" => self.skip().new_object(),
            _ => Err(self.unexpected("an expression")),
        }
    }

    pub(super) fn parenthesised(&mut self) -> Parsed<ExprId> {
        let inner = self.expect("(").and_then(|()| self.expression())?;
        self.expect(")").map(|()| inner)
    }

    /// `"(" first "," exp ")"`
    fn pair<T>(&mut self, first: fn(&mut Self) -> Parsed<T>) -> Parsed<(T, ExprId)> {
        let first = self.expect("(").and_then(|()| first(self))?;
        let second = self.expect(",").and_then(|()| self.expression())?;
        self.expect(")").map(|()| (first, second))
    }

    pub(super) fn conditional_keyword(&mut self) -> Conditional {
        if self.tokens.take().text == "if" { Expr::If } else { Expr::Branch }
    }

    /// `"then" exp "else" exp`
    pub(super) fn valued_branches(&mut self, make: Conditional, test: ExprId) -> Parsed<Expr> {
        let then = self.expect("then").and_then(|()| self.expression())?;
        let otherwise = self.expect("else").and_then(|()| self.expression())?;
        Ok(make(test, then, otherwise))
    }

    /// `Box.read(b)` and `box.size` begin alike.
    fn is_at_call(&self) -> bool {
        if !self.is_at_name() {
            return false;
        }
        let mut ahead = self.tokens.fork();
        ahead.take();
        while ahead.eat(".") || ahead.eat("#") {
            ahead.take();
        }
        ahead.at("(")
    }

    fn call(&mut self, make: fn(FunId, List<Expr>) -> Expr, start: Span) -> Parsed<ExprId> {
        let (name, args) = (self.function_name()?, self.list(Self::expression)?);
        let args = self.core.exprs.list(args);
        // The callee is filled in when the scope that defines it ends.
        let call = self.node(make(id_of(0), args), start)?;
        self.scopes.await_callee(call, name);
        Ok(call)
    }

    /// `"new" name "(" [name "=" exp {"," name "=" exp}] ")"`
    fn new_object(&mut self) -> Parsed<Expr> {
        let name = self.name()?;
        let Some(record) = self.scopes.records.get(name) else {
            let known = self.scopes.records.symbols();
            return Err(self.fail(undeclared(
                "record",
                name,
                known,
                &self.core.names,
                self.tokens.reported(),
            )));
        };
        let inits = self.list(|p| {
            let (start, field) = (p.tokens.here(), p.known_field()?);
            let value = p.expect("=").and_then(|()| p.expression())?;
            p.node(Expr::Init(field, value), start)
        })?;
        Ok(Expr::New(record, self.core.exprs.list(inits)))
    }

    fn place(&mut self) -> Parsed<Place> {
        let before = self.tokens.fork();
        let operand = self.operand()?;
        let Expr::Get(place) = self.core.exprs[operand] else {
            self.tokens.move_to(&before);
            return Err(self.unexpected("a variable or a field"));
        };
        Ok(place)
    }

    /// `name ["[" exp "]"]`
    fn named_place(&mut self) -> Parsed<Place> {
        let var = self.known_var()?;
        if !self.tokens.eat("[") {
            return Ok(Place::Var(var));
        }
        let index = self.expression()?;
        self.expect("]").map(|()| Place::Element(var, index))
    }

    /// `name [".home"]`
    pub(super) fn known_var(&mut self) -> Parsed<VarId> {
        let name = self.name()?;
        if self.tokens.at(".")
            && let Some(home) = self.scopes.vars.get(Name { is_home: true, ..name })
        {
            let mut ahead = self.tokens.fork();
            if ahead.eat(".") && ahead.eat("home") {
                self.tokens.move_to(&ahead);
                return Ok(home);
            }
        }
        self.scopes.vars.get(name).ok_or_else(|| {
            let known = self.scopes.vars.symbols();
            self.fail(undeclared("variable", name, known, &self.core.names, self.tokens.reported()))
        })
    }
}

/// An infix operator, and how tightly it binds.
fn operator(text: &str) -> Option<(BinaryOp, u8)> {
    use BinaryOp::*;
    Some(match text {
        "||" | "|" => (Or, 0),
        "&&" | "&" => (And, 1),
        "==" => (Eq, 2),
        "!=" => (Ne, 2),
        "<" => (Lt, 2),
        "<=" => (Le, 2),
        ">" => (Gt, 2),
        ">=" => (Ge, 2),
        "+" => (Add, 3),
        "-" => (Sub, 3),
        "*" => (Mul, 4),
        "/" => (Div, 4),
        _ => return None,
    })
}
