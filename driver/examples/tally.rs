//! slpc with one more language: `let x = 1; repeat 5 { x = x * 2; } print x;`

use std::process::ExitCode;

use slpc::ir::BinaryOp::{self, Add, Div, Gt, Mul, Sub};
use slpc::ir::ast::Name;
use slpc::ir::core::{Core, Expr, ExprId, Place, VarId};
use slpc::ir::frame::ValueType;
use slpc::ir::grammar::{Builder, Ref, languages, match_nested, template};
use slpc::ir::tree::Tree;
use slpc::passes::kit::{Lexicon, NAME, NUMBER, Parsed, Parser, Scopes};
use slpc::{Chain, Context, FrontEnd, Pass, Pipeline, Source, UsageError};

languages! {
    Tally {
        Program { body: Vec<Stmt> }
        Stmt = Let(name: Name, value: Exp)
            | Set(name: Name, value: Exp)
            | Print(value: Exp)
            | Repeat(count: Exp, body: Vec<Stmt>);
        Exp = #[node(label = "")] Number(value: i32)
            | #[node(label = "")] Get(name: Name)
            | #[node(label = "")] Binary(op: BinaryOp, left: Exp, right: Exp);
    }
    Loops extends Tally {
        Stmt - Repeat + While(test: Exp, body: Vec<Stmt>) + Block(body: Vec<Stmt>);
    }
    pass Loops -> Loops;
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
        Parser::read(Lexicon::new("tally", TOKENS), &source, cx, |p| program(p).map(Ref::id))
    }
}

// program = {statement}
fn program(p: &mut Parser<'_, Tally>) -> Parsed<Ref<tally::Program>> {
    let start = p.here();
    let body = p.items(statement);
    p.form(start, tally::Program { body })
}

// statement = ["let"] NAME "=" exp ";" | "print" exp ";" | "repeat" exp "{" {statement} "}"
fn statement(p: &mut Parser<'_, Tally>) -> Parsed<Ref<tally::Stmt>> {
    let start = p.here();
    let statement = if p.eat("let") {
        let (name, value) = assignment(p)?;
        tally::Stmt::Let(name, value)
    } else if p.at(NAME) {
        let (name, value) = assignment(p)?;
        tally::Stmt::Set(name, value)
    } else if p.eat("print") {
        let value = exp(p)?;
        p.semicolon()?;
        tally::Stmt::Print(value)
    } else if p.eat("repeat") {
        let count = exp(p)?;
        let body = p.between("{", |p| p.scope(|p| Ok(p.items(statement))), "}")?;
        tally::Stmt::Repeat(count, body)
    } else {
        return Err(p.expected("a statement"));
    };
    p.form(start, statement)
}

// NAME "=" exp ";"
fn assignment(p: &mut Parser<'_, Tally>) -> Parsed<(Name, Ref<tally::Exp>)> {
    let name = p.name()?;
    p.expect("=")?;
    let value = exp(p)?;
    p.semicolon()?;
    Ok((name, value))
}

// exp = atom {("+" | "-" | "*" | "/") atom}, where "*" and "/" bind tighter
fn exp(p: &mut Parser<'_, Tally>) -> Parsed<Ref<tally::Exp>> {
    p.binary_forms(&[&[Add, Sub], &[Mul, Div]], atom, tally::Exp::Binary)
}

// atom = ["-"] NUMBER | NAME | "(" exp ")"
fn atom(p: &mut Parser<'_, Tally>) -> Parsed<Ref<tally::Exp>> {
    let start = p.here();
    let atom = match p.ahead() {
        [NUMBER | "-", ..] => tally::Exp::Number(p.number()?),
        [NAME, ..] => tally::Exp::Get(p.name()?),
        ["(", ..] => return p.between("(", exp, ")"),
        _ => return Err(p.expected("an expression")),
    };
    p.form(start, atom)
}

struct ExpandRepeat;

impl TallyToLoops for ExpandRepeat {
    /// `repeat n { … }` becomes `{ let left = n; while left > 0 { left = left - 1; … } }`.
    fn after_repeat(
        &mut self,
        out: &mut Builder<Loops>,
        count: Ref<loops::Exp>,
        body: Vec<Ref<loops::Stmt>>,
    ) -> Ref<loops::Stmt> {
        use loops::{Exp::*, Stmt::*};
        let left = out.fresh("left");
        let test = template!(out, Binary(Gt, Get(left), Number(0)));
        let step = template!(out, Set(left, Binary(Sub, Get(left), Number(1))));
        template!(out, Block([Let(left, count), While(test, [step, ..body])]))
    }
}

impl Pass for ExpandRepeat {
    type Input = Tree<Tally>;
    type Output = Tree<Loops>;
    const NAME: &str = "expand-repeat";
    const SUMMARY: &str = "a repeat becomes a while loop";

    fn run(&self, input: Tree<Tally>, _: &mut Context<'_>) -> Tree<Loops> {
        ExpandRepeat.translate(&input)
    }
}

struct Simplify;

