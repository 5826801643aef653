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

    /// Precedence climbing: reads operands joined by operators whose precedence is at least
    /// `loosest`. Operators of one precedence group to the left.
    fn operation(&mut self, loosest: u8) -> Parsed<ExprId> {
        let start = self.tokens.here();
        let mut left = self.operand()?;
        while let Some((op, level)) = operator(self.tokens.peek().text)
            && level >= loosest
        {
            let is_short_circuit = matches!(self.tokens.take().text, "&&" | "||");
            let right = self.operation(level + 1)?;
            let make = if is_short_circuit { Expr::ShortCircuit } else { Expr::Binary };
            left = self.node(make(op, left, right), start)?;
        }
        Ok(left)
    }

    /// `operand = atom {"." name}`
    fn operand(&mut self) -> Parsed<ExprId> {
        let start = self.tokens.here();
        let mut id = self.nested(Self::atom)?;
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
                let make = self.conditional_keyword();
                let test = self.expression()?;
                self.valued_branches(make, test)?
            }
            "do" => self.skip().valued_scope()?,
            "inline" => self.skip().inlined(start)?,
            _ => self.plain_atom()?,
        };
        self.node(node, start)
    }

    /// An atom whose node the caller has yet to allocate: a constant, a place or a prefix form.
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
        self.expect("(")?;
        let inner = self.expression()?;
        self.expect(")")?;
        Ok(inner)
    }

    /// `"(" first "," exp ")"`
    fn pair<T>(&mut self, first: fn(&mut Self) -> Parsed<T>) -> Parsed<(T, ExprId)> {
        self.expect("(")?;
        let first = first(self)?;
        self.expect(",")?;
        let second = self.expression()?;
        self.expect(")")?;
        Ok((first, second))
    }

    pub(super) fn conditional_keyword(&mut self) -> Conditional {
        if self.tokens.take().text == "if" { Expr::If } else { Expr::Branch }
    }

    /// `"then" exp "else" exp`
    pub(super) fn valued_branches(&mut self, make: Conditional, test: ExprId) -> Parsed<Expr> {
        self.expect("then")?;
        let then = self.expression()?;
        self.expect("else")?;
        let otherwise = self.expression()?;
        Ok(make(test, then, otherwise))
    }

    /// Whether a call begins here. The call `Box.read(b)` and the field `box.size` begin alike, so
    /// this looks past the whole name for a `(`.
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
        let name = self.function_name()?;
        let args = self.list(Self::expression)?;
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
            let start = p.tokens.here();
            let field = p.known_field()?;
            p.expect("=")?;
            let value = p.expression()?;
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
        self.expect("]")?;
        Ok(Place::Element(var, index))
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
