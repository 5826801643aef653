//! `expand-mapred`: hpc-checked → hpc-plain. A `mapred` becomes a `while` loop.
//!
//! ```text
//!                                         int const mapred.n = n;
//! mapred (i upto n: a[i] = e)       →     int i = 0;
//!                                         while (i < mapred.n) { a[i] = e; i = i + 1; }
//! ```

use slpc_ir::BinaryOp::{Add, Lt};
use slpc_ir::frame::ValueType::Int;
use slpc_ir::tree::{Annotated, Facts, Id, Tree};
use slpc_passes::{Context, Pass};

use crate::effects::Assignments;
use crate::symbols::Symbols;
use crate::syntax::Syntax;

/// Spells out each `mapred`.
#[derive(Clone, Copy, Debug)]
pub struct ExpandMapred;

impl Pass for ExpandMapred {
    type Input = Annotated<Assignments>;
    type Output = Annotated<Plain>;
    const NAME: &str = "expand-mapred";
    const SUMMARY: &str = "a mapred becomes a while loop";
    const DETAILS: &str = "The bound is copied first, because the loop reads it only once, and its \
        body may change the original.";

    fn run(
        &self,
        Annotated { mut tree, facts }: Self::Input,
        _: &mut Context<'_>,
    ) -> Annotated<Plain> {
        let mut symbols = facts.symbols;
        tree.rewrite(|tree, id| {
            let Syntax::Mapred(counter, bound, assignment) = tree[id] else { return id };
            let n = symbols.invent(&mut tree.names, "mapred.n", Int, tree.nodes.span(bound));
            let mut node = |node| tree.derive(id, node);
            let [i, limit, zero, one] =
                [Syntax::Use(counter), Syntax::Use(n), Syntax::Int(0), Syntax::Int(1)]
                    .map(&mut node);
            let (test, next) =
                (node(Syntax::Binary(Lt, i, limit)), node(Syntax::Binary(Add, i, one)));
            let (copy, start) =
                (node(Syntax::Const(Int, n, bound)), node(Syntax::Var(Int, counter, zero)));
            let step = node(Syntax::Assign(i, next));
            let body = block(tree, id, &[assignment, step]);
            let repeat = tree.derive(id, Syntax::While(test, body));
            block(tree, id, &[copy, start, repeat])
        });
        Annotated { tree, facts: Plain { symbols } }
    }
}

fn block(tree: &mut Tree<Syntax>, origin: Id<Syntax>, items: &[Id<Syntax>]) -> Id<Syntax> {
    let items = tree.nodes.list(items.iter().copied());
    tree.derive(origin, Syntax::Block(items, None))
}

/// Says that only what core has is left: there is no `mapred`, and every length is a number.
#[derive(Clone, Debug)]
pub struct Plain {
    pub(crate) symbols: Symbols,
}

impl Facts for Plain {
    type Node = Syntax;
    const NAME: &str = "hpc-plain";

    fn verify(&self, tree: &Tree<Syntax>, id: Id<Syntax>) -> Result<(), String> {
        match tree[id] {
            Syntax::Mapred(..) => Err("a `mapred` is left".to_owned()),
            Syntax::Array(_, _, length) if !matches!(tree[length], Syntax::Int(1..)) => {
                Err("an array's length is not a positive number".to_owned())
            }
            _ => self.symbols.verify(tree, id),
        }
    }
}