impl LoopsToLoops for Simplify {
    /// `x + 0` and `x * 1` become `x`.
    fn after_binary(
        &mut self,
        out: &mut Builder<Loops>,
        op: BinaryOp,
        left: Ref<loops::Exp>,
        right: Ref<loops::Exp>,
    ) -> Ref<loops::Exp> {
        use loops::Exp::*;
        let whole = out.add(Binary(op, left, right));
        match_nested!(
            out,
            match whole {
                Binary(Add, x, Number(0)) => x,
                Binary(Mul, x, Number(1)) => x,
                _ => whole,
            }
        )
    }
}

impl Pass for Simplify {
    type Input = Tree<Loops>;
    type Output = Tree<Loops>;
    const NAME: &str = "simplify";
    const SUMMARY: &str = "arithmetic that does nothing is dropped";
    const IS_OPTIONAL: bool = true;

    fn run(&self, input: Tree<Loops>, _: &mut Context<'_>) -> Tree<Loops> {
        Simplify.translate(&input)
    }
}

struct Lower;

impl Pass for Lower {
    type Input = Tree<Loops>;
    type Output = Core;
    const NAME: &str = "lower";
    const SUMMARY: &str = "names are bound, and the tree becomes core";

    fn run(&self, tree: Tree<Loops>, cx: &mut Context<'_>) -> Core {
        let span = tree.span(tree.start());
        let core = Core::new(tree.names.clone(), span, tree.nodes.count());
        let mut lowerer = Lowerer { tree: &tree, core, scopes: Scopes::new(), cx };
        let main = lowerer.block(&tree[tree.start()].body);
        lowerer.core.main = lowerer.core.exprs.alloc(main, span);
        lowerer.core
    }
}

struct Lowerer<'a, 'cx> {
    tree: &'a Tree<Loops>,
    core: Core,
    /// The symbol table: the variable of core that each name stands for.
    scopes: Scopes<VarId>,
    cx: &'a mut Context<'cx>,
}

impl Lowerer<'_, '_> {
    fn block(&mut self, body: &[Ref<loops::Stmt>]) -> Expr {
        self.scopes.enter();
        let statements: Vec<ExprId> = body.iter().map(|&id| self.statement(id)).collect();
        self.scopes.leave();
        Expr::Seq(self.core.exprs.list(statements))
    }

    fn statement(&mut self, id: Ref<loops::Stmt>) -> ExprId {
        let span = self.tree.span(id);
        let expr = match &self.tree[id] {
            loops::Stmt::Let(name, value) => {
                // The value comes first, so that it does not see the new variable.
                let value = self.exp(*value);
                let variable = self.core.new_var(name.symbol, ValueType::Int, name.span);
                self.scopes.declare(*name, variable, self.cx);
                Expr::Let(variable, value)
            }
            loops::Stmt::Set(name, value) => match self.scopes.find(*name, self.cx) {
                Some(variable) => Expr::Set(Place::Var(variable), self.exp(*value)),
                // `find` has reported the name, so the pipeline will stop after this pass.
                None => Expr::Nothing,
            },
            loops::Stmt::Print(value) => Expr::Print(self.exp(*value)),
            loops::Stmt::While(test, body) => {
                let test = self.exp(*test);
                let body = self.block(body);
                Expr::While(test, self.core.exprs.alloc(body, span))
            }
            loops::Stmt::Block(body) => self.block(body),
        };
        self.core.exprs.alloc(expr, span)
    }

    fn exp(&mut self, id: Ref<loops::Exp>) -> ExprId {
        let expr = match self.tree[id] {
            loops::Exp::Number(number) => Expr::Int(number),
            loops::Exp::Get(name) => match self.scopes.find(name, self.cx) {
                Some(variable) => Expr::Get(Place::Var(variable)),
                None => Expr::Nothing,
            },
            loops::Exp::Binary(op, left, right) => {
                Expr::Binary(op, self.exp(left), self.exp(right))
            }
        };
        self.core.exprs.alloc(expr, self.tree.span(id))
    }
}

pub(crate) fn pipeline() -> Result<Pipeline, UsageError> {
    let passes = Chain::new().then(Parse).then(ExpandRepeat).then(Simplify).then(Lower);
    Pipeline::standard().add_front_end(FrontEnd::new("tally", &["tally"], passes))
}

fn main() -> Result<ExitCode, UsageError> {
    Ok(slpc::main(pipeline()?))
}

#[test]
fn adding_zero_is_dropped() {
    use slpc::ir::grammar::{Language, Terms};
    use slpc::ir::{Representation, Stage};

    let read = |program: &str| {
        let text = format!("slpc-ir 1 dialect tally after expand-repeat {program}");
        Terms::from_text(Loops::GRAMMAR, &text).unwrap()
    };
    let before = read("(program (print (binary + (get x) (number 0))))");
    let after = Simplify.translate(&Tree::from_terms(&before).unwrap());
    assert!(after.terms().unwrap().equals_up_to_renaming(&read("(program (print (get x)))")));
}
