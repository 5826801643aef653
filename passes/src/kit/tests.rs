//! Tests of the kit, on a tiny language of sums.

use slpc_ir::limits::TREE_DEPTH;
use slpc_ir::tree::{Id, Node, Tree};
use slpc_ir::{BinaryOp, List, Representation, Source};

use super::{Lexicon, NUMBER, Parsed, Parser};
use crate::pipeline::chain::Passes;
use crate::pipeline::pass::{Context, Pass};

const LEXICON: Lexicon = Lexicon::new("sums", &["say", "+", "-", "*", "(", ")", ";", "{", "}"])
    .with_advice(&[("++", "add 1"), ("print", "write `say`")]);

#[derive(Clone, Debug, Node)]
enum Sums {
    Block(List<Sums>),
    #[node(label = "")]
    Number(i32),
    #[node(label = "")]
    Binary(BinaryOp, Id<Sums>, Id<Sums>),
}

type P<'s> = Parser<'s, Sums>;

fn block(p: &mut P<'_>) -> Parsed<Id<Sums>> {
    let start = p.here();
    let items = p.items(statement);
    let items = p.list(items);
    p.node(start, Sums::Block(items))
}

fn statement(p: &mut P<'_>) -> Parsed<Id<Sums>> {
    if p.at("{") {
        return p.between("{", block, "}");
    }
    p.expect("say")?;
    let value = sum(p)?;
    p.semicolon()?;
    Ok(value)
}

fn sum(p: &mut P<'_>) -> Parsed<Id<Sums>> {
    p.operators(&[&[BinaryOp::Add, BinaryOp::Sub], &[BinaryOp::Mul]], atom, Sums::Binary)
}

fn atom(p: &mut P<'_>) -> Parsed<Id<Sums>> {
    let start = p.here();
    match p.ahead() {
        ["(", ..] => p.between("(", sum, ")"),
        [NUMBER | "-", ..] => p.number().and_then(|value| p.node(start, Sums::Number(value))),
        _ => Err(p.expected("a sum")),
    }
}

struct Parse;

impl Pass for Parse {
    type Input = Source;
    type Output = Tree<Sums>;
    const NAME: &str = "parse";
    const SUMMARY: &str = "reads sums";

    fn run(&self, source: Source, cx: &mut Context<'_>) -> Tree<Sums> {
        Parser::read(LEXICON, &source, cx, block)
    }
}

/// Parses a text, and gives the dump of its tree or else its error messages.
fn read(text: &str) -> String {
    let source = Source::new("a.sums", text);
    let ran = Parse.run_alone(source.clone(), &source, &Default::default());
    let messages: Vec<_> = ran.diagnostics.into_iter().map(|it| it.message).collect();
    ran.ir.map_or(messages.join("\n"), |tree| tree.dump(&source).text().trim_end().to_owned())
}

#[test]
fn operators_group_by_level_and_to_the_left() {
    assert_eq!(read("say 1 - 2 - 3 * 4 + 5;"), "(block (+ (- (- 1 2) (* 3 4)) 5))");
    assert_eq!(
        read("/* a /* b */ */ say (1 + 2) * -2147483648; // c"),
        "(block (* (+ 1 2) -2147483648))"
    );
}

#[test]
fn each_mistake_is_reported_once() {
    for (text, messages) in [
        ("", "the file holds no program"),
        ("say 1 +; { say (2; } say 3;", "expected a sum, found `;`\nexpected `)`, found `;`"),
        ("say 1\nsay 2;", "expected `;` before `say`"),
        ("say 1 ++ 2; say 3 − 4;", "sums has no `++`\n`−` (U+2212) is a minus sign; write `-`"),
        ("print 1; Say 2;", "sums has no `print`\nkeywords are lower case: write `say`, not `Say`"),
        ("say 2147483648;", "this number is too large for an `int`"),
        ("{ say 1; /* open", "this comment is never closed"),
        ("{ say 1;", "expected `}`, found the end of the file"),
        ("say + { say 1; }; say 2 2;", "expected a sum, found `+`\nexpected `;`, found `2`"),
        ("say 1; } say 2;", "expected `say`, found `}`"),
    ] {
        assert_eq!(read(text), messages, "{text}");
    }
}

#[test]
fn depth_is_limited_whatever_makes_it() {
    let shapes = |depth: usize| {
        let around = |open: &str, inner: &str, close: &str| {
            format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
        };
        [
            format!("say {};", around("(", "1", ")")),
            format!("say {};", around("", "1", "+1")),
            around("{", "", "}"),
        ]
    };
    for (within, beyond) in shapes(TREE_DEPTH).iter().zip(&shapes(2 * TREE_DEPTH)) {
        assert!(read(within).starts_with("(block"));
        assert_eq!(read(beyond), "the program nests more than 10000 deep");
    }
}
