//! `expand-mapred`: hpc-checked → hpc-plain. A `mapred` becomes a `while` loop.
//!
//! ```text
//!                                         int const mapred.n = n;
//! mapred (i upto n: a[i] = e)       →     int i = 0;
//!                                         while (i < mapred.n) { a[i] = e; i = i + 1; }
//! ```

use slpc_ir::BinaryOp::{Add, Lt};
use slpc_ir::ast::Name;
use slpc_ir::frame::ValueType;
use slpc_ir::grammar::{Builder, Grammar, Language, Ref, Terms, template};
use slpc_ir::tree::{Annotated, Facts, Id, Tree};
use slpc_ir::{Diagnostic, Representation, Stage};
use slpc_passes::{Context, Pass};

use crate::convert::{to_grammar, to_syntax};
use crate::effects::Assignments;
use crate::grammar::expanded::{Exp, Stmt};
use crate::grammar::{CheckedToExpanded, Expanded, ExpandedToChecked, Widen};
use crate::recheck::{malformed, recheck};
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

    fn run(&self, program: Annotated<Assignments>, _: &mut Context<'_>) -> Annotated<Plain> {
        let expanded = expand(&program.tree, &program.facts.symbols);
        let mut tree = to_syntax(&Widen.translate(&expanded));
        let symbols = Symbols::declared_in(&mut tree);
        Annotated { tree, facts: Plain { symbols } }
    }
}

/// The program in the grammar that has no `mapred`.
pub(crate) fn expand(tree: &Tree<Syntax>, symbols: &Symbols) -> Tree<Expanded> {
    Expander { declarations: symbols.count() }.translate(&to_grammar(tree))
}

struct Expander {
    /// The declarations so far. Each has its number in its name.
    declarations: usize,
}

impl CheckedToExpanded for Expander {
    fn after_mapred(
        &mut self,
        out: &mut Builder<Expanded>,
        i: Name,
        bound: Ref<Exp>,
        body: Ref<Stmt>,
    ) -> Ref<Stmt> {
        use {Exp::*, Stmt::*};
        let n = self.name_for_bound(out, bound);
        let step = template!(out, Assign(Use(i), Binary(Add, Use(i), Int(1))));
        template!(
            out,
            Block([
                Const(ValueType::Int, n, bound),
                Var(ValueType::Int, i, Int(0)),
                While(Binary(Lt, Use(i), Use(n)), Block([body, step])),
            ])
        )
    }
}

impl Expander {
    fn name_for_bound(&mut self, out: &mut Builder<Expanded>, bound: Ref<Exp>) -> Name {
        loop {
            self.declarations += 1;
            let spelling = format!("mapred.n:{}", self.declarations);
            if out.names.find(&spelling).is_none() {
                return Name { symbol: out.names.intern(&spelling), span: out.span(bound) };
            }
        }
    }
}

/// Says that only what core has is left: there is no `mapred`, and every length is a number.
#[derive(Clone, Debug)]
pub struct Plain {
    pub(crate) symbols: Symbols,
}

impl Facts for Plain {
    type Node = Syntax;
    const NAME: &str = "hpc-plain";
    const GRAMMAR: Option<&'static Grammar> = Some(Expanded::GRAMMAR);

    fn verify(&self, tree: &Tree<Syntax>, id: Id<Syntax>) -> Result<(), String> {
        match tree[id] {
            Syntax::Mapred(..) => Err("a `mapred` is left".to_owned()),
            Syntax::Array(_, _, length) if !matches!(tree[length], Syntax::Int(1..)) => {
                Err("an array's length is not a positive number".to_owned())
            }
            _ => self.symbols.verify(tree, id),
        }
    }

    fn terms(&self, tree: &Tree<Syntax>) -> Option<Terms> {
        expand(tree, &self.symbols).terms()
    }

    fn from_terms(terms: &Terms) -> Result<(Tree<Syntax>, Plain), Vec<Diagnostic>> {
        let program = Widen.translate(&Tree::<Expanded>::from_terms(terms)?);
        let Annotated { tree, facts: symbols } = recheck(&program)?;
        let (plain, mut errors) = (Plain { symbols }, Vec::new());
        tree.walk(|id| {
            errors
                .extend(plain.verify(&tree, id).err().map(|it| malformed(tree.nodes.span(id), it)));
        });
        if errors.is_empty() { Ok((tree, plain)) } else { Err(errors) }
    }
}
