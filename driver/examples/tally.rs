//! slpc with one more language: `let x = 1; repeat 5 { x = x * 2; } print x;`

use std::process::ExitCode;

use slpc::ir::BinaryOp::{self, Add, Div, Gt, Mul, Sub};
use slpc::ir::List;
use slpc::ir::ast::Name;
use slpc::ir::core::{Core, Expr, ExprId, Place, VarId};
use slpc::ir::frame::ValueType;
use slpc::ir::tree::{Id, Node, Tree};
use slpc::passes::kit::{Lexicon, NAME, NUMBER, Parsed, Parser, Scopes};
use slpc::{Chain, Context, FrontEnd, Pass, Pipeline, Source, UsageError};

#[derive(Clone, Copy, Debug, Node)]
enum Tally {
    Block(List<Tally>),
    Let(Name, Id<Tally>),
    Set(Name, Id<Tally>),
    Repeat(Id<Tally>, Id<Tally>),
    Print(Id<Tally>),
    Number(i32),
    Get(Name),
    Binary(BinaryOp, Id<Tally>, Id<Tally>),
}

const TOKENS: &[&str] =
    &["let", "repeat", "print", "+", "-", "*", "/", "=", ";", "(", ")", "{", "}"];

struct Parse;

impl Pass for Parse {
    type Input = Source;
    type Output = Tree<Tally>;
    const NAME: &str = "parse";
    const SUMMARY: &str = "text becomes a tree";

    fn run(&self, source: Source, cx: &mut Context<'_>) -> Tree<Tally> {
        Parser::read(Lexicon::new("tally", TOKENS), &source, cx, block)
    }
}

// block = {statement}
fn block(p: &mut Parser<'_, Tally>) -> Parsed<Id<Tally>> {
    let (start, statements) = (p.here(), p.items(statement));
    let statements = p.list(statements);
    p.node(start, Tally::Block(statements))
}

// statement = ["let"] NAME "=" exp ";" | "print" exp ";" | "repeat" exp "{" block "}"
fn statement(p: &mut Parser<'_, Tally>) -> Parsed<Id<Tally>> {
    let start = p.here();
    let value = |p: &mut Parser<'_, Tally>| exp(p).and_then(|it| p.semicolon().map(|()| it));
    let statement = match p.ahead() {
        [NAME, ..] => Tally::Set(p.name()?, p.expect("=").and_then(|_| value(p))?),
        _ if p.eat("let") => Tally::Let(p.name()?, p.expect("=").and_then(|_| value(p))?),
        _ if p.eat("print") => Tally::Print(value(p)?),
        _ if p.eat("repeat") => Tally::Repeat(exp(p)?, p.between("{", block, "}")?),
        _ => return Err(p.expected("a statement")),
    };
    p.node(start, statement)
}

// exp = atom {("+" | "-" | "*" | "/") atom}          atom = NUMBER | NAME | "(" exp ")"
fn exp(p: &mut Parser<'_, Tally>) -> Parsed<Id<Tally>> {
    let atom = |p: &mut Parser<'_, Tally>| match (p.here(), p.ahead()) {
        (at, [NUMBER | "-", ..]) => p.number().and_then(|it| p.node(at, Tally::Number(it))),
        (at, [NAME, ..]) => p.name().and_then(|it| p.node(at, Tally::Get(it))),
        (_, ["(", ..]) => p.between("(", exp, ")"),
        _ => Err(p.expected("an expression")),
    };
    p.operators(&[&[Add, Sub], &[Mul, Div]], atom, Tally::Binary)
}

struct Lower;

impl Pass for Lower {
    type Input = Tree<Tally>;
    type Output = Core;
    const NAME: &str = "lower";
    const SUMMARY: &str = "names are bound, and the tree becomes core";

    fn run(&self, tree: Tree<Tally>, cx: &mut Context<'_>) -> Core {
        let core = Core::new(tree.names.clone(), tree.nodes.span(tree.root), 0);
        let mut lowerer = Lowerer { core, scopes: Scopes::new() };
        lowerer.core.main = lowerer.lower(&tree, tree.root, cx);
        lowerer.core
    }
}

struct Lowerer {
    core: Core,
    scopes: Scopes<VarId>,
}

impl Lowerer {
    fn lower(&mut self, tree: &Tree<Tally>, id: Id<Tally>, cx: &mut Context<'_>) -> ExprId {
        let mut lower = |id| self.lower(tree, id, cx);
        let expr = match tree[id] {
            Tally::Number(number) => Some(Expr::Int(number)),
            Tally::Binary(op, a, b) => Some(Expr::Binary(op, lower(a), lower(b))),
            Tally::Print(value) => Some(Expr::Print(lower(value))),
            Tally::Repeat(count, body) => Some(repeat(lower(count), lower(body), &mut self.core)),
            Tally::Get(name) => self.scopes.find(name, cx).map(|it| Expr::Get(Place::Var(it))),
            Tally::Set(name, value) => {
                let value = lower(value);
                self.scopes.find(name, cx).map(|var| Expr::Set(Place::Var(var), value))
            }
            Tally::Let(name, value) => {
                let value = lower(value);
                let var = self.core.new_var(name.symbol, ValueType::Int, name.span);
                self.scopes.declare(name, var, cx);
                Some(Expr::Let(var, value))
            }
            Tally::Block(items) => {
                self.scopes.enter();
                let items: Vec<_> =
                    tree[items].iter().map(|&it| self.lower(tree, it, cx)).collect();
                self.scopes.leave();
                Some(Expr::Seq(self.core.exprs.list(items)))
            }
        };
        // An undeclared name has been reported, and the pipeline will stop.
        self.core.exprs.alloc(expr.unwrap_or(Expr::Nothing), tree.nodes.span(id))
    }
}

/// `left = count; while left > 0 { left = left - 1; body }`
fn repeat(count: ExprId, body: ExprId, core: &mut Core) -> Expr {
    let (left, start) = core.temporary("left", count);
    let mut node = |expr| core.derive(count, expr);
    let [now, zero, one] = [Expr::Get(Place::Var(left)), Expr::Int(0), Expr::Int(1)].map(&mut node);
    let (test, less) = (node(Expr::Binary(Gt, now, zero)), node(Expr::Binary(Sub, now, one)));
    let step = node(Expr::Set(Place::Var(left), less));
    let round = Expr::Seq(core.exprs.list([step, body]));
    let round = core.derive(body, round);
    let rounds = core.derive(count, Expr::While(test, round));
    Expr::Seq(core.exprs.list([start, rounds]))
}

pub(crate) fn pipeline() -> Result<Pipeline, UsageError> {
    let passes = Chain::new().then(Parse).then(Lower);
    Pipeline::standard().add_front_end(FrontEnd::new("tally", &["tally"], passes))
}

fn main() -> Result<ExitCode, UsageError> {
    Ok(slpc::main(pipeline()?))
}
